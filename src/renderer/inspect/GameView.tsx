import { Lightbulb } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { showRoughShare } from '../../shared/format'
import { t, translatable } from '../../shared/messages'
import { isMoveOf } from '../../shared/players/analysis'
import { MoveEntry } from '../board/MoveEntry'
import { sceneAt, useOverlays } from '../board/overlays'
import { PlaybackControls } from '../board/PlaybackControls'
import { Stage, useView } from '../board/Stage'
import { PALETTE, type Scene } from '../board/scene'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { Split } from '../client/Split'
import { Autoplay } from './Autoplay'
import { analysisOptions, useAnalysis, withAnalysis } from './analysis'
import { OverlayMenu } from './OverlayMenu'
import { useOpponent } from './opponent'
import { SetupTools } from './SetupTools'
import { SidePanel } from './SidePanel'
import { StageMessage } from './StageMessage'
import { paint } from './setup-editor'
import { type GameLocation, play, seek, setMessage, timelineOf, useInspect } from './store'
import { useGameCommands } from './use-game-commands'

const TOOLS = <OverlayMenu />

export function GameView({ location }: { location: GameLocation }): ReactNode {
  const { record, ply } = location
  const timeline = timelineOf(location)
  const view = useView('inspect', record.shape)
  const board = useMemo(() => timeline.boardAt(ply), [timeline, ply])
  const brush = useInspect((state) => state.brush)
  const hint = useInspect((state) => state.hint)
  const opponent = useOpponent(location, board)
  useGameCommands(location, board, view)
  useCommands({
    analysis() {
      analysisOptions.update(analysisOptions.get().isOn ? { isOn: false } : { isOn: true, tab: 'analysis' })
    },
  })

  const analysis = useAnalysis(timeline, ply)
  const { evaluation, solution } = analysis
  const overlays = useOverlays()
  const showsOwnership = analysisOptions.use().showsOwnership
  const hover = view((state) => (evaluation ? state.hover : null))
  // While a setup has only one colour, that colour owns the whole board, and its territory would hide the points to
  // click.
  const isOneSided = brush !== null && !(record.setup?.black.length && record.setup.white.length)
  const scene = useMemo((): Scene => {
    const plain = sceneAt(timeline, ply, board, {
      ...overlays,
      ...(isOneSided && { territory: false }),
    })
    if (hint !== null && hint >= 0)
      plain.marks.push({ point: hint, glyph: 'disc', colour: PALETTE.candidate, name: t('Hint') })
    return withAnalysis(plain, { evaluation, solution }, board, hover, showsOwnership)
  }, [timeline, ply, board, overlays, isOneSided, hint, evaluation, solution, hover, showsOwnership])
  const describe = (point: number): string | undefined => {
    const candidate = evaluation?.candidates.find((each) => isMoveOf(each, point))
    if (!candidate || evaluation?.isBlind) return undefined
    const values = { rate: showRoughShare(candidate.winRate), visits: candidate.visits }
    return analysis.isRecorded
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
        <PlaybackControls
          ply={ply}
          length={timeline.moves.length}
          onSeek={seek}
          middle={<Autoplay timeline={timeline} ply={ply} />}
        >
          <CommandButton command="hint" icon={Lightbulb} disabled={board.isOver} />
        </PlaybackControls>
      </div>
      <SidePanel {...{ location, board, analysis, view }}>
        {brush === null ? (
          <MoveEntry board={board} onPlay={play} onRefuse={setMessage} canPlay={canPlay} canResign={canPlay} />
        ) : (
          <SetupTools brush={brush} player={board.player} isBlank={!record.setup} />
        )}
      </SidePanel>
    </Split>
  )
}
