import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { UsageError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { FIRST_GUIDED_REVISION, PLAYER_KINDS } from '../../shared/players/kinds'
import { type Release, revisionIn } from '../../shared/players/legacy/unnumbered'
import {
  isBuiltIn,
  isExternal,
  isFunction,
  isModel,
  LEGACY_ANALYST,
  type PlayerSpec,
} from '../../shared/players/names'
import { atRevision, atSearchRevision } from '../../shared/players/revisions'
import type { Shape } from '../../shared/rules/shape'
import { filesOf, hashOfContents, readContents, stampOfFiles } from '../models/files'

const hashes = new Map<string, { stamp: string; hash: string }>()

function hashOf(paths: string[]): string {
  const key = paths.join()
  const stamp = stampOfFiles(paths)
  const known = hashes.get(key)
  const hash = known?.stamp === stamp ? known.hash : hashOfContents(readContents(paths))
  hashes.set(key, { stamp, hash })
  return hash
}

/**
 * Adds the hash of a model's or a module's file. `net` is identified by its revision instead. A module gets no hash if
 * its file exists only on a queue's workers.
 */
export function withFileHash<Spec extends PlayerSpec>(spec: Spec): Spec {
  if (isModel(spec) && !isBuiltIn(spec)) return { ...spec, hash: hashOf(filesOf(spec)) }
  return isExternal(spec) && PLAYER_KINDS[spec.kind].target?.type === 'path' && existsSync(spec.target)
    ? { ...spec, hash: hashOf([resolve(spec.target)]) }
    : spec
}

/** Does what `withFileHash` does, and also identifies a Python function, by trying it on a board. */
export async function identifyPlayers(players: PlayerSpec[], shape: Shape): Promise<PlayerSpec[]> {
  const identified = new Map<string, PlayerSpec>()
  for (const spec of players)
    if (isModel(spec) && isFunction(spec) && !identified.has(spec.name))
      identified.set(spec.name, await (await import('../models/function-model')).describeFunction(spec, shape))
  return players.map((spec) => identified.get(spec.name) ?? withFileHash(spec))
}

/** The values that `TRIGO_SEARCH` can have, with the release that each of them names. */
const RELEASES = new Map<string, Release>([
  ['0.1.0', '967109c'],
  ['967109c', '967109c'],
  ['9e78f04', '9e78f04'],
  ['0.2.0', 'ff8ef81'],
  ['ff8ef81', 'ff8ef81'],
])

/** Whether `TRIGO_SEARCH` asks for the results of a past release. */
export function followsPastRelease(): boolean {
  return Boolean(process.env.TRIGO_SEARCH)
}

/** Under `TRIGO_SEARCH`, a command that names no analyst gets the one that was the default of that release. */
export function withDefaultAnalyst<Given extends { player?: string }>(fields: Given): Given {
  return followsPastRelease() && !fields.player ? { ...fields, player: LEGACY_ANALYST } : fields
}

/**
 * Applies `TRIGO_SEARCH`, which makes a bare name stand for the revision of a past release. The result is sent with the
 * work, so worker threads do not read the variable again.
 */
export function withDefaultRevision<Spec extends PlayerSpec>(spec: Spec): Spec {
  const named = process.env.TRIGO_SEARCH
  if (!named) return spec
  const release = RELEASES.get(named)
  if (!release)
    throw new UsageError(
      msg('player.badSearchVariable', 'TRIGO_SEARCH is "{named}". It can be {value}, or unset.', {
        named,
        value: [...RELEASES.keys()].join(', '),
      }),
    )
  return atSearchRevision(atRevision(spec, revisionIn(release, spec)), FIRST_GUIDED_REVISION)
}
