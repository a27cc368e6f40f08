import {
  ChevronDown,
  ChevronUp,
  Copy,
  Dices,
  FilePlus2,
  FolderOpen,
  ImageDown,
  Pencil,
  Redo2,
  Save,
  Search,
  Undo2,
} from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { showCount } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { showShape } from '../../shared/rules/shape'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { EncodingSelect } from '../client/pickers'
import { reportError, toast } from '../client/store'
import { openGameAt, reload, usePaging } from './files'
import { titleOf } from './saving'
import { isUnsaved, useInspect } from './store'

export const InspectHeader = memo(function InspectHeader(): ReactNode {
  const { document, record, undos, redos, isSaving, isEdited, isSettingUp } = useInspect(
    useShallow((state) => ({
      document: state.document,
      record: state.location?.record,
      undos: state.undos,
      redos: state.redos,
      isSaving: state.isSaving,
      isEdited: isUnsaved(state),
      isSettingUp: state.brush !== null,
    })),
  )
  const { index, count, isListed } = usePaging()
  const page = (target: number) => (): unknown =>
    target >= 0 && target < count ? openGameAt(target) : toast(t('There are no more games in that direction.'))
  useCommands({ previousGame: page(index - 1), nextGame: page(index + 1) })
  return (
    <header className="screen-head">
      <h1 title={translate(document?.titleMsg) ?? document?.title ?? document?.origin.path}>
        {titleOf(document)}
      </h1>
      {record && <span className="badge">{showShape(record.shape)}</span>}
      {isSaving && <span className="badge">{t('saving…')}</span>}
      {isEdited && !isSaving && (
        <span className="badge" data-tone="warning">
          {t('not saved')}
        </span>
      )}
      {count > 1 && (
        <span className="row tight">
          <CommandButton command="previousGame" icon={ChevronUp} disabled={index === 0} />
          <CommandButton command="nextGame" icon={ChevronDown} disabled={index === count - 1} />
          <output className="muted">
            {isListed
              ? t('Game {number} of {count} listed', { number: showCount(index + 1), count: showCount(count) })
              : t('Game {number} of {count} in the file', {
                  number: showCount(index + 1),
                  count: showCount(count),
                })}
          </output>
        </span>
      )}
      <span className="row tight push">
        {document && (document.readAs ?? document.origin.encoding) && (
          <EncodingSelect
            chosen={document.origin.encoding}
            found={document.readAs}
            onChange={(encoding) => reload({ encoding }).catch(reportError)}
          />
        )}
        {record && (
          <>
            <CommandButton command="findPosition" icon={Search} aria-label={t('Find position')}>
              <span>{t('Find position')}</span>
            </CommandButton>
            <CommandButton command="generateHere" icon={Dices} aria-label={t('Generate from here')}>
              <span>{t('Generate from here')}</span>
            </CommandButton>
            <CommandButton
              command="editPosition"
              icon={Pencil}
              aria-label={t('Set up')}
              aria-pressed={isSettingUp}
            >
              <span>{t('Set up')}</span>
            </CommandButton>
            <CommandButton command="undo" icon={Undo2} disabled={undos.length === 0} />
            <CommandButton command="redo" icon={Redo2} disabled={redos.length === 0} />
            <CommandButton command="copy" icon={Copy} />
            <CommandButton command="savePng" icon={ImageDown} />
            <CommandButton command="save" icon={Save} />
          </>
        )}
        <CommandButton command="open" icon={FolderOpen} />
        <CommandButton command="newGame" icon={FilePlus2} />
      </span>
    </header>
  )
})
