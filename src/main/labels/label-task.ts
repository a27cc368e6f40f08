import { join } from 'node:path'
import type { Labeller } from '../../shared/datasets/labels'
import { sampleMask } from '../../shared/datasets/sample'
import { outcomeOf } from '../../shared/notation/outcome'
import { gameOf } from '../../shared/notation/record'
import type { PlayerSpec } from '../../shared/players/names'
import type { GameSearches } from '../../shared/players/stored-search'
import { labelOf } from '../../shared/players/stored-search'
import { Random } from '../../shared/random'
import { positionCountOf } from '../../shared/rules/position-keys'
import type { Game } from '../../shared/rules/setup'
import { measureArea } from '../../shared/rules/territory'
import { gameName } from '../files/names'
import { compactTextOf } from '../games/game-name'
import { makeSearchLine, packSearches, readEntryOf } from '../games/search-file'
import type { TaskContext } from '../jobs/task'
import { type GamePointer, readGames } from '../library/stored-games'
import { ContextExceeded } from '../models/text-context'
import { mapPositions } from '../players/tasks'

export interface GameToLabel {
  path: string
  game: Game
  komi: number
  name: string
  fingerprint: number
  /** The labels that the same player and seed already produced for a smaller sample of the positions. */
  known?: GameSearches
  /** Whether the search file already has a line for this game, which the new line replaces. */
  hasLine: boolean
  isReplaced: boolean
  /** Whether the game's existing searches were all made with a different komi. */
  isStale?: boolean
}

export interface LabelResult {
  line: string
  positions: number
}

export type LabelCheck = GameToLabel | 'resumed' | 'unverified' | 'kept' | 'newer'

/** Reads games and their recorded searches, and reports which of them need labels. */
export function checkLabels(
  { pointers, by, replace }: { pointers: GamePointer[]; by: Labeller; replace: boolean },
  { check }: TaskContext,
): LabelCheck[] {
  return Array.from(readGames(pointers, check), ({ pointer, record, board }): LabelCheck => {
    const path = join(pointer.root, pointer.name)
    const game = gameOf(record)
    const { komi, score } = outcomeOf(record, board, measureArea(board))
    const name = gameName(compactTextOf(game, score))
    const toLabel = { path, game, komi, name, fingerprint: pointer.fingerprint, isReplaced: false }
    const entry = readEntryOf(path, game, name, komi)
    if (entry === 'newer') return entry
    if (typeof entry === 'string')
      return { ...toLabel, hasLine: entry === 'damaged', isStale: entry === 'stale' }
    const replaced = { ...toLabel, hasLine: true, isReplaced: true }
    if (entry.by?.player !== by.player || entry.by.seed !== by.seed) return replace ? replaced : 'kept'
    const isComplete = entry.by.sample >= by.sample
    // Labels that do not record their komi may be stale, so new ones are never added to them.
    if (entry.komi === undefined) return isComplete && !replace ? 'unverified' : replaced
    return isComplete ? 'resumed' : { ...toLabel, hasLine: true, known: entry.searches }
  })
}

/**
 * Labels one game. Each position gets a fresh player, so that its label does not depend on the rest of the sample.
 * Returns undefined for a game that is too long for a language model.
 */
export async function labelGame(
  { toLabel, player, by }: { toLabel: GameToLabel; player: PlayerSpec; by: Labeller },
  context: TaskContext,
): Promise<LabelResult | undefined> {
  const { game, komi, name, fingerprint, known } = toLabel
  const sample = sampleMask(fingerprint, positionCountOf(game), by)
  const plies = [...sample.keys()].filter((ply) => sample[ply] && !known?.[ply])
  const seed = new Random(by.seed, 2 ** 32 + (fingerprint >>> 0)).bits()
  const labels = await mapPositions(
    { ...game, komi, player, seed, moveTime: 0 },
    plies,
    context,
    labelOf,
  ).catch((error) => {
    if (!(error instanceof ContextExceeded)) throw error
  })
  if (!labels) return undefined
  const searches = known ?? game.moves.map(() => null)
  for (const [place, ply] of plies.entries()) searches[ply] = labels[place]
  return {
    line: makeSearchLine(name, packSearches(searches), komi, by),
    positions: labels.filter(Boolean).length,
  }
}
