// Which engine stands behind a built-in player's name, and how work keeps to the one that it began with.

import { UserError } from '../errors'
import { msg, t } from '../messages'
import { FIRST_GUIDED_REVISION, GUIDED, PLAYER_KINDS } from './kinds'
import { isUnnumbered } from './legacy/unnumbered'
import { isModel, isOutside, makePlayerName, type PlayerSpec } from './names'
import { joinGuided } from './spelling'

/** How the players of a batch or a tournament were seated, side by side. It is part of their records. */
export interface Lineup {
  /** The key that the work would have if players had no revisions. */
  family: string
  /** Null for a player that is not built in. */
  revisions: (number | null)[]
  pinned: boolean[]
  /** The same for guided searches, with null for other players. Records from before 0.3.0 lack them. */
  searchRevisions?: (number | null)[]
  pinnedSearches?: boolean[]
}

export function isLineup(stored: unknown): stored is Lineup {
  const { family, revisions, pinned } = Object(stored)
  return typeof family === 'string' && Array.isArray(revisions) && Array.isArray(pinned)
}

/** Work that a folder has a record of. */
export interface RecordedWork extends Lineup {
  key: string
}

/** Work as it is to be done in a folder. */
export interface Seating {
  key: string
  players: PlayerSpec[]
  lineup: Lineup
}

/** Gives a bare name another revision than the newest. */
export function atRevision<Spec extends PlayerSpec>(spec: Spec, revision: number | null): Spec {
  return spec.revision === undefined || spec.isPinned || revision === null ? spec : { ...spec, revision }
}

/** The same for the revision of a guided search. */
export function atSearchRevision<Spec extends PlayerSpec>(
  spec: Spec,
  searchRevision: number | null | undefined,
): Spec {
  if (spec.searchRevision === undefined || spec.isSearchPinned) return spec
  return { ...spec, searchRevision: searchRevision ?? FIRST_GUIDED_REVISION }
}

/** Its name with every revision that it has. */
export function pinnedNameOf(spec: PlayerSpec): string {
  return makePlayerName({ ...spec, isPinned: true, isSearchPinned: spec.searchRevision !== undefined })
}

/** What tells one player from another, but for the revisions. A model may be moved or renamed. */
function familyOf(spec: PlayerSpec): string {
  if (isModel(spec)) {
    const model = `model:${PLAYER_KINDS[spec.kind].fixedHash ?? spec.hash}:${spec.level}:${spec.runtime ?? 'wasm'}`
    return spec.playouts ? joinGuided(String(spec.playouts), model) : model
  }
  if (isOutside(spec)) return spec.hash ? `${spec.name}:${spec.hash}` : spec.name
  return makePlayerName({ ...spec, isPinned: false })
}

/** The first guided search adds nothing, so that the keys and labels of 0.2.0 still match. */
export function identityOf(spec: PlayerSpec): string {
  const { revision, searchRevision = FIRST_GUIDED_REVISION } = spec
  const search = searchRevision > FIRST_GUIDED_REVISION ? ` search@${searchRevision}` : ''
  return familyOf(spec) + (revision === undefined ? '' : `@${revision}`) + search
}

export function isSamePlayer(a: PlayerSpec, b: PlayerSpec): boolean {
  return pinnedNameOf(a) === pinnedNameOf(b)
}

/** `keyFor` makes the key of the work from a text for each player. The first release knew a module by name alone. */
export function familiesOf(
  players: PlayerSpec[],
  keyFor: (identities: string[]) => string,
): [present: string, first: string] {
  return [
    keyFor(players.map(familyOf)),
    keyFor(players.map((spec) => (isOutside(spec) ? spec.name : familyOf(spec)))),
  ]
}

export function lineupOf(players: PlayerSpec[], family: string): Lineup {
  return {
    family,
    revisions: players.map(({ revision = null }) => revision),
    pinned: players.map(({ isPinned = false }) => isPinned),
    ...(players.some((spec) => spec.searchRevision) && {
      searchRevisions: players.map(({ searchRevision = null }) => searchRevision),
      pinnedSearches: players.map(({ isSearchPinned = false }) => isSearchPinned),
    }),
  }
}

/** For each revision that the players have: whether the work has it too, and whether either of them pins it. */
function compareRevisions(players: PlayerSpec[], work: Lineup): { isSame: boolean; isPinned: boolean }[] {
  return players.flatMap(({ revision = null, isPinned, searchRevision, isSearchPinned }, side) => {
    const own = { isSame: revision === work.revisions[side], isPinned: isPinned || work.pinned[side] }
    if (searchRevision === undefined) return own
    const isSame = searchRevision === (work.searchRevisions?.[side] ?? FIRST_GUIDED_REVISION)
    return [own, { isSame, isPinned: isSearchPinned || (work.pinnedSearches ?? work.pinned)[side] }]
  })
}

/**
 * Takes up work that was begun with the same revisions, or else with the same bare names, under the revisions that
 * those had then. `recorded` has each key once.
 */
export function resolveLineup(
  wanted: PlayerSpec[],
  recorded: RecordedWork[],
  keyFor: (identities: string[]) => string,
): Seating {
  const families = familiesOf(wanted, keyFor)
  const related = recorded.filter(({ family }) => families.includes(family))
  const resumed =
    related.find((work) => compareRevisions(wanted, work).every(({ isSame }) => isSame)) ??
    related.find((work) => compareRevisions(wanted, work).every(({ isSame, isPinned }) => isSame || !isPinned))
  const players = wanted.map((spec, side) =>
    resumed
      ? atSearchRevision(atRevision(spec, resumed.revisions[side]), resumed.searchRevisions?.[side])
      : spec,
  )
  const unknown = players.find(
    ({ kind, revision = 0, searchRevision = 0 }) =>
      revision > (PLAYER_KINDS[kind].newestRevision ?? 0) || searchRevision > GUIDED.newestRevision,
  )
  if (unknown)
    throw new UserError(
      msg(
        'player.fromLaterRelease',
        'A later release began these games, with {name}. Finish them with that, or name another folder.',
        {
          name: pinnedNameOf(unknown),
        },
      ),
    )
  const [family] = families
  const keepsOldKey = players.every(isUnnumbered) && !related.some(({ key }) => key === family)
  return {
    key: resumed?.key ?? (keepsOldKey ? family : keyFor(players.map(identityOf))),
    players,
    lineup: lineupOf(players, family),
  }
}

/** The bare names that do not stand for their newest revision here, with the one that they do. */
export function olderPlayersOf(players: PlayerSpec[]): string[] | undefined {
  const older = players.filter(
    ({ kind, revision, isPinned, searchRevision = GUIDED.newestRevision, isSearchPinned }) =>
      (!isPinned && revision !== PLAYER_KINDS[kind].newestRevision) ||
      (!isSearchPinned && searchRevision !== GUIDED.newestRevision),
  )
  return older.length > 0 ? [...new Set(older.map(pinnedNameOf))] : undefined
}

export function showOlderPlayers(names: string[]): string {
  return t('These games are by an earlier revision: {names}.', { names: names.join(', ') })
}
