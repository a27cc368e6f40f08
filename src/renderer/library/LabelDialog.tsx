import { type ReactNode, useState } from 'react'
import { type ChoiceOrder, showChoice } from '../../shared/api/job-kinds/choice'
import { LABEL_OPTIONS, type LabelFields, parseLabelOptions } from '../../shared/datasets/labels'
import { msgOf } from '../../shared/errors'
import { type Translatable, t, translate } from '../../shared/messages'
import { validateFields } from '../../shared/options'
import { openDialog } from '../client/dialogs'
import { startJob } from '../client/jobs'
import { PlayerField } from '../client/PlayerField'
import { persistInTab } from '../client/persisted'
import { KINDS, SELECTABLE_KINDS } from '../client/player-choice'
import { Button } from '../ui/Button'
import { bind, CheckField, TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { LostSelectionNotice } from './FolderNotices'
import { selectedGames } from './selection'
import { library, useLibrary } from './store'

const LABELLERS = SELECTABLE_KINDS.filter((kind) => KINDS[kind].firstSearchRevision || KINDS[kind].usesSolver)

/** The dialog opens with these fields, except `replace`, which the user must tick each time. */
const lastFields = persistInTab<LabelFields>('label fields', {})

function LabelForm({ path, close }: { path: string; close(): void }): ReactNode {
  // The Library keeps following its folder while the dialog is open, so the choice of games is read on each render.
  const state = useLibrary()
  const { encoding, scan, filter, sort, isSelectionLost } = state
  const choice: ChoiceOrder = {
    fields: {},
    source: { path, encoding, scan },
    view: { filter, sort },
    games: selectedGames(state),
  }
  const [fields, setFields] = useState<LabelFields>({ ...lastFields.get(), replace: '' })
  const [attempt, setAttempt] = useState<{ isStarting?: boolean; refusal?: Translatable }>({})
  const errors = validateFields(LABEL_OPTIONS, fields, parseLabelOptions)
  const form = {
    table: LABEL_OPTIONS,
    fields,
    errors,
    set: (change: LabelFields) => setFields({ ...fields, ...change }),
  }
  function start(): void {
    lastFields.set(fields)
    const player = fields.player || LABEL_OPTIONS.player.fallback
    setAttempt({ isStarting: true })
    library
      .saveSelection()
      .then((saved) => startJob({ kind: 'label', ...choice, fields: { ...fields, player }, saved }))
      .then(close, (error) => setAttempt({ refusal: msgOf(error) }))
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        start()
      }}
    >
      <LostSelectionNotice />
      <p hidden={isSelectionLost}>
        {t(
          '{choice}. A player searches their positions to produce training targets. The results are saved beside the games, which are not changed.',
          { choice: showChoice(choice) },
        )}
      </p>
      <PlayerField {...bind(form, 'player', t('Searched by'))} kinds={LABELLERS} />
      <TextField {...bind(form, 'sample', t('Share of the positions'))} placeholder={t('All, or as in 10%')} />
      <CheckField {...bind(form, 'replace', t('Replace'))} />
      {attempt.refusal && <Notice>{translate(attempt.refusal)}</Notice>}
      <div className="dialog-actions">
        <Button onClick={close}>{t('Cancel')}</Button>
        <Button
          isPrimary
          type="submit"
          disabled={Object.keys(errors).length > 0 || attempt.isStarting || isSelectionLost}
        >
          {t('Label games')}
        </Button>
      </div>
    </form>
  )
}

export function askToLabel(path: string): void {
  void openDialog(t('Label games'), (finish) => <LabelForm path={path} close={() => finish(null)} />)
}
