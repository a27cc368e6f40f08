import type {
  CallInput,
  CallName,
  CallProgress,
  CallResult,
  HostEvent,
  LegacyCall,
} from '../../shared/api/calls'
import { isBuiltIn, isExternal, isModel, makePlayerName, type PlayerSpec } from '../../shared/players/names'
import type { JobContext } from '../jobs/pool'
import { filesOf, graphFilesOf } from '../models/files'
import type { PathAccess } from './access'
import type { Settings } from './settings'

/** The parts of the services that differ between the desktop app and the server. */
export interface Host {
  access: PathAccess
  settings: Settings
  /** Symbolic links that lead out of this folder are not followed. */
  boundary?: string
  /** Resolves if the page may start this external program, or rejects with the reason. */
  allowPlayer(name: string): Promise<void>
  /** The native features, which only the desktop app has. */
  desktop?: {
    pick(kind: CallInput<'files.pick'>['kind'], start?: string): Promise<string | null>
    listen(listener: (event: HostEvent) => void): void
    reveal(path: string): void
    onRecentChange(): void
    systemLanguages(): string[]
    setUnsaved(isUnsaved: boolean): void
    close(): void
  }
}

export type Handlers = {
  [Name in CallName]: (
    input: CallInput<Name>,
    job: JobContext<CallProgress<Name>>,
  ) => CallResult<Name> | Promise<CallResult<Name>>
}

/** The handlers of the calls whose names have one of these prefixes, apart from the legacy calls. */
export type HandlersOf<Area extends string> = Pick<
  Handlers,
  Exclude<Extract<CallName, `${Area}.${string}`>, LegacyCall>
>

/**
 * Checks that the page may use a player, and returns the player with a model's path resolved. An external player needs
 * permission to run. A model is only data, so it needs the same access as any other file.
 */
export async function allowPlayer(host: Host, spec: PlayerSpec): Promise<PlayerSpec> {
  if (isExternal(spec)) await host.allowPlayer(spec.name)
  if (!isModel(spec) || isBuiltIn(spec)) return spec
  const model = { ...spec, target: await host.access.check(spec.target) }
  // Listing a model's weight files reads its graphs, so access to the graphs is checked first.
  for (const list of [graphFilesOf, filesOf]) for (const file of list(model)) await host.access.check(file)
  return { ...model, name: makePlayerName(model) }
}
