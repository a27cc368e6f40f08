import { cpSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { answerOf } from '../answers.mjs'
import { Workbench } from '../workbench.mjs'
import { ARENA_CHECKS } from './arena.mjs'
import { COMMAND_CHECKS } from './commands.mjs'
import { LIBRARY_CHECKS } from './library.mjs'
import { OPTION_CHECKS } from './options.mjs'
import { SEED_CHECKS } from './seeds.mjs'
import { STORED_CHECKS } from './stored.mjs'
import { WORK_CHECKS } from './work.mjs'

/** By name. Once a release has answered a check, it stays as it is: what is new gets a check of its own. */
export const CHECKS = {
  ...STORED_CHECKS,
  ...SEED_CHECKS,
  ...LIBRARY_CHECKS,
  ...COMMAND_CHECKS,
  ...ARENA_CHECKS,
  ...WORK_CHECKS,
  ...OPTION_CHECKS,
}

/** The first release's answers to these hold moves of its search players, which a later one plays only if asked. */
const PLAYED_BY_SEARCH =
  /mcts|montecarlo|minimax|a journal's games|round robin resumes|knockout resumes|a program for|commands: (match|tournament)$/

/** Runs a check on the package in `folder`, among copies of a release's `files`. */
export function runCheck(name, folder, files) {
  return Workbench.use(folder, async (bench) => {
    if (basename(dirname(files)) === '0.1.0' && PLAYED_BY_SEARCH.test(name)) bench.env.TRIGO_SEARCH = '0.1.0'
    cpSync(files, bench.root, { recursive: true })
    return { answer: answerOf(await CHECKS[name](bench)), commands: bench.commands }
  })
}
