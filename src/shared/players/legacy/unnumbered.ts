// The revisions that past releases played. The two releases that call themselves 0.1.0 recorded none, so they are
// called unnumbered here.

import { FIRST_GUIDED_REVISION, type KindName } from '../kinds'
import type { PlayerSpec } from '../names'
import { isBuiltIn } from '../names'
import type { RecordedWork } from '../revisions'

export type UnnumberedRelease = '967109c' | '9e78f04'

export type Release = UnnumberedRelease | 'ff8ef81'

/** The newest revision of each built-in player in each past release, where that was not 1. */
const REVISIONS_BY_RELEASE: Record<Release, Partial<Record<KindName, number>>> = {
  '967109c': {},
  '9e78f04': { montecarlo: 2, mcts: 2, minimax: 2 },
  ff8ef81: { montecarlo: 2, mcts: 2, minimax: 2, net: 2 },
}

export function revisionIn(release: Release, { kind }: Pick<PlayerSpec, 'kind'>): number | null {
  return isBuiltIn({ kind }) ? (REVISIONS_BY_RELEASE[release][kind] ?? 1) : null
}

/**
 * Returns true if an unnumbered release could have played this player. Keys name files, so such a player must give the
 * same key as it did there.
 */
export function isUnnumbered(spec: PlayerSpec): boolean {
  const last = revisionIn('9e78f04', spec) ?? 0
  const { revision = 0, isPinned, searchRevision = FIRST_GUIDED_REVISION } = spec
  if (searchRevision > FIRST_GUIDED_REVISION) return false
  return isPinned ? revision === last : revision <= last
}

/** Returns the record that an unnumbered release would have written for these players, if it had recorded revisions. */
export function recordedBy(release: UnnumberedRelease, key: string, players: PlayerSpec[]): RecordedWork {
  return {
    key,
    family: key,
    revisions: players.map((spec) => revisionIn(release, spec)),
    pinned: players.map(() => false),
  }
}
