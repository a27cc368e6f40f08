// The text that names a player, as the fields of a form hold it.
import { type KindName, PLAYER_KINDS, type PlayerKind } from '../../shared/players/kinds'
import { joinPlayer, partsAs, splitPlayer } from '../../shared/players/spelling'

export const HUMAN = 'human'

export type Choosable = KindName | typeof HUMAN

export const KINDS: Record<Choosable, Omit<PlayerKind, 'runsIn'>> = {
  [HUMAN]: { label: 'Person' },
  ...PLAYER_KINDS,
}

export interface PlayerChoice {
  kind: Choosable
  target: string
  /** With any revision, as in `1000@1`. */
  level: string
}

/** A path that does not say what it is stays of the `lastKind`, if that was a model. */
export function choiceOf(text: string, lastKind?: Choosable): PlayerChoice {
  if (text === HUMAN) return { kind: HUMAN, target: '', level: '' }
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

export function usualPlayer(kind: Choosable): string {
  const { target, level } = KINDS[kind]
  return makePlayer({ kind, target: target?.usual ?? '', level: String(level?.usual || '') })
}
