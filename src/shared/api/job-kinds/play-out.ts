import { z } from 'zod'
import { showCount } from '../../format'
import { MAX_PLAY_OUT_GAMES, type PlayOutProgress, type PlayOutSummary } from '../../generation/play-outs'
import { t, translatable } from '../../messages'
import { showMove } from '../../notation/coordinates'
import { showPlayer } from '../../players/names'
import { freshSeed } from '../../random'
import { showShape } from '../../rules/shape'
import { path, positionInput } from '../schemas'
import { defineJob } from './kind'

const MAX_CANDIDATES = 100

const order = z.object({
  kind: z.literal('playOut'),
  ...positionInput,
  candidates: z.array(z.int()).min(1).max(MAX_CANDIDATES).readonly(),
  /** The number of games after each candidate. */
  games: z.int().min(1).max(MAX_PLAY_OUT_GAMES),
  output: path,
})

export const playOutJob = defineJob<PlayOutProgress, PlayOutSummary>()(order, {
  name: translatable('Play-out'),
  activity: translatable('Playing out'),
  screen: 'inspect',
  showLabel: translatable('Open in Inspect'),
  title: ({ order }) =>
    t('Move {move} on {board}, by {player}', {
      move: order.moves.length + 1,
      board: showShape(order.shape),
      player: showPlayer(order.player),
    }),
  options: ({ order }) => [
    [t('Analyst'), showPlayer(order.player)],
    [t('Board'), showShape(order.shape)],
    [t('Komi'), String(order.komi ?? 0)],
    [t('Candidate moves'), order.candidates.map((move) => showMove(order.shape, move)).join(' ')],
    [t('Games per move'), showCount(order.games)],
  ],
  stats: ({ result }) =>
    result && [
      [t('Games'), showCount(result.done)],
      [t('Distinct games'), showCount(result.candidates.reduce((sum, { distinct }) => sum + distinct, 0))],
      [t('Kept from before'), showCount(result.resumed)],
    ],
  gamesFilter: ({ result, progress }) => ((result ?? progress)?.done ? {} : undefined),
  resumeOrder: ({ order }) => order,
  // The same seed would only read the same games again.
  repeatOrder: ({ order }) => ({ ...order, seed: freshSeed() }),
})
