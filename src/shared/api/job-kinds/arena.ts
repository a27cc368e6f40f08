import { z } from 'zod'
import type { ArenaState } from '../../arena/host-options'
import { HOST_OPTIONS } from '../../arena/host-options'
import { baseName, showCount, showCounted } from '../../format'
import { fields } from '../schemas'
import { defineJob } from './kind'
import { factsOf } from './words'

export const arenaJob = defineJob<ArenaState & { address: string }, null>()(
  z.object({ kind: z.literal('arena'), fields }),
  {
    name: 'Arena',
    doing: 'Hosting an arena',
    screen: 'arena',
    showLabel: 'Show the arena',
    title: ({ folder = '' }) => `Live games in ${baseName(folder)}`,
    options: ({ order }) => factsOf(HOST_OPTIONS, order.fields, ['arenaHost', 'moveTime', 'komi']),
    figures: ({ ended, progress }) =>
      ended === undefined ? [['Games in play', showCount(progress?.games ?? 0)]] : [],
    hasView: ({ ended }) => ended === undefined,
    gamesFilter: () => ({}),
    // Its address holds its key, and means nothing once it has stopped.
    kept: (job) => ({ ...job, progress: undefined }),
    stopWarning: ({ progress }) =>
      progress?.games
        ? {
            title: 'Stop the arena?',
            text: `This disconnects everyone, and pauses ${showCounted(progress.games, 'game')} in play until you host in this folder again.`,
            action: 'Stop hosting',
          }
        : undefined,
    isEndless: true,
  },
)
