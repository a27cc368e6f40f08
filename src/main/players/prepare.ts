import { msg, type Translatable } from '../../shared/messages'
import { softmaxMsg } from '../../shared/players/estimate'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import type { Runtime } from '../../shared/players/names'
import {
  isBuiltIn,
  isExternal,
  isFunction,
  isModel,
  type PlayerSpec,
  withRuntime,
} from '../../shared/players/names'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { QUICK_SOLVED_POINTS } from '../../shared/solver/states'
import { type JobContext, Pool } from '../jobs/pool'
import { filesOf } from '../models/files'
import { functionOf } from '../models/functions'
import { silenceTelemetry } from '../models/runtime'
import { withDefaultRevision } from './identity'
import { protocolOf, START_UP_MS } from './protocols'

const SLOW_START_MS = 5000

/** Catches a mistake in a player's name before it costs that player every game. */
export function checkPlayers(players: PlayerSpec[], shape?: Shape): void {
  for (const spec of players) {
    if (shape) PLAYER_KINDS[spec.kind].checkBoard?.(shape)
    if (isExternal(spec)) protocolOf(spec).check(spec)
    if (isModel(spec)) (isFunction(spec) ? functionOf : filesOf)(spec)
    if (isModel(spec) && spec.runtime === 'native') silenceTelemetry()
  }
}

/** Applies the runtime and the default revision to a player, and checks it. This is for work that is never resumed. */
export function checkedPlayer(spec: PlayerSpec, runtime: Runtime, shape?: Shape): PlayerSpec {
  const player = withDefaultRevision(withRuntime(spec, runtime))
  checkPlayers([player], shape)
  return player
}

/** Starts the external players one at a time, and reports any that is slow to start. */
export async function startBots(
  players: PlayerSpec[],
  pool: Pool,
  { signal, report }: JobContext<Translatable>,
): Promise<void> {
  for (const spec of players.filter(isExternal)) {
    const notice = msg('bot.waitingForStart', 'Waiting for {name} to start, for up to {minutes} minutes.', {
      name: spec.name,
      minutes: START_UP_MS / 60_000,
    })
    const timer = setTimeout(report, SLOW_START_MS, notice)
    await pool.run('startBot', spec, signal).finally(() => clearTimeout(timer))
  }
}

/**
 * Starts each external player, and tries each of the user's models on the boards, so that a bad one is found before any
 * work begins. Returns true if all the models gain from batches.
 */
export async function tryPlayers(
  players: PlayerSpec[],
  shapes: Shape[],
  job: JobContext<Translatable>,
): Promise<boolean> {
  const models = players.filter(isModel).filter((spec) => !isBuiltIn(spec) || spec.runtime === 'native')
  if (models.length === 0 && !players.some(isExternal)) return true
  return Pool.use({ threads: 1, runsModels: true }, job.signal, async (pool, signal) => {
    const checks = await Promise.all(models.map((spec) => pool.run('tryModel', { spec, shapes }, signal)))
    for (const name of new Set(models.filter((_, i) => checks[i].isSoftmax).map((spec) => spec.name)))
      job.report(softmaxMsg(name))
    await startBots(players, pool, { ...job, signal })
    return checks.every(({ isBatched }) => isBatched)
  })
}

/** Solves a large board for `perfect` once, into the cache, so that the threads do not each solve it. */
export async function preparePlayers(
  players: PlayerSpec[],
  shapes: Shape[],
  pool: Pool,
  signal: AbortSignal,
): Promise<void> {
  if (!players.some(({ kind }) => PLAYER_KINDS[kind].usesSolver)) return
  for (const shape of shapes)
    if (pointCount(shape) > QUICK_SOLVED_POINTS) await pool.run('prepareTable', shape, signal)
}
