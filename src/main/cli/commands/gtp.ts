import { createInterface } from 'node:readline'
import { Cancelled, messageOf } from '../../../shared/errors'
import { firstError, type GameRecord, showProblem } from '../../../shared/notation/record'
import { parseOptions, SEED_OPTION } from '../../../shared/options'
import { PLAYER_KINDS } from '../../../shared/players/kinds'
import { MOVE_TIME_OPTION, playerOption, RUNTIME_OPTION } from '../../../shared/players/names'
import { freshSeed, Random } from '../../../shared/random'
import { Pool } from '../../jobs/pool'
import { deepenAnalysis } from '../../players/deepen'
import type { GtpAnalyst } from '../../players/gtp-analysis'
import { GtpEngine, type MoveSource } from '../../players/gtp-engine'
import { checkedPlayer, tryPlayers } from '../../players/prepare'
import { defineSubcommand } from '../command'
import { gamesAt } from '../games'
import { printNotice } from '../terminal'

const OPTIONS = {
  player: playerOption("The player that chooses the engine's moves", 'mcts:1000'),
  seed: SEED_OPTION,
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
}

/** GTP prescribes the error text of `loadsgf`, so the real cause goes to standard error. */
function readFirstGame(path: string, moves: number): GameRecord {
  const [{ file, reading }] = gamesAt([path])
  const { record, problems } = reading
  for (const problem of problems) printNotice(showProblem(file, problem))
  if (!record || (firstError(problems) && record.line.moves.length < moves)) throw new Error('cannot load file')
  return record
}

export const command = defineSubcommand({
  example: '--player mcts:1000',
  options: OPTIONS,
  groups: {
    Player: ['player', 'seed', 'moveTime', 'runtime'],
  },
  async run({ fields, signal }) {
    const { seed = freshSeed(), moveTime, ...options } = parseOptions(OPTIONS, fields)
    const player = checkedPlayer(options.player, options.runtime)
    await tryPlayers([player], [], { signal, report: printNotice })
    const random = new Random(seed)
    await Pool.use({ threads: 1, runsModels: true }, signal, async (pool, stop) => {
      const chooseMove: MoveSource = async (game, komi, deadline) => {
        const { move } = await pool.run(
          'chooseMove',
          { ...game, player, komi, seed: random.bits(), moveTime, deadline },
          stop,
        )
        return move
      }
      const analyst: GtpAnalyst = {
        write: (text) => process.stdout.write(text),
        analyse: (game, komi, job) =>
          deepenAnalysis({ ...game, player, komi, seed, moveTime }, pool, job).then(job.report, (error) => {
            if (!(error instanceof Cancelled)) printNotice(messageOf(error))
          }),
      }
      const canAnalyse = PLAYER_KINDS[player.kind].canEvaluate
      const engine = new GtpEngine(player.name, chooseMove, readFirstGame, canAnalyse ? analyst : undefined)
      for await (const line of createInterface({ input: process.stdin, signal: stop })) {
        process.stdout.write(await engine.answer(line))
        if (engine.hasQuit) break
      }
      await engine.endAnalysis()
    }).finally(() => process.stdin.destroy())
    if (signal.aborted) throw new Cancelled()
  },
})
