// The calls of the Arena screen. They list a tournament's games, and proxy the page's connection to a live arena.

import { fetchLeaderboard } from '../../shared/arena/leaderboard'
import type { ArenaSocket } from '../../shared/arena/live-client'
import { UserError } from '../../shared/errors'
import { inEnglish, msg, type Translatable } from '../../shared/messages'
import type { HandlersOf } from './host'
import type { Services } from './services'

export function arenaHandlers({ host, filePool }: Services): HandlersOf<'tournament' | 'live'> {
  let socket: ArenaSocket | undefined
  return {
    'tournament.games': async (input, { signal }) =>
      filePool.run('listPairingGames', { ...input, folder: await host.access.check(input.folder) }, signal),
    'live.connect': async ({ address, wantsMsg }, { signal, report }) => {
      const openSocket = (await import('../live/client-socket')).createSocketOpener(address)
      // Programs that were written against a release expect the reason for closing as a string.
      const resultOf = (reason: Translatable): Translatable => (wantsMsg ? reason : inEnglish(reason))
      if (signal.aborted) return resultOf(msg('arena.disconnected', 'Disconnected.'))
      return new Promise((resolve) => {
        const onClose = (reason: Translatable): void => resolve(resultOf(reason))
        const opened = openSocket({ onOpen: () => report(null), onText: report, onClose })
        signal.addEventListener('abort', () => {
          opened.close()
          onClose(msg('arena.disconnected', 'Disconnected.'))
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
