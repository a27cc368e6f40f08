import { Grid2x2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { showKomiTerm } from '../../shared/format'
import { komiOf, outcomeOf } from '../../shared/notation/outcome'
import { type GameRecord, gameOf } from '../../shared/notation/record'
import { resultOf, showResult } from '../../shared/rules/result'
import { measureArea } from '../../shared/rules/territory'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Stone } from '../ui/layout'
import { sceneAt, toggleOverlay, useOverlays } from './overlays'
import { PlaybackControls } from './PlaybackControls'
import { Stage, useView } from './Stage'
import { Timeline } from './timeline'

/** Shows a game's main line on a compact board. It opens after `startAt` moves, or by default at the end. */
export function Preview({
  owner,
  record,
  startAt,
  children,
}: {
  owner: string
  record: GameRecord
  startAt?: number
  children?: ReactNode
}): ReactNode {
  const timeline = useMemo(() => new Timeline(gameOf(record)), [record])
  const [selected, setSelected] = useState<{ timeline: Timeline; ply: number }>()
  const ply = selected?.timeline === timeline ? selected.ply : (startAt ?? timeline.moves.length)
  const overlays = useOverlays()
  const board = useMemo(() => timeline.boardAt(ply), [timeline, ply])
  const scene = useMemo(
    () => sceneAt(timeline, ply, board, { ...overlays, captures: false }),
    [timeline, ply, board, overlays],
  )
  const area = measureArea(board)
  const result =
    ply === timeline.moves.length ? outcomeOf(record, board, area) : resultOf(board, komiOf(record))
  useCommands({ territory: () => toggleOverlay('territory') })
  return (
    <div className="preview">
      <Stage
        scene={scene}
        view={useView(owner, record.shape)}
        isCompact
        tools={
          <p className="stage-score">
            <Stone colour="black" /> {area.black} <Stone colour="white" /> {area.white}{' '}
            {result.komi !== 0 && `${showKomiTerm(result.komi)} `}
            <b>{showResult(result)}</b>
          </p>
        }
      />
      <PlaybackControls
        ply={ply}
        length={timeline.moves.length}
        onSeek={(next) => setSelected({ timeline, ply: next })}
      >
        <CommandButton command="territory" icon={Grid2x2} aria-pressed={overlays.territory} />
        {children}
      </PlaybackControls>
    </div>
  )
}
