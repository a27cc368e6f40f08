import { createInterface } from 'node:readline'
import { Cancelled } from '../../../shared/errors'
import { parseOptions, SEED_OPTION } from '../../../shared/options'
import { MOVE_TIME_OPTION, playerOption, RUNTIME_OPTION } from '../../../shared/players/names'
import { freshSeed, Random } from '../../../shared/random'
import { Pool } from '../../jobs/pool'
import { GtpEngine } from '../../players/gtp-engine'
import { readyPlayer, tryPlayers } from '../../players/prepare'
import { defineSubcommand } from '../command'
import { tell } from '../terminal'

const OPTIONS = {
  player: playerOption('The player to offer', 'mcts:1000'),
  seed: SEED_OPTION,
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
}

export const command = defineSubcommand({
  example: '--player mcts:1000',
  options: OPTIONS,
  async run({ fields, signal }) {
    const { seed = freshSeed(), moveTime, ...options } = parseOptions(OPTIONS, fields)
    const player = readyPlayer(options.player, options.runtime)
    await tryPlayers([player], [], { signal, report: tell })
    const random = new Random(seed)
    await Pool.use({ threads: 1, runsModels: true }, signal, async (pool, stop) => {
      const engine = new GtpEngine(player.name, async (game, komi) => {
        const { move } = await pool.run(
          'chooseMove',
          { ...game, player, komi, seed: random.bits(), moveTime },
          stop,
        )
        return move
      })
      for await (const line of createInterface({ input: process.stdin, signal: stop })) {
        process.stdout.write(await engine.answer(line))
        if (engine.hasQuit) break
      }
    }).finally(() => process.stdin.destroy())
    if (signal.aborted) throw new Cancelled()
  },
})
