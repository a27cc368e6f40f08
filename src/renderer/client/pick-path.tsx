import { CornerLeftUp, File, Folder } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { CallInput } from '../../shared/api/calls'
import { OPEN_EXTENSIONS, PICKER_LABELS } from '../../shared/api/pickers'
import { baseName, showCount } from '../../shared/format'
import { t, translate } from '../../shared/messages'
import { Button } from '../ui/Button'
import { TextField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { bridge, call } from './api'
import { ask, openDialog } from './dialogs'
import { folderOf, joinPath } from './paths'
import { useApp } from './store'
import { useCall } from './use-call'

type Kind = CallInput<'files.pick'>['kind']

const EXTENSIONS: Record<Kind, string[]> = {
  open: OPEN_EXTENSIONS,
  save: ['.tgn'],
  folder: [],
  bot: ['.mjs', '.js', '.cjs'],
  model: ['.onnx'],
}

interface Props {
  kind: Kind
  start: { folder: string; name: string }
  finish(path: string | null): void
}

/**
 * A file picker that lists the server's files. A browser's own dialog would list the wrong machine's when the server is
 * remote.
 */
function FileBrowser({ kind, start, finish }: Props): ReactNode {
  const [folder, setFolder] = useState(start.folder)
  const [name, setName] = useState(start.name)
  const { result: listing, error } = useCall('files.list', { path: folder, extensions: EXTENSIONS[kind] })
  const chosen =
    name.trim() === '' ? folder : /^([\\/]|[a-z]:)/i.test(name) ? name : joinPath(folder, name.trim())
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault()
        finish(chosen)
      }}
    >
      <p className="path">{folder}</p>
      {error && <Notice>{error}</Notice>}
      <div className="file-list">
        {(listing?.parent || error) && (
          <button type="button" onClick={() => setFolder(listing?.parent ?? useApp.getState().home)}>
            <CornerLeftUp /> {t('Up')}
          </button>
        )}
        {listing?.entries.map((entry) => (
          <button
            key={entry.name}
            type="button"
            aria-pressed={entry.isFolder ? undefined : entry.name === name}
            onClick={() =>
              entry.isFolder ? setFolder(joinPath(listing.path, entry.name)) : setName(entry.name)
            }
            onDoubleClick={() => entry.isFolder || finish(joinPath(listing.path, entry.name))}
          >
            {entry.isFolder ? <Folder /> : <File />} {entry.name}
          </button>
        ))}
        {listing?.entries.length === 0 && (
          <p className="hint">{kind === 'folder' ? t('No folders here.') : t('No such files here.')}</p>
        )}
        {listing && listing.omitted > 0 && (
          <p className="hint">
            {t('And {omitted} more. Type a name, or open the folder in the Library.', {
              omitted: showCount(listing.omitted),
            })}
          </p>
        )}
      </div>
      <TextField
        label={t('Name')}
        value={name}
        onChange={setName}
        placeholder={kind === 'folder' ? t('This folder') : ''}
        autoFocus
      />
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Cancel')}</Button>
        <Button isPrimary type="submit" disabled={kind !== 'folder' && name.trim() === ''}>
          {translate(PICKER_LABELS[kind].action)}
        </Button>
      </div>
    </form>
  )
}

/**
 * Asks the user for a path, with a native dialog in the desktop app and with `FileBrowser` in a browser. `suggestion`
 * is the path that a save dialog starts with.
 */
export async function pickPath(kind: Kind, suggestion?: string): Promise<string | null> {
  const { home } = useApp.getState()
  if (bridge) return call('files.pick', { kind, start: suggestion ?? home })
  const start = suggestion
    ? { folder: folderOf(suggestion), name: baseName(suggestion) }
    : { folder: home, name: '' }
  const picked = await openDialog<string>(translate(PICKER_LABELS[kind].title), (finish) => (
    <FileBrowser kind={kind} start={start} finish={finish} />
  ))
  if (!picked || kind !== 'save') return picked
  const path = /\.\w+$/.test(picked) ? picked : `${picked}.tgn`
  if ((await call('files.kind', { path })) === 'missing') return path
  return (
    (await ask(t('Replace the file?'), t('{path} exists already.', { path: baseName(path) }), [
      t('Replace'),
    ])) && path
  )
}
