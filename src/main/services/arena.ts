import { HOST_OPTIONS } from '../../shared/arena/host-options'
import type { Link } from '../../shared/arena/live-client'
import { parseTournamentOptions } from '../../shared/arena/options'
import { UserError } from '../../shared/errors'
import { parseOptions } from '../../shared/options'
import { runTournament } from '../tournaments/tournament'
import { allowPlayers, type HandlersOf, type Host } from './host'

export function arenaHandlers(host: Host): HandlersOf<'tournament' | 'arena' | 'live'> {
  let link: Link | undefined
  return {
    'tournament.run': async ({ players, fields }, job) => {
      const options = parseTournamentOptions(players, fields)
      await allowPlayers(host, options.players)
      return runTournament(players, { ...fields, output: await host.access.check(options.output) }, job)
    },
    'arena.host': async ({ fields }, job) => {
      const options = parseOptions(HOST_OPTIONS, fields)
      if (!host.desktop && options.arenaHost !== HOST_OPTIONS.arenaHost.fallback)
        throw new UserError(
          'A page may host on loopback only. Start the server with --arena and --arena-host instead.',
        )
      const { hostArena } = await import('../live/host')
      return hostArena({ ...options, arenaFolder: await host.access.check(options.arenaFolder) }, [], job)
    },
    'live.connect': async ({ address }, { signal, report }) => {
      const dial = (await import('../live/dial')).dialer(address)
      if (signal.aborted) return 'Disconnected.'
      return new Promise((onClose) => {
        const opened = dial({ onOpen: () => report(null), onText: report, onClose })
        signal.addEventListener('abort', () => {
          opened.close()
          onClose('Disconnected.')
        })
        link = opened
      })
    },
    'live.send': ({ text }) => void link?.send(text),
  }
}
