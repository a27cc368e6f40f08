import { type ReactNode, useState } from 'react'
import { KOMI_OPTION } from '../../shared/arena/options'
import { msgOf } from '../../shared/errors'
import { t, translate } from '../../shared/messages'
import { komiTags } from '../../shared/notation/outcome'
import type { GameRecord, Tag } from '../../shared/notation/record'
import { makeDate, recordOf } from '../../shared/notation/write'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import { parsePlayer, SUGGESTED_PLAYER, showPlayer } from '../../shared/players/names'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { parseShape, type Shape } from '../../shared/rules/shape'
import { openDialog } from '../client/dialogs'
import { PlayerField } from '../client/PlayerField'
import { persistInTab } from '../client/persisted'
import { BoardField } from '../client/pickers'
import { HUMAN } from '../client/player-choice'
import { Button } from '../ui/Button'
import { CheckField, TextField } from '../ui/fields'
import { type NewGame, openNew } from './files'
import { timelineOf, useInspect } from './store'

interface Choices {
  /** The text `true` if the new game continues from the position that is shown. */
  continues: string
  board: string
  komi: string
  black: string
  white: string
}

const lastChoices = persistInTab<Choices>('new game', {
  continues: 'false',
  board: '5x5x5',
  komi: '',
  black: HUMAN,
  white: HUMAN,
})

function parseKomi({ komi }: Choices): number {
  return KOMI_OPTION.parse(komi.trim() || KOMI_OPTION.fallback)
}

function errorOf(check: () => unknown): string | undefined {
  try {
    check()
    return undefined
  } catch (error) {
    return translate(msgOf(error))
  }
}

function NewGameForm({
  shown,
  finish,
}: {
  shown?: GameRecord
  finish(choices: Choices | null): void
}): ReactNode {
  const [choices, setChoices] = useState({ ...lastChoices.get(), continues: 'false' })
  const start = choices.continues === 'true' ? shown : undefined
  const shape = (): Shape => start?.shape ?? parseShape(choices.board)
  const playerError = (name: string): string | undefined =>
    errorOf(() => name === HUMAN || PLAYER_KINDS[parsePlayer(name).kind].checkBoard?.(shape()))
  const errors = {
    continues: undefined,
    board: errorOf(shape),
    komi: start ? undefined : errorOf(() => parseKomi(choices)),
    black: playerError(choices.black),
    white: playerError(choices.white),
  }
  const control = (key: keyof Choices): { value: string; error?: string; onChange(value: string): void } => ({
    value: choices[key],
    error: errors[key],
    onChange: (value) => setChoices({ ...choices, [key]: value }),
  })
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        finish(choices)
      }}
    >
      {shown && (
        <CheckField
          label={t('Play on from the position shown')}
          title={t('With its board, setup and komi')}
          {...control('continues')}
        />
      )}
      {!start && <BoardField label={t('Board')} {...control('board')} extra={[['3x3', '3×3']]} />}
      {!start && <TextField label={t('Komi')} placeholder={KOMI_OPTION.fallback} {...control('komi')} />}
      <PlayerField label={t('Black')} {...control('black')} allowsHuman />
      <PlayerField label={t('White')} {...control('white')} allowsHuman />
      {choices.black === HUMAN && choices.white === HUMAN && (
        <p className="hint">
          {t('Suggested opponent:')}{' '}
          <button
            type="button"
            className="link"
            onClick={() => setChoices({ ...choices, white: SUGGESTED_PLAYER })}
          >
            {showPlayer(SUGGESTED_PLAYER)}
          </button>
        </p>
      )}
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Cancel')}</Button>
        <Button isPrimary type="submit" disabled={Object.values(errors).some(Boolean)}>
          {t('Start')}
        </Button>
      </div>
    </form>
  )
}

/** Returns the open game up to the current move, unless that position is the empty board or the game is over there. */
function shownGame(): GameRecord | undefined {
  const { location } = useInspect.getState()
  if (
    !location ||
    (location.ply === 0 && !location.record.setup) ||
    timelineOf(location).boardAt(location.ply).isOver
  )
    return undefined
  const { shape, setup, moves, komi } = timelineOf(location).gameUpTo(location.ply)
  return recordOf(shape, moves, komiTags(komi), setup)
}

async function chooseGame(): Promise<NewGame | null> {
  const shown = shownGame()
  const choices = await openDialog<Choices>(t('New game'), (finish) => (
    <NewGameForm shown={shown} finish={finish} />
  ))
  if (!choices) return null
  lastChoices.set(choices)
  const [black, white] = [choices.black, choices.white].map((name) =>
    name === HUMAN ? undefined : parsePlayer(name).name,
  )
  const start =
    shown && choices.continues === 'true'
      ? shown
      : recordOf(parseShape(choices.board), [], komiTags(parseKomi(choices)))
  const tags: Tag[] = [
    ['Date', makeDate(new Date())],
    ['Black', black ?? ''],
    ['White', white ?? ''],
    ...start.tags,
  ]
  return { record: { ...start, tags }, bots: { [BLACK]: black, [WHITE]: white } }
}

export function startNewGame(): Promise<void> {
  return openNew(chooseGame)
}

/** Opens the New game dialog with the user as Black and the given player as White. */
export function playAgainst(
  white: string,
  board: string = lastChoices.get().board,
  komi: string = lastChoices.get().komi,
): Promise<void> {
  lastChoices.update({ black: HUMAN, white, board, komi })
  return startNewGame()
}
