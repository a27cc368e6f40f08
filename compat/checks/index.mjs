import { cpSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { answerOf } from '../answers.mjs'
import { manifestOf, Workbench } from '../workbench.mjs'
import { ARENA_CHECKS } from './arena.mjs'
import { COMMAND_CHECKS } from './commands.mjs'
import { DATASET_CHECKS } from './datasets.mjs'
import { LIBRARY_CHECKS } from './library.mjs'
import { OPTION_CHECKS } from './options.mjs'
import { SEED_CHECKS } from './seeds.mjs'
import { STORED_CHECKS } from './stored.mjs'
import { SYSTEM_CHECKS } from './system.mjs'
import { TRAINING_CHECKS } from './training.mjs'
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
  ...DATASET_CHECKS,
  ...TRAINING_CHECKS,
  ...SYSTEM_CHECKS,
}

/** A release's answers to these checks hold moves or reviews that have been revised since, and `TRIGO_SEARCH` brings back. */
const PLAYED_BY_OLDER = {
  '0.1.0': [
    '0.1.0',
    /mcts|montecarlo|minimax|a journal's games|round robin resumes|knockout resumes|a program for|commands: (match|tournament)$/,
  ],
  '0.1.0-9e78f04': ['9e78f04', /\bnet\b|the network|a program with setups|past jobs are listed/],
  '0.2.0': [
    '0.2.0',
    /\bnet\b|the network|a program |a training script|labels is completed|past jobs are listed/,
  ],
}

/** The checks that write their own inputs, and so give the same result whichever release's answers they are held to. */
const SELF_CONTAINED =
  /^(seeds: (?!.*--from)|commands: (?!positions|evaluate|train)|arena: (?!routes)|library: (require|a program)|options: the network)/

/** The results of the self-contained checks, so that each runs once for each revision of the players. */
const results = new Map()

/** Runs a check on the package in `folder`. Unless it is self-contained, it gets copies of a release's `files`. */
export function runCheck(name, folder, files) {
  const [release, checks] = PLAYED_BY_OLDER[basename(dirname(files))] ?? []
  // A release's own build plays its own revisions by default, and may not know its name.
  const isOwnBuild = ['0.1.0', release].includes(manifestOf(folder).version)
  const env = checks?.test(name) && !isOwnBuild ? { TRIGO_SEARCH: release } : {}
  const run = (inputs) =>
    Workbench.use(folder, async (bench) => {
      bench.env = env
      if (inputs) cpSync(inputs, bench.root, { recursive: true })
      return { answer: answerOf(await CHECKS[name](bench)), commands: bench.commands }
    })
  if (!SELF_CONTAINED.test(name)) return run(files)
  const key = JSON.stringify([name, folder, env])
  if (!results.has(key)) results.set(key, run())
  return results.get(key)
}
