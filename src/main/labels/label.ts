// Labelling: searches the positions of existing games with a player, and records the results as training targets.
//
// The search files are the only state. Running the same command again therefore resumes a run that was stopped at any
// moment.

import { join } from 'node:path'
import type { ProgressCount } from '../../shared/api/jobs'
import {
  type LabelFields,
  type Labeller,
  type LabelOptions,
  type LabelSkip,
  type LabelSummary,
  parseLabelOptions,
} from '../../shared/datasets/labels'
import { endingOf, UserError, type WorkEnding } from '../../shared/errors'
import type { Library } from '../../shared/library/library'
import { COLUMN } from '../../shared/library/rows'
import { msg, type Translatable } from '../../shared/messages'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { isModel, type PlayerSpec } from '../../shared/players/names'
import { identityOf } from '../../shared/players/revisions'
import { perShape, type Shape, unpackShape } from '../../shared/rules/shape'
import { containingArchive } from '../archives/archives'
import { appendSearchLine } from '../games/search-file'
import { mapInOrder, ranges, stopwatch, throttle } from '../jobs/flow'
import { clampThreadCount, type JobContext, Pool } from '../jobs/pool'
import { pointerTo } from '../library/stored-games'
import { withFileHash } from '../players/identity'
import { checkedPlayer, preparePlayers, tryPlayers } from '../players/prepare'
import type { GameToLabel, LabelCheck, LabelResult } from './label-task'

/**
 * Games are checked in large groups, because each check reads a pack's whole search file, and threads go idle at the
 * end of each group.
 */
const GAMES_PER_CHECK = 500
const PROGRESS_MS = 100

class LabelRun {
  readonly summary: Required<Omit<LabelSummary, 'status' | 'error' | 'errorMsg' | 'seconds'>> = {
    games: 0,
    labelled: 0,
    replaced: 0,
    stale: 0,
    positions: 0,
    resumed: 0,
    unverified: 0,
    kept: 0,
    skipped: {},
  }
  private readonly by: Labeller
  private done = 0
  /** The game files whose search file has gained a line that replaces an earlier one. */
  private readonly filesToCompact = new Set<string>()
  private readonly reportProgress = throttle(PROGRESS_MS, () =>
    this.job.report({ done: this.done, total: this.summary.games }),
  )

  constructor(
    private readonly library: Library,
    private readonly options: LabelOptions,
    private readonly player: PlayerSpec,
    private readonly job: JobContext<ProgressCount>,
  ) {
    this.by = { player: identityOf(player), seed: options.seed, sample: options.sample }
  }

  /**
   * Returns the rows of this shard that can be labelled. A game's shard depends only on its moves, and not on the
   * filter.
   */
  choose(rows: Iterable<number>): number[] {
    const { library } = this
    const { index, count } = this.options.shard ?? { index: 1, count: 1 }
    const canPlayOn = perShape((shape) => {
      try {
        PLAYER_KINDS[this.player.kind].checkBoard?.(shape)
        return true
      } catch {
        return false
      }
    })
    return [...rows].filter((row) => {
      if ((library.get(row, COLUMN.exact + 1) >>> 1) % count !== index - 1) return false
      this.summary.games++
      if (!library.isValid(row)) return this.skip('invalid')
      if (containingArchive(this.pathOf(row))) return this.skip('archived')
      return canPlayOn(unpackShape(library.get(row, COLUMN.shape))) || this.skip('board')
    })
  }

  async labelAll(rows: number[], pool: Pool, signal: AbortSignal): Promise<void> {
    const { library, summary, player, by } = this
    const label = async (toLabel: GameToLabel): Promise<[GameToLabel, LabelResult | undefined]> => [
      toLabel,
      await pool.run('labelGame', { toLabel, player, by }, signal),
    ]
    this.reportProgress()
    for (const [first, end] of ranges(0, rows.length, GAMES_PER_CHECK)) {
      const pointers = rows.slice(first, end).map((row) => pointerTo(library, row))
      const outcomes = await pool.run('checkLabels', { pointers, by, replace: this.options.replace }, signal)
      const unlabelled = outcomes.filter(
        (outcome): outcome is GameToLabel => typeof outcome !== 'string' || this.countUnchanged(outcome),
      )
      this.reportProgress()
      for await (const [toLabel, result] of mapInOrder(unlabelled, () => 4 * pool.size, label)) {
        if (!result) {
          this.skip('context')
          continue
        }
        const { line, positions } = result
        appendSearchLine(toLabel.path, line)
        if (toLabel.hasLine) this.filesToCompact.add(toLabel.path)
        summary.labelled++
        summary.replaced += Number(toLabel.isReplaced)
        summary.stale += Number(toLabel.isStale ?? false)
        summary.positions += positions
        this.done++
        this.reportProgress()
      }
      await this.compact(end < rows.length ? this.pathOf(rows[end]) : undefined, pool, signal)
    }
  }

  /**
   * Removes the replaced lines from search files. It skips the file `next`, which has more games to come. A sharded
   * run skips every file, because a rewrite could lose a line that another shard appends.
   */
  private async compact(next: string | undefined, pool: Pool, signal: AbortSignal): Promise<void> {
    const paths = this.options.shard ? [] : [...this.filesToCompact].filter((path) => path !== next)
    await Promise.all(paths.map((gamePath) => pool.run('dropReplacedLines', { gamePath }, signal)))
    for (const path of paths) this.filesToCompact.delete(path)
  }

  private pathOf(row: number): string {
    const { root, name } = this.library.fileOf(row)
    return join(root, name)
  }

  private skip(reason: LabelSkip): false {
    const { skipped } = this.summary
    skipped[reason] = (skipped[reason] ?? 0) + 1
    this.done++
    return false
  }

  private countUnchanged(outcome: Exclude<LabelCheck, GameToLabel>): false {
    if (outcome === 'newer') return this.skip(outcome)
    this.summary[outcome]++
    if (outcome === 'unverified') this.summary.resumed++
    this.done++
    return false
  }
}

/** Throws for bad options or a bad model. A later failure is returned in the summary, with accurate counts. */
export async function runLabel(
  { library, rows, fields }: { library: Library; rows: Iterable<number>; fields: LabelFields },
  job: JobContext<ProgressCount>,
  notify: (notice: Translatable) => void = () => {},
): Promise<LabelSummary> {
  const elapsed = stopwatch()
  const options = parseLabelOptions(fields)
  const player = withFileHash(checkedPlayer(options.player, options.runtime))
  const run = new LabelRun(library, options, player, job)
  const chosen = run.choose(rows)
  if (run.summary.games === 0 && !options.shard)
    throw new UserError(msg('label.noGames', 'There is no game to label.'))
  const shapes: Shape[] = [...new Set(chosen.map((row) => library.get(row, COLUMN.shape)))].map(unpackShape)
  await tryPlayers([player], shapes, { signal: job.signal, report: notify })
  let ending: WorkEnding = { status: 'finished' }
  try {
    const size = { threads: clampThreadCount(options.workers), runsModels: isModel(player) }
    await Pool.use(size, job.signal, async (pool, signal) => {
      await preparePlayers([player], shapes, pool, signal)
      await run.labelAll(chosen, pool, signal)
    })
  } catch (error) {
    ending = endingOf(error)
  }
  return { ...ending, ...run.summary, seconds: elapsed() }
}
