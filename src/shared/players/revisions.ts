// Which engine stands behind a built-in player's name, and how work keeps to the one that it began with.

import { UserError } from '../errors'
import { t } from '../messages'
import { PLAYER_KINDS } from './kinds'
import { isUnnumbered, NET_FAMILY } from './legacy/unnumbered'
import { isModel, isOutside, makePlayerName, type PlayerSpec } from './names'
import { joinGuided } from './spelling'

/** How the players of a batch or a tournament were seated, side by side. It is part of their records. */
export interface Lineup {
  /** The key that the work would have if players had no revisions. */
  family: string
  /** Null for a player that is not built in. */
  revisions: (number | null)[]
  pinned: boolean[]
}

export function isLineup(stored: unknown): stored is Lineup {
  const { family, revisions, pinned } = Object(stored)
  return typeof family === 'string' && Array.isArray(revisions) && Array.isArray(pinned)
}

/** Work that a folder has a record of. */
export interface Begun extends Lineup {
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

/** What tells one player from another, but for the revision. A model may be moved or renamed. */
function familyOf(spec: PlayerSpec): string {
  if (isModel(spec)) {
    const model = `model:${spec.kind === 'net' ? NET_FAMILY : spec.hash}:${spec.level}:${spec.runtime ?? 'wasm'}`
    return spec.playouts ? joinGuided(String(spec.playouts), model) : model
  }
  if (isOutside(spec)) return spec.hash ? `${spec.name}:${spec.hash}` : spec.name
  return makePlayerName({ ...spec, isPinned: false })
}

export function identityOf(spec: PlayerSpec): string {
  return familyOf(spec) + (spec.revision === undefined ? '' : `@${spec.revision}`)
}

export function isSamePlayer(a: PlayerSpec, b: PlayerSpec): boolean {
  const [first, second] = [a, b].map((spec) => makePlayerName({ ...spec, isPinned: true }))
  return first === second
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
  }
}

/**
 * Takes up work that was begun with the same revisions, or else with the same bare names, under the revisions that
 * those had then. `begun` has each key once.
 */
export function seatPlayers(
  wanted: PlayerSpec[],
  begun: Begun[],
  keyFor: (identities: string[]) => string,
): Seating {
  const families = familiesOf(wanted, keyFor)
  const kin = begun.filter(({ family }) => families.includes(family))
  const isSame = ({ revisions }: Begun, side: number): boolean =>
    (wanted[side].revision ?? null) === revisions[side]
  const resumed =
    kin.find((work) => wanted.every((_, side) => isSame(work, side))) ??
    kin.find((work) =>
      wanted.every((spec, side) => isSame(work, side) || !(spec.isPinned || work.pinned[side])),
    )
  const players = wanted.map((spec, side) => atRevision(spec, resumed?.revisions[side] ?? null))
  const unknown = players.find(({ kind, revision = 0 }) => revision > (PLAYER_KINDS[kind].newest ?? 0))
  if (unknown)
    throw new UserError(
      t(
        'A later release began these games, with {name}@{revision}. Finish them with that, or name another folder.',
        { name: unknown.name, revision: unknown.revision },
      ),
    )
  const [family] = families
  const keepsOldKey = players.every(isUnnumbered) && !kin.some(({ key }) => key === family)
  return {
    key: resumed?.key ?? (keepsOldKey ? family : keyFor(players.map(identityOf))),
    players,
    lineup: lineupOf(players, family),
  }
}

/** The bare names that do not stand for their newest revision here, with the one that they do. */
export function olderPlayersOf(players: PlayerSpec[]): string[] | undefined {
  const older = players.filter(
    ({ kind, revision, isPinned }) => !isPinned && revision !== PLAYER_KINDS[kind].newest,
  )
  return older.length > 0
    ? [...new Set(older.map((spec) => makePlayerName({ ...spec, isPinned: true })))]
    : undefined
}

export function showOlderPlayers(names: string[]): string {
  return t('These games are by an earlier revision: {names}.', { names: names.join(', ') })
}
