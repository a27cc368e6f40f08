import { File, FolderOpen, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { baseName, showCounted } from '../../shared/format'
import { isGameText } from '../../shared/generation/starts'
import { FILTER_OPTIONS } from '../../shared/library/filter'
import { type GENERATE_OPTIONS, NO_STARTS } from '../../shared/library/generate-options'
import { makeFlags } from '../../shared/options'
import { showBoardText } from '../../shared/rules/shape'
import { generateFrom } from '../client/generate-from'
import { pickPath } from '../client/pick-path'
import { reportError } from '../client/store'
import { Button, IconButton } from '../ui/Button'
import { Fold } from '../ui/Fold'
import { bind, type Form, TextField } from '../ui/fields'

type Props = { form: Form<typeof GENERATE_OPTIONS> }

/** Stands in for the board, while a batch starts from other games. */
export function StartCard({ form }: Props): ReactNode {
  const { from = '', at = '', board } = form.fields
  const isPosition = isGameText(from)
  const filters = makeFlags(FILTER_OPTIONS, form.fields)
  const boardText = board && `on ${showBoardText(board)}`
  const filterText = filters.length > 0 && `under ${showCounted(filters.length, 'filter')}`
  return (
    <section className="card start-card stack tight" aria-label="Start">
      <div className="row tight">
        <p className="grow" title={isPosition ? undefined : [from, ...filters].join(' ')}>
          From <b>{isPosition ? `the position at move ${at}` : baseName(from)}</b>{' '}
          {[boardText, filterText].filter(Boolean).join(', ')}
        </p>
        <IconButton
          icon={X}
          label="Start from an empty board"
          onClick={() => form.set({ ...NO_STARTS, board: board || '5x5x5' })}
        />
      </div>
      {!isPosition && (
        <TextField {...bind(form, 'at', 'After this many moves')} placeholder="All, if unfinished" />
      )}
    </section>
  )
}

export function StartChoice({ form }: Props): ReactNode {
  async function pick(kind: 'folder' | 'open'): Promise<void> {
    const from = await pickPath(kind)
    if (from) generateFrom({ from })
  }
  return (
    <Fold title="Start from other games" form={form} names={[]}>
      <div className="pair">
        <Button icon={FolderOpen} onClick={() => pick('folder').catch(reportError)}>
          A folder…
        </Button>
        <Button icon={File} onClick={() => pick('open').catch(reportError)}>
          A file…
        </Button>
      </div>
      <p className="hint">The Library can filter them first, and Inspect starts from one position.</p>
    </Fold>
  )
}
