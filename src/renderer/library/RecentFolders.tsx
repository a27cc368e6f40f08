import { History } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import type { ReactNode } from 'react'
import { baseName } from '../../shared/format'
import { t } from '../../shared/messages'
import { folderOf } from '../client/paths'
import { reportError, useApp } from '../client/store'
import { openInLibrary } from './store'

const MAX_LISTED = 6

function open(path: string): void {
  openInLibrary(path).catch(reportError)
}

export function RecentFolderList(): ReactNode {
  const folders = useApp((state) => state.recentFolders).slice(0, MAX_LISTED)
  return (
    <>
      {folders.length > 0 && <h3 className="eyebrow">{t('Recent folders')}</h3>}
      {folders.map((path) => (
        <button key={path} type="button" className="link" title={path} onClick={() => open(path)}>
          {baseName(path)}
        </button>
      ))}
    </>
  )
}

export function RecentFolderMenu(): ReactNode {
  const folders = useApp((state) => state.recentFolders)
  return (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger
        className="icon-button"
        aria-label={t('Recent folders')}
        title={t('Recent folders')}
        disabled={folders.length === 0}
      >
        <History />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {folders.map((path) => (
            <DropdownMenu.Item key={path} className="menu-item" onSelect={() => open(path)}>
              {baseName(path)} <span className="hint">{folderOf(path)}</span>
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
