import { z } from 'zod'
import type { ArenaState } from '../../arena/host-options'
import { HOST_OPTIONS } from '../../arena/host-options'
import { baseName, showCount } from '../../format'
import { t, translatable } from '../../messages'
import { fields } from '../schemas'
import { defineJob } from './kind'
import { showOptions } from './order-text'

export const arenaJob = defineJob<ArenaState & { address: string }, null>()(
  z.object({ kind: z.literal('arena'), fields }),
  {
    name: translatable('Arena'),
    activity: translatable('Hosting an arena'),
    screen: 'arena',
    showLabel: translatable('Show the arena'),
    title: ({ folder = '' }) => t('Live games in {folder}', { folder: baseName(folder) }),
    options: ({ order }) => showOptions(HOST_OPTIONS, order.fields, ['arenaHost', 'moveTime', 'komi']),
    stats: ({ ended, progress }) =>
      ended === undefined ? [[t('Games in play'), showCount(progress?.games ?? 0)]] : [],
    hasView: ({ ended }) => ended === undefined,
    gamesFilter: () => ({}),
    // The progress is not stored, because the address contains the arena's key and is useless once it has stopped.
    historyEntry: (job) => ({ ...job, progress: undefined }),
    stopWarning: ({ progress }) =>
      progress?.games
        ? {
            title: t('Stop the arena?'),
            text: t(
              'This disconnects everyone, and pauses {games, plural, one {# game} other {# games}} in play until you host in this folder again.',
              { games: progress.games },
            ),
            action: t('Stop hosting'),
          }
        : undefined,
    isEndless: true,
  },
)
