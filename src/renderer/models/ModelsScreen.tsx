import { t, translatable } from '../../shared/messages'
import './models.css'
import { type ReactNode, useRef, useState } from 'react'
import { nextRoundOf } from '../../shared/training/run'
import { useJobs, useRunningJob } from '../client/jobs'
import { Split } from '../client/Split'
import { useCall } from '../client/use-call'
import { useRefreshOnFocus } from '../client/use-refresh-on-focus'
import { Segmented } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { CompareForm } from './CompareForm'
import { Comparison } from './Comparison'
import { ModelList } from './ModelList'
import { RunView } from './RunView'
import { modelsState, updateModelsState, useSelectedRun } from './store'
import { TrainForm } from './TrainForm'

const TABS = [
  ['train', translatable('Train')],
  ['compare', translatable('Compare')],
] as const

export function ModelsScreen(): ReactNode {
  const tab = modelsState.use().tab
  const [refreshCount, setRefreshCount] = useState(0)
  const [refresh] = useState(() => async () => setRefreshCount((count) => count + 1))
  useRefreshOnFocus(refresh)
  const live = useRunningJob('training')?.progress?.run
  const ended = useJobs(({ jobs }) => jobs.filter((job) => job.kind === 'training' && job.ended).length)
  const {
    result: listed,
    error,
    isLoading,
  } = useCall('models.list', {}, [refreshCount, ended, live && nextRoundOf(live)])
  // A run that has just ended is shown as its job last reported it, until the list has been fetched again.
  const reported = useRef(live)
  if (live || !isLoading) reported.current = live
  const others = listed?.runs.filter(({ folder }) => folder !== reported.current?.folder) ?? []
  const runs = [...others, ...(reported.current ? [reported.current] : [])].sort((a, b) =>
    a.folder.localeCompare(b.folder, undefined, { numeric: true }),
  )
  const selection = useSelectedRun(runs)
  const list = (
    <ModelList
      files={listed?.files ?? []}
      notModels={listed?.notModels ?? []}
      runs={runs}
      isComparing={tab === 'compare'}
      onChange={refresh}
    />
  )
  return (
    <div className="tabbed">
      <Segmented
        look="tabs"
        label={t('Models')}
        value={tab}
        choices={TABS}
        onChange={(next) => updateModelsState({ tab: next })}
      />
      <div className="split-screen">
        {tab === 'train' ? <TrainForm runs={runs} selection={selection} /> : <CompareForm runs={runs} />}
        <Split
          name={translatable('List of models')}
          orientation="vertical"
          initialPercent={27}
          minSizes={[200, 120]}
        >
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
