// The two releases that call themselves 0.1.0 wrote no revisions. These are the ones that they played.

import { FIRST_GUIDED_REVISION, type KindName } from '../kinds'
import type { PlayerSpec } from '../names'
import { isBuiltIn } from '../names'
import type { Begun } from '../revisions'

export type UnnumberedRelease = '967109c' | '9e78f04'

/** Release 9e78f04 knew `net` by the SHA-256 of its file, so that stands for `net` in keys, at every revision. */
export const NET_FAMILY = 'd4ef456cba95d87f5880cbcbe29e4bf503474dd9f83741840a40d4c5fa15e469'

const REVISED_IN_9E78F04: KindName[] = ['montecarlo', 'mcts', 'minimax']

export function revisionIn(release: UnnumberedRelease, { kind }: Pick<PlayerSpec, 'kind'>): number | null {
  if (!isBuiltIn({ kind })) return null
  return release === '9e78f04' && REVISED_IN_9E78F04.includes(kind) ? 2 : 1
}

/** Keys name files, so a command that one of those releases took must give the key that it gave there. */
export function isUnnumbered(spec: PlayerSpec): boolean {
  const last = revisionIn('9e78f04', spec) ?? 0
  const { revision = 0, isPinned, searchRevision = FIRST_GUIDED_REVISION } = spec
  if (searchRevision > FIRST_GUIDED_REVISION) return false
  return isPinned ? revision === last : revision <= last
}

/** What such a release would have recorded of work with these players. */
export function begunBy(release: UnnumberedRelease, key: string, players: PlayerSpec[]): Begun {
  return {
    key,
    family: key,
    revisions: players.map((spec) => revisionIn(release, spec)),
    pinned: players.map(() => false),
  }
}
