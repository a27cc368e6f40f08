import { UsageError } from '../../../shared/errors'
import { createEnvironmentHandlers } from '../../bridge/environments'
import { type Reply, serve } from '../../bridge/serve'
import { parseArguments } from '../arguments'
import { defineSubcommand, type Subcommand } from '../command'
import { createReadingHandlers } from '../python-games'
import { captureResult } from '../terminal'

/** The commands that the Python package has a function for. */
const COMMANDS: Record<string, () => Promise<{ command: Subcommand }>> = {
  generate: () => import('./generate'),
  match: () => import('./match'),
  evaluate: () => import('./evaluate'),
  export: () => import('./export'),
  stats: () => import('./stats'),
}

async function runCommand(
  { name, args }: { name: string; args: string[] },
  signal: AbortSignal,
): Promise<Reply> {
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`Python cannot run trigo ${name}.`)
  const { command } = await COMMANDS[name]()
  const invocation = parseArguments(name, command, args)
  if (!invocation) throw new UsageError(`To see the options, run: trigo ${name} --help`)
  const lines = await captureResult(() => command.run({ ...invocation, json: true, signal }))
  return { result: lines.map((line) => JSON.parse(line)) }
}

export const command = defineSubcommand({
  example: '',
  options: {},
  groups: {},
  async run({ signal }) {
    if (process.stdin.isTTY)
      throw new UsageError('This command serves the Python package, which starts it. See docs/python.md.')
    const environments = createEnvironmentHandlers()
    const handlers = { command: runCommand, ...environments.handlers, ...createReadingHandlers() }
    await serve(handlers, process.stdin, process.stdout, signal).finally(environments.close)
  },
})
