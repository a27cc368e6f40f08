import { z } from 'zod'
import { baseName, showCount, showCounted, showShare } from '../../format'
import { showBoardKomis } from '../../generation/komi'
import { BATCH_OPTIONS } from '../../generation/options'
import { isGameText } from '../../generation/starts'
import type { BatchProgress, BatchSummary } from '../../generation/tally'
import { showUnwritten } from '../../generation/tally'
import { GENERATE_OPTIONS } from '../../library/generate-options'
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
      const from = order.fields.from?.trim()
      const where = from
        ? `from ${isGameText(from) ? 'one position' : baseName(from)}`
        : `on ${showBoards(board)}`
      return `${showCounted(BATCH_OPTIONS.count.parse(count), 'game')} ${where}, ${showPlayers(players)}`
    },
    options: ({ order }) =>
      factsOf(GENERATE_OPTIONS, order.fields, [
        'count',
        order.fields.from ? 'from' : 'board',
        'black',
        'white',
        'style',
      ]),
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
