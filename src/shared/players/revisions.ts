// Revisions of the built-in players. A revision fixes the games that a seed gives. A name such as `mcts:100@1` is
// pinned to one, and a bare name such as `mcts:100` means the newest. Batches and tournaments record their revisions,
// so that a later release resumes them with the engines that they began with.

import { UserError } from '../errors'
import { msg, t } from '../messages'
import { FIRST_GUIDED_REVISION, GUIDED, PLAYER_KINDS } from './kinds'
import { isUnnumbered } from './legacy/unnumbered'
import { isExternal, isModel, makePlayerName, type PlayerSpec } from './names'
import { joinGuided } from './spelling'

/**
 * The revisions of the players of a batch or a tournament, with one entry for each player. It is part of their stored
 * records.
 */
export interface Lineup {
  /** The key that the work would have if players had no revisions. */
  family: string
  /** A revision is null for a player that is not built in. */
  revisions: (number | null)[]
  pinned: boolean[]
  /**
   * The revisions of guided searches, with null for other players. Records from before 0.3.0 lack both of these lists.
   */
  searchRevisions?: (number | null)[]
  pinnedSearches?: boolean[]
}

export function isLineup(stored: unknown): stored is Lineup {
  const { family, revisions, pinned } = Object(stored)
  return typeof family === 'string' && Array.isArray(revisions) && Array.isArray(pinned)
}

/** A batch or a tournament that a folder has a record of. */
export interface RecordedWork extends Lineup {
  key: string
}

/** The players of a batch or a tournament with their revisions decided, and the key that names its files. */
export interface ResolvedLineup {
  key: string
  players: PlayerSpec[]
  lineup: Lineup
}

/** Sets the revision of a built-in player, unless its name pins one. */
export function atRevision<Spec extends PlayerSpec>(spec: Spec, revision: number | null): Spec {
  return spec.revision === undefined || spec.isPinned || revision === null ? spec : { ...spec, revision }
}

/** Sets the revision of a guided search, unless its name pins one. */
export function atSearchRevision<Spec extends PlayerSpec>(
  spec: Spec,
  searchRevision: number | null | undefined,
): Spec {
  if (spec.searchRevision === undefined || spec.isSearchPinned) return spec
  return { ...spec, searchRevision: searchRevision ?? FIRST_GUIDED_REVISION }
}

/** Returns a player's name with all of its revisions pinned. */
export function pinnedNameOf(spec: PlayerSpec): string {
  return makePlayerName({ ...spec, isPinned: true, isSearchPinned: spec.searchRevision !== undefined })
}

/**
 * Returns a text that identifies a player, apart from its revisions. A model is identified by its hash, so it may be
 * moved or renamed.
 */
function familyOf(spec: PlayerSpec): string {
  if (isModel(spec)) {
    const model = `model:${PLAYER_KINDS[spec.kind].fixedHash ?? spec.hash}:${spec.level}:${spec.runtime ?? 'wasm'}`
    return spec.playouts ? joinGuided(String(spec.playouts), model) : model
  }
  if (isExternal(spec)) return spec.hash ? `${spec.name}:${spec.hash}` : spec.name
  return makePlayerName({ ...spec, isPinned: false })
}

/**
 * Returns a text that identifies a player with its revisions. The first revision of the guided search is left out, so
 * that the keys and labels of 0.2.0 still match.
 */
export function identityOf(spec: PlayerSpec): string {
  const { revision, searchRevision = FIRST_GUIDED_REVISION } = spec
  const search = searchRevision > FIRST_GUIDED_REVISION ? ` search@${searchRevision}` : ''
  return familyOf(spec) + (revision === undefined ? '' : `@${revision}`) + search
}

export function isSamePlayer(a: PlayerSpec, b: PlayerSpec): boolean {
  return pinnedNameOf(a) === pinnedNameOf(b)
}

/**
 * Returns the work's key without revisions, as it is made now and as the first release made it, which identified a
 * module by its name alone. `keyFor` makes a key from one text for each player.
 */
export function familiesOf(
  players: PlayerSpec[],
  keyFor: (identities: string[]) => string,
): [present: string, first: string] {
  return [
    keyFor(players.map(familyOf)),
    keyFor(players.map((spec) => (isExternal(spec) ? spec.name : familyOf(spec)))),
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

/**
 * Tells for each of the players' revisions whether the recorded work has the same one, and whether either side pins it.
 */
function compareRevisions(players: PlayerSpec[], work: Lineup): { isSame: boolean; isPinned: boolean }[] {
  return players.flatMap(({ revision = null, isPinned, searchRevision, isSearchPinned }, side) => {
    const own = { isSame: revision === work.revisions[side], isPinned: isPinned || work.pinned[side] }
    if (searchRevision === undefined) return own
    const isSame = searchRevision === (work.searchRevisions?.[side] ?? FIRST_GUIDED_REVISION)
    return [own, { isSame, isPinned: isSearchPinned || (work.pinnedSearches ?? work.pinned)[side] }]
  })
}

/**
 * Decides which revisions the `wanted` players use. It resumes recorded work that has the same revisions. Failing that,
 * it resumes work that has the same bare names, with the revisions that those had then. `recorded` must have each key
 * once.
 */
export function resolveLineup(
  wanted: PlayerSpec[],
  recorded: RecordedWork[],
  keyFor: (identities: string[]) => string,
): ResolvedLineup {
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
        'A later release began these games, with {name}. Finish them with that release, or name another folder.',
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

/** Returns the pinned names of the players whose bare names stand for an older revision here. */
export function olderPlayersOf(players: PlayerSpec[]): string[] | undefined {
  const older = players.filter(
    ({ kind, revision, isPinned, searchRevision = GUIDED.newestRevision, isSearchPinned }) =>
      (!isPinned && revision !== PLAYER_KINDS[kind].newestRevision) ||
      (!isSearchPinned && searchRevision !== GUIDED.newestRevision),
  )
  return older.length > 0 ? [...new Set(older.map(pinnedNameOf))] : undefined
}

export function showOlderPlayers(names: string[]): string {
  return t('These games were played by an earlier revision: {names}.', { names: names.join(', ') })
}
