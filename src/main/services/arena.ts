import { fetchLeaderboard } from '../../shared/arena/leaderboard'
import type { ArenaSocket } from '../../shared/arena/live-client'
import { UserError } from '../../shared/errors'
import { msg, t } from '../../shared/messages'
import type { HandlersOf } from './host'
import type { Services } from './services'

export function arenaHandlers({ host, filePool }: Services): HandlersOf<'tournament' | 'live'> {
  let socket: ArenaSocket | undefined
  return {
    'tournament.games': async (input, { signal }) =>
      filePool.run('listPairingGames', { ...input, folder: await host.access.check(input.folder) }, signal),
    'live.connect': async ({ address }, { signal, report }) => {
      const openSocket = (await import('../live/client-socket')).createSocketOpener(address)
      if (signal.aborted) return t('Disconnected.')
      return new Promise((onClose) => {
        const opened = openSocket({ onOpen: () => report(null), onText: report, onClose })
        signal.addEventListener('abort', () => {
          opened.close()
          onClose(t('Disconnected.'))
        })
        socket = opened
      })
    },
    'live.leaderboard': ({ address }, { signal }) =>
      fetchLeaderboard(address, signal).catch(() => {
        throw new UserError(msg('arena.noAnswer', 'The arena does not answer.'))
      }),
    'live.send': ({ text }) => void socket?.send(text),
  }
}
