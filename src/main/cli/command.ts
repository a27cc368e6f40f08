import type { UnusedOptions } from '../../shared/api/unused-options'
import { anyText, type Fields, type OptionTable, switchOption } from '../../shared/options'

export interface Invocation<Table> {
  fields: Fields<Table>
  positionals: string[]
  /** Every value of each flag that may be repeated. */
  repeatable: Record<string, string[]>
  json: boolean
  /** This signal aborts when the user presses Ctrl+C. */
  signal: AbortSignal
}

export interface Subcommand<Table extends OptionTable = OptionTable, Repeatable extends string = string> {
  /** How the help names the positional arguments, and how many of them the command takes. */
  positionals?: { usage: string; min: number; max?: number }
  example: string
  options: Table
  /** The flags that may be repeated, each with its description. */
  repeatable?: Record<Repeatable, string>
  /** The headings of `--help`, each with its options in order. All other options come last, under "General". */
  groups: Record<string, NoInfer<(keyof Table & string) | Repeatable>[]>
  /** The flags that get an error or a warning in the modes in which they have no effect. */
  unused?: UnusedOptions[]
  /** How long the command's tasks may take to stop after Ctrl+C. The default is `TASK_GRACE_MS`. */
  graceMs?: number
  /** Runs the command. It may return an exit code, and otherwise the code is 0. */
  run(invocation: Invocation<Table>): Promise<number> | Promise<void>
}

export function defineSubcommand<Table extends OptionTable, Repeatable extends string = never>(
  command: Subcommand<Table, Repeatable>,
): Subcommand {
  return command as Subcommand
}

export function namesOf<Table extends OptionTable>(table: Table): (keyof Table & string)[] {
  return Object.keys(table)
}

export const JSON_OPTION = { json: switchOption('Print the result as JSON') }
export const ALLOW_PLAYER = {
  allowPlayer:
    'Allow clients to run this external player, interpreter or trainer. Write its name exactly as they will',
}

export function pathOption(
  describe: string,
  example: string,
): { describe: string; example: string; parse: typeof anyText } {
  return { describe, example, parse: anyText }
}
