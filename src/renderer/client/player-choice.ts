// Converts between a player's name, such as `mcts:1000`, and the separate fields that a form shows for it.
import { translatable } from '../../shared/messages'
import { GUIDED, type KindName, PLAYER_KINDS, type PlayerDescription } from '../../shared/players/kinds'
import { joinGuided, joinPlayer, splitGuided, splitPlayer, splitPlayerAs } from '../../shared/players/spelling'

export const HUMAN = 'human'

export type SelectableKind = KindName | 'guided' | typeof HUMAN

const { random, tidy, montecarlo, mcts, ...others } = PLAYER_KINDS

/** The kinds of player that a form offers, in the order of its menu. */
export const KINDS: Record<SelectableKind, PlayerDescription> = {
  [HUMAN]: { label: translatable('Person') },
  random,
  tidy,
  montecarlo,
  mcts,
  guided: GUIDED,
  ...others,
}

/** A Python function cannot play in the window. */
export const SELECTABLE_KINDS = (Object.keys(KINDS) as SelectableKind[]).filter(
  (kind) => KINDS[kind].target?.type !== 'function',
)

export interface PlayerChoice {
  kind: SelectableKind
  target: string
  /** The player's level, followed by its revision if it has one, as in `1000@1`. */
  level: string
}

/**
 * Splits a player's name into fields. A path without a known extension counts as a model if `lastKind` was one, so that
 * the menu does not change while the user types.
 */
export function choiceOf(text: string, lastKind?: SelectableKind): PlayerChoice {
  if (text === HUMAN) return { kind: HUMAN, target: '', level: '' }
  const guided = splitGuided(text)
  if (guided) return { kind: 'guided', target: guided.guide, level: guided.playouts }
  const {
    kind,
    target,
    level = '',
    revision,
  } = splitPlayer(text) ?? splitPlayerAs(lastKind === 'model' ? 'model' : 'module', text)
  return { kind, target, level: revision === undefined ? level : `${level}@${revision}` }
}

export function makePlayer({ kind, target, level: typed }: PlayerChoice): string {
  if (kind === HUMAN) return HUMAN
  if (kind === 'guided') return joinGuided(typed, target)
  const { target: form, level: range } = KINDS[kind]
  const [level, revision] = form ? [typed] : typed.split('@')
  return joinPlayer({
    kind,
    target: target || (form?.extension ? './' : ''),
    // A field that the user has emptied must stay empty, and not be filled with the default level.
    level: level || (range?.defaultValue ? '' : undefined),
    revision,
  })
}

export function defaultPlayer(kind: SelectableKind): string {
  const { target, level } = KINDS[kind]
  return makePlayer({ kind, target: target?.defaultValue ?? '', level: String(level?.defaultValue || '') })
}
