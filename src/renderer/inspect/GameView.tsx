import { Lightbulb } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { showRoughShare } from '../../shared/format'
import { t, translatable } from '../../shared/messages'
import { MoveEntry } from '../board/MoveEntry'
import { sceneAt, useOverlays } from '../board/overlays'
import { Stage, useView } from '../board/Stage'
import { PAINT, type Scene } from '../board/scene'
import { Transport } from '../board/Transport'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Split } from '../client/Split'
import { Autoplay } from './Autoplay'
import { analysisOptions, useInsight, withInsight } from './analysis'
import { paint } from './editor'
import { OverlayMenu } from './OverlayMenu'
import { useOpponent } from './opponent'
import { SetupTools } from './SetupTools'
import { StageMessage } from './StageMessage'
import { StudyPanel } from './StudyPanel'
import { announce, type Place, play, seek, timelineOf, useInspect } from './store'
import { useGameCommands } from './use-game-commands'

const TOOLS = <OverlayMenu />

export function GameView({ place }: { place: Place }): ReactNode {
  const { record, ply } = place
  const timeline = timelineOf(place)
  const view = useView('inspect', record.shape)
  const board = useMemo(() => timeline.boardAt(ply), [timeline, ply])
  const brush = useInspect((state) => state.brush)
  const hint = useInspect((state) => state.hint)
  const opponent = useOpponent(place, board)
  useGameCommands(place, board, view)
  useCommands({
    analysis() {
      analysisOptions.update(analysisOptions.get().isOn ? { isOn: false } : { isOn: true, tab: 'analysis' })
    },
  })

  const insight = useInsight(timeline, ply)
  const { evaluation, solution } = insight
  const overlays = useOverlays()
  const showsOwnership = analysisOptions.use().showsOwnership
  const hover = view((state) => (evaluation ? state.hover : null))
  // The first stones of a setup own the whole board, which would bury the points that are to be clicked.
  const isOneSided = brush !== null && !(record.setup?.black.length && record.setup.white.length)
  const scene = useMemo((): Scene => {
    const plain = sceneAt(timeline, ply, board, {
      ...overlays,
      ...(isOneSided && { territory: false }),
    })
    if (hint !== null && hint >= 0)
      plain.marks.push({ point: hint, glyph: 'disc', colour: PAINT.candidate, name: t('Hint') })
    return withInsight(plain, { evaluation, solution }, board.player, hover, showsOwnership)
  }, [timeline, ply, board, overlays, isOneSided, hint, evaluation, solution, hover, showsOwnership])
  const describe = (point: number): string | undefined => {
    const candidate = evaluation?.candidates.find(({ move }) => move === point)
    if (!candidate || evaluation?.isBlind) return undefined
    const values = { rate: showRoughShare(candidate.winRate), visits: candidate.visits }
    return insight.isRecorded
      ? t('wins {rate}', values)
      : t('wins {rate} of {visits, plural, one {# visit} other {# visits}}', values)
  }
  const canPlay = !board.isOver && !opponent

  return (
    <Split
      name={translatable('Board and panel')}
      orientation="horizontal"
      initialPercent={35}
      minSizes={[380, 400]}
    >
      <div className="pane">
        <Stage
          scene={scene}
          view={view}
          onPick={brush === null ? play : paint}
          picksStones={brush !== null}
          describe={describe}
          tools={TOOLS}
        >
          <StageMessage opponent={opponent} />
        </Stage>
        <Transport
          ply={ply}
          length={timeline.moves.length}
          onSeek={seek}
          middle={<Autoplay timeline={timeline} ply={ply} />}
        >
          <CommandButton command="hint" icon={Lightbulb} disabled={board.isOver} />
        </Transport>
      </div>
      <StudyPanel {...{ place, board, insight, view }}>
        {brush === null ? (
          <MoveEntry board={board} onPlay={play} onRefuse={announce} canPlay={canPlay} canResign={canPlay} />
        ) : (
          <SetupTools brush={brush} player={board.player} isBlank={!record.setup} />
        )}
      </StudyPanel>
    </Split>
  )
}
