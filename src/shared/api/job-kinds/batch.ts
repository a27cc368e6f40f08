import { z } from 'zod'
import { baseName, showCount, showDecimal, showShare } from '../../format'
import { BATCH_OPTIONS } from '../../generation/options'
import { showFairKomis } from '../../generation/pilot-report'
import { isGameText } from '../../generation/starts'
import type { BatchProgress, BatchSummary } from '../../generation/tally'
import { showOtherFiles, showUnwritten } from '../../generation/tally'
import { GENERATE_OPTIONS } from '../../library/generate-options'
import { t, translatable } from '../../messages'
import { fields } from '../schemas'
import { defineJob, type LabelledValue } from './kind'
import { showBoards, showOptions, showPlayers } from './order-text'

export const batchJob = defineJob<BatchProgress, BatchSummary>()(
  z.object({ kind: z.literal('batch'), fields }),
  {
    name: translatable('Batch'),
    activity: translatable('Generating'),
    screen: 'generate',
    showLabel: translatable('Show charts'),
    title({ order }) {
      const [count, board, ...players] = (['count', 'board', 'black', 'white'] as const).map(
        (name) => order.fields[name]?.trim() || BATCH_OPTIONS[name].fallback,
      )
      const from = order.fields.from?.trim()
      const values = { games: BATCH_OPTIONS.count.parse(count), players: showPlayers(players) }
      if (!from)
        return t('{games, plural, one {# game} other {# games}} on {board}, {players}', {
          ...values,
          board: showBoards(board),
        })
      return isGameText(from)
        ? t('{games, plural, one {# game} other {# games}} from one position, {players}', values)
        : t('{games, plural, one {# game} other {# games}} from {source}, {players}', {
            ...values,
            source: baseName(from),
          })
    },
    options: ({ order }) =>
      showOptions(GENERATE_OPTIONS, order.fields, [
        'count',
        order.fields.from ? 'from' : 'board',
        'black',
        'white',
        'style',
      ]),
    stats: ({ result }) =>
      result && [
        [t('Written'), showCount(result.written)],
        ...showUnwritten(result),
        [t('Mean moves'), result.games > 0 ? showDecimal(result.lengths.mean, 1) : '–'],
        [t('Black wins'), result.games > 0 ? showShare(result.wins.black, result.games) : '–'],
        ...(result.fairKomi ? [[t('Fair komi'), showFairKomis(result)] satisfies LabelledValue] : []),
      ],
    warning: ({ result }) => result && showOtherFiles(result),
    // A batch that is cancelled or fails once it has begun still has a summary. Until it begins, its total is 0.
    hasBegun: ({ status, result, progress }) =>
      status === 'cancelled' || status === 'failed' ? Boolean(result ?? progress?.done) : progress?.total !== 0,
    gamesFilter: ({ result, seed }) =>
      result?.played === 0 ? undefined : { batch: result?.key ?? String(seed) },
    resumeOrder: ({ order, seed }) => ({ ...order, fields: { ...order.fields, seed: String(seed) } }),
  },
)
