import { ChevronDown, ChevronRight, FilePlus2, FolderPlus, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { showLadderRating } from '../../shared/evaluation/report'
import { t } from '../../shared/messages'
import {
  type Conditions,
  hasMatchResult,
  type ModelCatalog,
  type Round,
  type Run,
  showConditions,
} from '../../shared/training/run'
import { call } from '../client/api'
import { openScreen } from '../client/navigation'
import { pickPath } from '../client/pick-path'
import { reportError } from '../client/store'
import { Button, IconButton } from '../ui/Button'
import { showModel } from './model-name'
import { comparedPlayers, updateModelsState } from './store'

interface RowProps {
  /** The player's name. It is undefined if the row has no usable model. */
  player?: string
  /** The row's file or folder, which names the row when it has no player. */
  path?: string
  name: ReactNode
  about?: string
  ladder?: Round['ladder']
  /** The board and komi that the model was trained for, which are passed on to Inspect and Generate. */
  conditions?: Conditions
  isComparing: boolean
  onRemove?(): void
}

export function setCompared(player: string, isCompared: boolean): void {
  const others = comparedPlayers.get().filter((each) => each !== player)
  comparedPlayers.set(isCompared ? [...others, player].slice(-64) : others)
}

function Row({ player, path, name, about, ladder, conditions, isComparing, onRemove }: RowProps): ReactNode {
  const isCompared = comparedPlayers.use().includes(player ?? '')
  const title = showModel(player ?? path ?? '')
  return (
    <tr>
      <td>
        <div className="row">
          {isComparing && (
            <input
              type="checkbox"
              aria-label={t('Compare {title}', { title })}
              disabled={!player}
              checked={isCompared}
              onChange={({ target }) => player && setCompared(player, target.checked)}
            />
          )}
          <span className="model-name" title={player}>
            {name}
          </span>
          <span className="hint">{about}</span>
          {onRemove && (
            <IconButton icon={X} label={t('Take {title} off the list', { title })} onClick={onRemove} />
          )}
        </div>
      </td>
      <td>
        {ladder ? showLadderRating(ladder) : '–'}
        {ladder && <p className="hint">{showConditions(ladder)}</p>}
      </td>
      <td>
        {player && (
          <div className="row">
            <button
              type="button"
              className="link"
              aria-label={t('Play against {title}', { title })}
              onClick={() => openScreen('inspect', { type: 'playAgainst', player, conditions })}
            >
              {t('Play')}
            </button>
            <button
              type="button"
              className="link"
              aria-label={t('Generate with {title}', { title })}
              onClick={() => openScreen('generate', { type: 'selfPlay', player, conditions })}
            >
              {t('Generate with')}
            </button>
            <button
              type="button"
              className="link"
              aria-label={t('Analyse with {title}', { title })}
              onClick={() => openScreen('inspect', { type: 'analyseWith', player })}
            >
              {t('Analyse with')}
            </button>
          </div>
        )}
      </td>
    </tr>
  )
}

function RunRows({ run, isComparing }: { run: Run; isComparing: boolean }): ReactNode {
  const { folder, rounds, best, bestRound, conditions, fault } = run
  const [isOpen, setOpen] = useState(false)
  const name = (
    <>
      <IconButton
        icon={isOpen ? ChevronDown : ChevronRight}
        label={t('The rounds of {folder}', { folder: showModel(folder) })}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      <button type="button" className="link" onClick={() => updateModelsState({ tab: 'train', run: folder })}>
        {showModel(folder)}
      </button>
    </>
  )
  const played = rounds.filter(hasMatchResult).length
  const about = fault
    ? t('Cannot be read')
    : best || played > 0
      ? t('{rounds, plural, one {# round} other {# rounds}}', { rounds: played })
      : t('No model yet')
  return (
    <>
      <Row
        player={best}
        name={name}
        about={about}
        path={folder}
        ladder={rounds.find(({ number }) => number === bestRound)?.ladder}
        conditions={conditions}
        isComparing={isComparing}
      />
      {rounds.map(
        (round) =>
          isOpen &&
          round.model && (
            <Row
              key={round.number}
              player={round.model}
              name={<span className="inset">{t('Round {number}', { number: round.number })}</span>}
              about={round.number === bestRound ? t('Best model') : undefined}
              ladder={round.ladder}
              conditions={round.board ? { board: round.board, komi: round.komi ?? 0 } : conditions}
              isComparing={isComparing}
            />
          ),
      )}
    </>
  )
}

export function ModelList({
  files,
  notModels,
  runs,
  isComparing,
  onChange,
}: ModelCatalog & { isComparing: boolean; onChange(): void }): ReactNode {
  async function add(kind: 'model' | 'folder'): Promise<void> {
    const picked = await pickPath(kind)
    const path = picked && (await call('models.add', { path: picked }))
    if (path && isComparing && kind === 'model') setCompared(path, true)
    onChange()
  }
  function remove(path: string): void {
    setCompared(path, false)
    call('models.remove', { path }).then(onChange, reportError)
  }
  return (
    <section className="stack">
      <header className="row">
        <h2 className="eyebrow grow">{t('Models')}</h2>
        <Button icon={FilePlus2} onClick={() => add('model').catch(reportError)}>
          {t('Add a file')}
        </Button>
        <Button icon={FolderPlus} onClick={() => add('folder').catch(reportError)}>
          {t('Add a run')}
        </Button>
      </header>
      <div className="card">
        <table className="table model-list" aria-label={t('Models')}>
          <thead>
            <tr>
              <th>{t('Name')}</th>
              <th>{t('Ladder Elo')}</th>
              <th>{t('Use')}</th>
            </tr>
          </thead>
          <tbody>
            <Row player="net" name={showModel('net')} about={t('Built in')} isComparing={isComparing} />
            {files.map(({ path, isAdded }) => (
              <Row
                key={path}
                player={path}
                name={showModel(path)}
                isComparing={isComparing}
                onRemove={isAdded ? () => remove(path) : undefined}
              />
            ))}
            {runs.map((run) => (
              <RunRows key={run.folder} run={run} isComparing={isComparing} />
            ))}
            {notModels.map(({ path, isAdded }) => (
              <Row
                key={path}
                path={path}
                name={showModel(path)}
                about={t('Not an ONNX model')}
                isComparing={isComparing}
                onRemove={isAdded ? () => remove(path) : undefined}
              />
            ))}
          </tbody>
        </table>
      </div>
    </section>
  )
}
