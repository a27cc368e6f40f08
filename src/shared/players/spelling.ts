// The grammar of a player's name. It accepts text that is only half typed, and leaves validation to `parsePlayer`.

import { toHalfWidth } from '../notation/full-width'
import { KIND_NAMES, type KindName, PLAYER_KINDS } from './kinds'

/** The parts of a name, as they were typed. A part is undefined if its `:`, `@` or `+` is missing. */
export interface PlayerParts {
  kind: KindName
  target: string
  level?: string
  revision?: string
  /** The playouts of a guided search, with any revision, as in `200@2`. The other parts are then those of its guide. */
  playouts?: string
}

/**
 * Splits a guided search at its `+`. Without a colon only `net` may follow, because any other text could be a file's
 * name.
 */
export function splitGuided(text: string): { playouts: string; guide: string } | undefined {
  const [, playouts = String(PLAYER_KINDS.mcts.level?.defaultValue), guide] =
    /^mcts\s*(?:[:：]([^+＋]*)|(?=[+＋]\s*net(?:[@＠]\d+)?$))[+＋]\s*(.*)$/is.exec(text) ?? []
  return guide === undefined ? undefined : { playouts: toHalfWidth(playouts), guide }
}

export function joinGuided(playouts: string, guide: string): string {
  return `mcts:${playouts}+${guide}`
}

/**
 * Splits `body`, the text after the kind's name. The colon of a Windows drive, followed by a slash or by nothing yet,
 * does not start a level.
 */
export function splitPlayerAs(kind: KindName, body: string): PlayerParts {
  const { target: takesTarget, level: takesLevel } = PLAYER_KINDS[kind]
  if (!takesTarget) {
    const [, level, revision] = /^\s*(?::([^@]*))?(?:@(.*))?$/s.exec(toHalfWidth(body)) ?? []
    return { kind, target: '', level, revision }
  }
  const [, target = body, level] = (takesLevel && /^(?![a-z]:$)(.*):([^:\\/]*)$/is.exec(body)) || []
  return { kind, target, level }
}

/** Returns undefined for text that names no kind of player. */
export function splitPlayer(text: string): PlayerParts | undefined {
  const guided = splitGuided(text)
  const parts = splitPlain(guided?.guide ?? text)
  return parts && guided ? { ...parts, playouts: guided.playouts } : parts
}

function splitPlain(text: string): PlayerParts | undefined {
  const [, word = '', rest = ''] = /^([a-z]+)(\s*[:@：＠].*)?$/is.exec(text) ?? []
  const named = KIND_NAMES.find((kind) => kind === word.toLowerCase() && !PLAYER_KINDS[kind].target?.extension)
  if (named && PLAYER_KINDS[named].target)
    return rest[0] === ':' ? splitPlayerAs(named, rest.slice(1)) : undefined
  const path = KIND_NAMES.map((kind) => splitPlayerAs(kind, text)).find(({ kind, target }) =>
    PLAYER_KINDS[kind].target?.extension?.test(target.trimEnd()),
  )
  return path ?? (named && splitPlayerAs(named, rest))
}

export function joinPlayer({ kind, target, level, revision, playouts }: PlayerParts): string {
  const form = PLAYER_KINDS[kind].target
  const stem = form?.extension ? target : form ? `${kind}:${target}` : kind
  const plain = stem + (level === undefined ? '' : `:${level}`) + (revision === undefined ? '' : `@${revision}`)
  return playouts === undefined ? plain : joinGuided(playouts, plain)
}
