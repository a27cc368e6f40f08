import type { Input } from '../../shared/api/calls'
import { parseBatchOptions } from '../../shared/generation/options'
import { MOVE_TIME_OPTION, parsePlayer } from '../../shared/players/names'
import { Pool } from '../jobs/pool'
import { checkPlayers } from '../players/prepare'
import { reviewGame } from '../players/review'
import type { Question } from '../players/tasks'
import { runBatchAnywhere } from '../queue/batch'
import { allowPlayers, type HandlersOf, type Host } from './host'

export function playHandlers(host: Host, pool: Pool): HandlersOf<'batch' | 'players' | 'analysis' | 'solver'> {
  async function questionOf(input: Input<'players.move'>): Promise<Question> {
    const player = parsePlayer(input.player)
    await allowPlayers(host, [player])
    checkPlayers([player], input.shape)
    return { ...input, player, moveTime: Number(MOVE_TIME_OPTION.fallback) }
  }

  return {
    'batch.run': async ({ fields }, job) => {
      const { black, white, output } = parseBatchOptions(fields)
      await allowPlayers(host, [black, white])
      return runBatchAnywhere({ ...fields, output: await host.access.check(output) }, job)
    },
    'players.move': async (input, { signal }) => pool.run('chooseMove', await questionOf(input), signal),
    'analysis.position': async (input, { signal }) => pool.run('evaluate', await questionOf(input), signal),
    'analysis.game': async (input, { signal, report }) => {
      const game = { ...(await questionOf(input)), winner: input.winner }
      return Pool.use(undefined, signal, (threads, stop) => reviewGame(game, threads, { signal: stop, report }))
    },
    'solver.position': (input, { signal }) => pool.run('solveMoves', input, signal),
  }
}
