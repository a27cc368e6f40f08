import type { CallName, CallProgress, HostEvent, Input, LegacyCall, Result } from '../../shared/api/calls'
import { isBuiltIn, isModel, isOutside, makePlayerName, type PlayerSpec } from '../../shared/players/names'
import type { JobContext } from '../jobs/pool'
import { filesOf, graphFilesOf } from '../models/files'
import type { PathAccess } from './access'
import type { Settings } from './settings'

/** What differs between the desktop app and the server. */
export interface Host {
  access: PathAccess
  settings: Settings
  /** Links that lead out of this folder are not followed. */
  boundary?: string
  /** Resolves if the page may start this outside program, or rejects with the reason. */
  allowPlayer(name: string): Promise<void>
  desktop?: {
    pick(kind: Input<'files.pick'>['kind'], start?: string): Promise<string | null>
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
    input: Input<Name>,
    job: JobContext<CallProgress<Name>>,
  ) => Result<Name> | Promise<Result<Name>>
}

/** The calls whose names begin with one of these words. */
export type HandlersOf<Area extends string> = Pick<
  Handlers,
  Exclude<Extract<CallName, `${Area}.${string}`>, LegacyCall>
>

/** Returns the player to use in place of the one given. A model is data, so it needs leave as any file does. */
export async function allowPlayer(host: Host, spec: PlayerSpec): Promise<PlayerSpec> {
  if (isOutside(spec)) await host.allowPlayer(spec.name)
  if (!isModel(spec) || isBuiltIn(spec)) return spec
  const model = { ...spec, target: await host.access.check(spec.target) }
  // A graph is read to learn of its other files, so it needs leave first.
  for (const list of [graphFilesOf, filesOf]) for (const file of list(model)) await host.access.check(file)
  return { ...model, name: makePlayerName(model) }
}
