import { z } from 'zod'
import { showCount, showCounted, showShare } from '../../format'
import { showBoardKomis } from '../../generation/komi'
import { BATCH_OPTIONS } from '../../generation/options'
import type { BatchProgress, BatchSummary } from '../../generation/tally'
import { showUnwritten } from '../../generation/tally'
import { fields } from '../schemas'
import { defineJob, type Fact } from './kind'
import { factsOf, showBoards, showPlayers } from './words'

export const batchJob = defineJob<BatchProgress, BatchSummary>()(
  z.object({ kind: z.literal('batch'), fields }),
  {
    name: 'Batch',
    doing: 'Generating',
    screen: 'generate',
    showLabel: 'Show charts',
    title({ order }) {
      const [count, board, ...players] = (['count', 'board', 'black', 'white'] as const).map(
        (name) => order.fields[name]?.trim() || BATCH_OPTIONS[name].fallback,
      )
      return `${showCounted(BATCH_OPTIONS.count.parse(count), 'game')} on ${showBoards(board)}, ${showPlayers(players)}`
    },
    options: ({ order }) => factsOf(BATCH_OPTIONS, order.fields, ['count', 'board', 'black', 'white', 'style']),
    figures: ({ result }) =>
      result && [
        ['Written', showCount(result.written)],
        ...showUnwritten(result),
        ['Mean moves', result.lengths.mean.toFixed(1)],
        ['Black wins', showShare(result.wins.black, result.games)],
        ...(result.fairKomi ? [['Fair komi', showBoardKomis(result.fairKomi)] satisfies Fact] : []),
      ],
    gamesFilter: ({ result, seed }) =>
      result?.played === 0 ? undefined : { batch: result?.key ?? String(seed) },
    resumed: ({ order, seed }) => ({ ...order, fields: { ...order.fields, seed: String(seed) } }),
  },
)
