import type { CallName, HostEvent, Input, Progress, ReleasedCall, Result } from '../../shared/api/calls'
import { isOutside, type PlayerSpec } from '../../shared/players/names'
import type { JobContext } from '../jobs/pool'
import type { PathAccess } from './access'
import type { Settings } from './settings'

/** What differs between the desktop app and the server. */
export interface Host {
  access: PathAccess
  settings: Settings
  /** Links that lead out of this folder are not followed. */
  boundary?: string
  /** Resolves if the page may start this outside player, or rejects with the reason. */
  allowPlayer(name: string): Promise<void>
  desktop?: {
    pick(kind: Input<'files.pick'>['kind'], start?: string): Promise<string | null>
    listen(listener: (event: HostEvent) => void): void
    reveal(path: string): void
    onRecentChange(): void
    setUnsaved(isUnsaved: boolean): void
    close(): void
  }
}

export type Handlers = {
  [Name in CallName]: (
    input: Input<Name>,
    job: JobContext<Progress<Name>>,
  ) => Result<Name> | Promise<Result<Name>>
}

/** The calls whose names begin with one of these words. */
export type HandlersOf<Area extends string> = Pick<
  Handlers,
  Exclude<Extract<CallName, `${Area}.${string}`>, ReleasedCall>
>

export async function allowPlayers(host: Host, players: PlayerSpec[]): Promise<void> {
  for (const spec of players) if (isOutside(spec)) await host.allowPlayer(spec.name)
}
