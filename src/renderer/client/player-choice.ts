// The text that names a player, as the fields of a form hold it.
import { translatable } from '../../shared/messages'
import { GUIDED, type KindName, PLAYER_KINDS, type PlayerDescription } from '../../shared/players/kinds'
import { joinGuided, joinPlayer, partsAs, splitGuided, splitPlayer } from '../../shared/players/spelling'

export const HUMAN = 'human'

export type SelectableKind = KindName | 'guided' | typeof HUMAN

const { random, tidy, montecarlo, mcts, ...others } = PLAYER_KINDS

/** In the order of the menu. */
export const KINDS: Record<SelectableKind, PlayerDescription> = {
  [HUMAN]: { label: translatable('Person') },
  random,
  tidy,
  montecarlo,
  mcts,
  guided: GUIDED,
  ...others,
}

export const SELECTABLE_KINDS = Object.keys(KINDS) as SelectableKind[]

export interface PlayerChoice {
  kind: SelectableKind
  target: string
  /** With any revision, as in `1000@1`. */
  level: string
}

/** A path that does not say what it is stays of the `lastKind`, if that was a model. */
export function choiceOf(text: string, lastKind?: SelectableKind): PlayerChoice {
  if (text === HUMAN) return { kind: HUMAN, target: '', level: '' }
  const guided = splitGuided(text)
  if (guided) return { kind: 'guided', target: guided.guide, level: guided.playouts }
  const {
    kind,
    target,
    level = '',
    revision,
  } = splitPlayer(text) ?? partsAs(lastKind === 'model' ? 'model' : 'module', text)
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
    // An emptied field must stay empty, and not fill with the usual number.
    level: level || (range?.usual ? '' : undefined),
    revision,
  })
}

export function defaultPlayer(kind: SelectableKind): string {
  const { target, level } = KINDS[kind]
  return makePlayer({ kind, target: target?.usual ?? '', level: String(level?.usual || '') })
}
