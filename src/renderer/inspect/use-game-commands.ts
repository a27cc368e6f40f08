import { UserError } from '../../shared/errors'
import { msg, t, withoutTranslating } from '../../shared/messages'
import { makeSvg } from '../../shared/notation/diagram'
import { komiTags, showTitle } from '../../shared/notation/outcome'
import { makeTgn, recordOf } from '../../shared/notation/write'
import type { Board } from '../../shared/rules/board'
import { PASS, RESIGN, showScore } from '../../shared/rules/moves'
import { makeShape } from '../../shared/rules/shape'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import { currentOverlays } from '../board/overlays'
import type { ViewStore } from '../board/view'
import { useCommands } from '../client/commands'
import { openScreen } from '../client/navigation'
import { copyText, download } from '../client/transfer'
import { askForHint } from './opponent'
import { save, saveAs, stemOf } from './saving'
import { chooseBrush, startEditing } from './setup-editor'
import {
  type GameLocation,
  makeMainLine,
  play,
  removeCurrentMove,
  stepHistory,
  switchVariation,
  timelineOf,
  useInspect,
} from './store'

/** Handles the commands of an open game. */
export function useGameCommands(location: GameLocation, board: Board, view: ViewStore): void {
  const { record, ply } = location
  const { moves, komi } = timelineOf(location)
  const fileName = (extension: string): string =>
    `${stemOf(useInspect.getState().document)}-${ply}.${extension}`
  useCommands({
    save,
    saveAs,
    undo: () => stepHistory('undos'),
    redo: () => stepHistory('redos'),
    copy: () => copyText(makeTgn(record), t('Copied the game as TGN.')),
    pass: () => play(PASS),
    resign: () => play(RESIGN),
    removeMove: removeCurrentMove,
    makeMainLine,
    copyLine: () =>
      copyText(
        makeTgn(recordOf(record.shape, moves, komiTags(komi), record.setup)),
        t('Copied this line as TGN.'),
      ),
    editPosition: () => (useInspect.getState().brush === null ? startEditing() : chooseBrush(null)),
    previousVariation: () => switchVariation(-1),
    nextVariation: () => switchVariation(1),
    hint: askForHint,
    generateHere() {
      if (record.setup)
        throw new UserError(
          msg('inspect.batchFromSetup', 'A batch starts from moves alone, and this game has a setup.'),
        )
      if (board.isOver)
        throw new UserError(
          msg('inspect.batchFromFinishedGame', 'The game is over here. Go back a move or more.'),
        )
      const text = makeTgn({ ...recordOf(record.shape, moves.slice(0, ply)), statedScore: null })
      const from = text.replace(/\s+/g, ' ').trim()
      const starts = { from, at: String(ply), board: makeShape(record.shape), komi: komi ? String(komi) : '' }
      openScreen('generate', { type: 'startFromGames', starts })
    },
    async savePng() {
      const name = fileName('png')
      const picture = await view.getState().takePicture?.()
      if (!picture)
        throw new UserError(
          msg(
            'inspect.no3dView',
            'No 3D view is showing, so there is none to save. Save the slices as SVG instead.',
          ),
        )
      download(name, picture)
    },
    saveSvg() {
      const { territory, lastMove } = currentOverlays()
      const title = withoutTranslating(() =>
        showTitle(record, `move ${ply}  ${showScore(scoreOf(measureArea(board)))}`),
      )
      const svg = makeSvg(board, {
        title,
        axis: view.getState().axis,
        territory,
        lastMove: lastMove ? moves[ply - 1] : undefined,
      })
      download(fileName('svg'), new Blob([svg], { type: 'image/svg+xml' }))
    },
  })
}
