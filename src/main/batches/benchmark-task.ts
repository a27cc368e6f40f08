// A short benchmark of this machine, from which the window estimates how long a batch will take.

import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gameCount } from '../../shared/generation/chunk'
import type { UnitTimes } from '../../shared/generation/duration'
import { parseBatchOptions } from '../../shared/generation/options'
import { pointCount } from '../../shared/rules/shape'
import { publish } from '../files/atomic'
import { ScratchFolder } from '../files/scratch'
import { userFolder } from '../files/user-folders'
import type { TaskContext } from '../jobs/task'
import { playChunk } from './play-task'

const PLAYOUTS = 150
const FILES = 20

/**
 * Returns the median seconds per unit of work over `rounds` rounds, after one warm-up round. `work` returns its units.
 */
async function medianSecondsPerUnit(
  rounds: number,
  work: (round: number) => Promise<number> | number,
): Promise<number> {
  const times: number[] = []
  for (let round = 0; round <= rounds; round++) {
    const start = performance.now()
    const units = await work(round)
    times.push((performance.now() - start) / 1000 / units)
  }
  return times.slice(1).sort((a, b) => a - b)[rounds >> 1]
}

/** Measures the seconds that writing one game file takes. Returns 0 if the cache folder is not writable. */
async function fileSeconds(): Promise<number> {
  let scratch: ScratchFolder | undefined
  try {
    scratch = new ScratchFolder(join(userFolder('cache'), 'pace'))
    const { path } = scratch
    return await medianSecondsPerUnit(3, (round) => {
      for (let file = 0; file < FILES; file++) {
        writeFileSync(join(path, 'draft'), Buffer.alloc(800))
        publish(join(path, 'draft'), join(path, `${round}-${file}`))
      }
      return FILES
    })
  } catch {
    return 0
  } finally {
    scratch?.remove()
  }
}

/** Plays a few games with each kind of player, as a batch would. It takes about half a second. */
export async function measureUnitTimes(_input: null, context: TaskContext): Promise<UnitTimes> {
  /** A game counts as one move per point of its board, because the estimate of a batch's time counts it that way. */
  function secondsPerMove(player: string, board: string, games: number, rounds: number): Promise<number> {
    const fields = { black: player, white: player, board, seed: '1', count: '1000000' }
    const {
      black,
      white,
      board: [[shape]],
    } = parseBatchOptions(fields)
    return medianSecondsPerUnit(rounds, async (round) => {
      const request = {
        fields,
        date: '',
        players: [black, white],
        first: round * games,
        end: (round + 1) * games,
      }
      return gameCount(await playChunk(request, context)) * pointCount(shape)
    })
  }
  const randomMove = await secondsPerMove('random', '5x5x5', 500, 7)
  const playoutPoint = (await secondsPerMove(`mcts:${PLAYOUTS}`, '5x5x5', 1, 3)) / PLAYOUTS / 125
  const large = await secondsPerMove('net', '5x5x5', 1, 7)
  const small = await secondsPerMove('net', '3x3x3', 1, 7)
  const evaluatedPoint = Math.max(large - small, large / 2) / (125 - 27)
  return {
    randomMove,
    playoutPoint,
    evaluatedPoint,
    evaluation: Math.max(0, large - 125 * evaluatedPoint),
    file: await fileSeconds(),
  }
}
