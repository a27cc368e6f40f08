import { t, translatable } from '../../shared/messages'
import './models.css'
import { type ReactNode, useRef, useState } from 'react'
import { nextRoundOf } from '../../shared/training/run'
import { useJobs, useRunningJob } from '../client/jobs'
import { Split } from '../client/Split'
import { useCall } from '../client/use-call'
import { useDiskCheck } from '../client/use-disk-check'
import { Segmented } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { CompareForm } from './CompareForm'
import { Comparison } from './Comparison'
import { ModelList } from './ModelList'
import { RunView } from './RunView'
import { modelsState, showInModels, useSelection } from './store'
import { TrainForm } from './TrainForm'

const TABS = [
  ['train', translatable('Train')],
  ['compare', translatable('Compare')],
] as const

export function ModelsScreen(): ReactNode {
  const tab = modelsState.use().tab
  const [looks, setLooks] = useState(0)
  const [lookAgain] = useState(() => async () => setLooks((count) => count + 1))
  useDiskCheck(lookAgain)
  const live = useRunningJob('training')?.progress?.run
  const ended = useJobs(({ jobs }) => jobs.filter((job) => job.kind === 'training' && job.ended).length)
  const {
    result: shelf,
    error,
    isLoading,
  } = useCall('models.list', {}, [looks, ended, live && nextRoundOf(live)])
  // A run that has just ended stays as its job last reported it, until the list has been read again.
  const reported = useRef(live)
  if (live || !isLoading) reported.current = live
  const others = shelf?.runs.filter(({ folder }) => folder !== reported.current?.folder) ?? []
  const runs = [...others, ...(reported.current ? [reported.current] : [])].sort((a, b) =>
    a.folder.localeCompare(b.folder, undefined, { numeric: true }),
  )
  const selection = useSelection(runs)
  const list = (
    <ModelList
      files={shelf?.files ?? []}
      notModels={shelf?.notModels ?? []}
      runs={runs}
      isChoosing={tab === 'compare'}
      onChange={lookAgain}
    />
  )
  return (
    <div className="tabbed">
      <Segmented
        look="tabs"
        label={t('Models')}
        value={tab}
        choices={TABS}
        onChange={(next) => showInModels({ tab: next })}
      />
      <div className="split-screen">
        {tab === 'train' ? <TrainForm runs={runs} selection={selection} /> : <CompareForm runs={runs} />}
        <Split name={translatable('List of models')} orientation="vertical" share={27} least={[200, 120]}>
          <div className="results models">
            {tab === 'train' ? <RunView {...selection} isLoading={isLoading} /> : <Comparison />}
          </div>
          <div className="results models">
            {error && <Notice>{error}</Notice>}
            {list}
          </div>
        </Split>
      </div>
    </div>
  )
}
