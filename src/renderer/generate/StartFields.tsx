import { File, FolderOpen, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { baseName, showCount, showList } from '../../shared/format'
import { isGameText } from '../../shared/generation/starts'
import { FILTER_OPTIONS } from '../../shared/library/filter'
import { type GENERATE_OPTIONS, NO_STARTS, sizeOfSelection } from '../../shared/library/generate-options'
import { t } from '../../shared/messages'
import { makeFlags } from '../../shared/options'
import { showBoardText } from '../../shared/rules/shape'
import { pickPath } from '../client/pick-path'
import { reportError } from '../client/store'
import { Button, IconButton } from '../ui/Button'
import { Collapsible } from '../ui/Collapsible'
import { bind, type Form, TextField } from '../ui/fields'
import { rich } from '../ui/rich'
import { startFromGames } from './form'

type Props = { form: Form<typeof GENERATE_OPTIONS> }

/** Replaces the board field while the batch starts from existing games. */
export function StartCard({ form }: Props): ReactNode {
  const { from = '', at = '', board, selection } = form.fields
  const isPosition = isGameText(from)
  const filters = makeFlags(FILTER_OPTIONS, form.fields)
  const boardText = board && t('on {board}', { board: showBoardText(board) })
  const selectionText = selection && t('{count} selected', { count: showCount(sizeOfSelection(selection)) })
  const filterText =
    filters.length > 0 &&
    t('under {filters, plural, one {# filter} other {# filters}}', { filters: filters.length })
  return (
    <section className="card start-card stack tight" aria-label={t('Start|position')}>
      <div className="row tight">
        <p className="grow" title={isPosition ? undefined : [from, ...filters].join(' ')}>
          {rich(
            { source: <b>{isPosition ? t('the position at move {at}', { at }) : baseName(from)}</b> },
            (parts) => t('From {source}', parts),
          )}{' '}
          {showList([boardText, filterText, selectionText].filter((text): text is string => Boolean(text)))}
        </p>
        <IconButton
          icon={X}
          label={t('Start from an empty board')}
          onClick={() => form.set({ ...NO_STARTS, board: board || '5x5x5' })}
        />
      </div>
      {!isPosition && (
        <TextField {...bind(form, 'at', t('After this many moves'))} placeholder={t('All, if unfinished')} />
      )}
    </section>
  )
}

export function StartChoice({ form }: Props): ReactNode {
  async function pick(kind: 'folder' | 'open'): Promise<void> {
    const from = await pickPath(kind)
    if (from) startFromGames({ from })
  }
  return (
    <Collapsible title={t('Start from other games')} form={form} names={[]}>
      <div className="pair">
        <Button icon={FolderOpen} onClick={() => pick('folder').catch(reportError)}>
          {t('A folder…')}
        </Button>
        <Button icon={File} onClick={() => pick('open').catch(reportError)}>
          {t('A file…')}
        </Button>
      </div>
      <p className="hint">{t('The Library can filter them first, and Inspect starts from one position.')}</p>
    </Collapsible>
  )
}
