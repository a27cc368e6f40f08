import { fetchLeaderboard } from '../../shared/arena/leaderboard'
import type { Link } from '../../shared/arena/live-client'
import { UserError } from '../../shared/errors'
import { t } from '../../shared/messages'
import type { HandlersOf } from './host'
import type { Services } from './services'

export function arenaHandlers({ host, filePool }: Services): HandlersOf<'tournament' | 'live'> {
  let link: Link | undefined
  return {
    'tournament.games': async (input, { signal }) =>
      filePool.run('listPairingGames', { ...input, folder: await host.access.check(input.folder) }, signal),
    'live.connect': async ({ address }, { signal, report }) => {
      const dial = (await import('../live/dial')).dialer(address)
      if (signal.aborted) return t('Disconnected.')
      return new Promise((onClose) => {
        const opened = dial({ onOpen: () => report(null), onText: report, onClose })
        signal.addEventListener('abort', () => {
          opened.close()
          onClose(t('Disconnected.'))
        })
        link = opened
      })
    },
    'live.leaderboard': ({ address }, { signal }) =>
      fetchLeaderboard(address, signal).catch(() => {
        throw new UserError(t('The arena does not answer.'))
      }),
    'live.send': ({ text }) => void link?.send(text),
  }
}
