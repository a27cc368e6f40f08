#!/usr/bin/env node
import { dirname } from 'node:path'
import { inspect } from 'node:util'
import { Cancelled, UsageError, UserError } from '../../shared/errors'
import { PRODUCT, VERSION } from '../../shared/product'
import { codeOf } from '../files/io-errors'
import { rawArguments } from '../files/raw-names'
import { parseArguments, showHelp } from './arguments'
import type { Subcommand } from './command'
import { endThreads, handleSignals } from './interruption'
import { printNotice, printResult } from './terminal'

/** Each command is loaded only when it is asked for, which keeps start-up short. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<{ command: Subcommand }>]> = {
  generate: ['Generate a batch of games and write them as TGN files', () => import('./commands/generate')],
  inspect: ['Show the board, the result and any errors of each game', () => import('./commands/inspect')],
  stats: ['Print statistics and a health report for folders of games', () => import('./commands/stats')],
  label: [
    'Search the positions of existing games, to get policy and value targets',
    () => import('./commands/label'),
  ],
  export: ['Export games as a training dataset', () => import('./commands/export')],
  train: ['Train a network on a dataset, or by AlphaZero-style self-play', () => import('./commands/train')],
  evaluate: [
    "Measure players' prediction accuracy on games, and their Elo rating",
    () => import('./commands/evaluate'),
  ],
  analyze: [
    'Find the mistakes of some games, or the best moves of a position',
    () => import('./commands/analyze'),
  ],
  solve: ['Find the exact value of a position on a small board', () => import('./commands/solve')],
  play: ['Play a game in the terminal', () => import('./commands/play')],
  match: ['Play a match between two players', () => import('./commands/match')],
  tournament: ['Run a round-robin or knockout tournament', () => import('./commands/tournament')],
  gtp: ['Run a player as a Go Text Protocol (GTP) engine', () => import('./commands/gtp')],
  serve: ['Serve the workbench to a browser, and host live games', () => import('./commands/serve')],
  connect: ['Connect a player to an arena, to play live games', () => import('./commands/connect')],
  worker: ['Generate games for the batches in a Redis queue', () => import('./commands/worker')],
  bridge: ['Serve the Python package, which starts this command by itself', () => import('./commands/bridge')],
}

const HELP = `${PRODUCT} ${VERSION}: Go on a 3D grid

Usage: trigo COMMAND [options]

${Object.entries(COMMANDS)
  .map(([name, [summary]]) => `  ${name.padEnd(12)}${summary}`)
  .join('\n')}

Example: trigo generate --count 1000 --board 5x5x5
To see a command's options, run: trigo COMMAND --help`

/**
 * How long to wait for threads at exit. It is long because killing the process for a stuck thread loses the exit code.
 */
const THREAD_EXIT_TIMEOUT_MS = 30_000

/** `npm run` starts a script in the package's folder, but relative paths must start from the user's own folder. */
function restoreWorkingDirectory(): void {
  const { INIT_CWD, npm_lifecycle_event: script = '', npm_package_json: manifest = '' } = process.env
  if (INIT_CWD && ['generate:games', 'trigo'].includes(script) && dirname(manifest) === process.cwd())
    process.chdir(INIT_CWD)
}

function printAndSucceed(text: string): number {
  printResult(text)
  return 0
}

async function main([name = '--help', ...argv]: string[]): Promise<number> {
  if (['--help', '-h', 'help'].includes(name)) return printAndSucceed(HELP)
  if (['--version', '-v'].includes(name)) return printAndSucceed(VERSION)
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`"${name}" is not a command.\n\n${HELP}`)
  restoreWorkingDirectory()
  const [summary, load] = COMMANDS[name]
  const { command } = await load()
  const invocation = parseArguments(name, command, argv)
  if (!invocation) return printAndSucceed(showHelp(name, summary, command))
  return (await command.run({ ...invocation, signal: handleSignals(command.graceMs) })) ?? 0
}

function exitCodeOf(error: unknown): number {
  if (error instanceof Cancelled) {
    printNotice('Interrupted.')
    return 130
  }
  printNotice(error instanceof UserError ? error.message : inspect(error))
  return error instanceof UsageError ? 2 : 1
}

// A reader such as `head` may close the pipe before the command has finished.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : exitCodeOf(error)))
process.stderr.on('error', () => {})
void main(rawArguments(process.argv.slice(2)))
  .catch(exitCodeOf)
  .then((code) => {
    process.exitCode = code
    return endThreads(THREAD_EXIT_TIMEOUT_MS)
  })
