import { baseName } from '../../shared/format'
import { t } from '../../shared/messages'
import './inspect.css'
import { Box, FilePlus2, FileWarning, FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { CommandButton } from '../client/CommandButton'
import { reportError, useApp } from '../client/store'
import { useRefreshOnFocus } from '../client/use-refresh-on-focus'
import { EmptyState } from '../ui/layout'
import { Notice } from '../ui/Notice'
import { openFile, reload } from './files'
import { GameView } from './GameView'
import { InspectHeader } from './InspectHeader'
import { Problems } from './Problems'
import { Samples } from './Samples'
import { checkForOutsideChange } from './saving'
import { useInspect } from './store'

function Welcome(): ReactNode {
  const recent = useApp((state) => state.recent)
  return (
    <EmptyState
      icon={Box}
      title={t('Open a game')}
      text={t(
        'Drop a TGN or SGF file here, or paste a game. You can also start one, against a person or a bot.',
      )}
    >
      <div className="row">
        <CommandButton command="open" icon={FolderOpen} isPrimary>
          {t('Open file')}
        </CommandButton>
        <CommandButton command="newGame" icon={FilePlus2}>
          {t('New game')}
        </CommandButton>
      </div>
      <h3 className="eyebrow">{t('Samples')}</h3>
      <Samples />
      {recent.length > 0 && <h3 className="eyebrow">{t('Recent')}</h3>}
      {recent.slice(0, 5).map((path) => (
        <button
          key={path}
          type="button"
          className="link"
          title={path}
          onClick={() => openFile(path).catch(reportError)}
        >
          {baseName(path)}
        </button>
      ))}
    </EmptyState>
  )
}

export function InspectScreen(): ReactNode {
  const { document, location, isChangedOutside } = useInspect()
  useRefreshOnFocus(checkForOutsideChange)
  if (!document && !location) return <Welcome />
  // A wrong score is not listed as a problem, because the score card shows it beside the computed one.
  const problems = document?.problems.filter(({ kind }) => kind !== 'score') ?? []
  return (
    <div className="inspect">
      <InspectHeader />
      {isChangedOutside && (
        <Notice tone="warning">
          {t('The file has changed on disk.')}{' '}
          <button type="button" className="link" onClick={() => reload().catch(reportError)}>
            {t('Read it again')}
          </button>
        </Notice>
      )}
      <Problems problems={problems} />
      {location ? (
        <GameView location={location} />
      ) : (
        <EmptyState
          icon={FileWarning}
          title={t('This game cannot be shown')}
          text={t('The message above says where it goes wrong.')}
        />
      )}
    </div>
  )
}
