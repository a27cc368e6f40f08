// Turns a parsed SGF game into a record by replaying it under Trigo's rules. SGF names the colour of each move and can
// add stones at any time, while a record has one setup and alternating moves, so some games are adjusted with a
// warning.

import { type CancelCheck, msgOf, UserError } from '../../errors'
import { excerpt } from '../../format'
import { joinSentences, msg, type Translatable } from '../../messages'
import { BLACK, type Colour, PASS, RESIGN, WHITE } from '../../rules/moves'
import { type Setup, setupOf } from '../../rules/setup'
import { checkShape, pointCount, type Shape } from '../../rules/shape'
import { measureArea } from '../../rules/territory'
import { MAX_VARIATION_DEPTH } from '../../rules/tree'
import { explainSetupError } from '../coordinates'
import { LineBuilder } from '../line-builder'
import type { ReadErrorCode } from '../problem-codes'
import { movesKeptMsg, type Reading } from '../record'
import { type EncodingWarning, Source } from '../source'
import { GameInfo } from './game-info'
import { type SgfStep, stepsFrom } from './steps'
import type { SgfGame, SgfNode } from './tree'

type MoveStep = Extract<SgfStep, { kind: 'move' }>

const STEPS_PER_CHECK = 256

/** Why a line cannot be followed further. */
interface Stop {
  code: ReadErrorCode
  offset: number
  message: Translatable
}

function shapeOf(game: string | undefined, size = '19'): Shape {
  if (game !== undefined && game !== '1')
    throw new UserError(
      msg('sgf.notGo', 'This SGF is not a game of Go: it has GM[{game}].', { game: excerpt(game) }),
    )
  const [width, height = width] = size
    .normalize('NFKC')
    .split(/[:x*×]/)
    .map(Number)
  if (Number.isNaN(width + height))
    throw new UserError(
      msg('sgf.badSize', 'SZ[{size}] is not a board. Write it as SZ[19] or SZ[9:13].', { size: excerpt(size) }),
    )
  return checkShape([width, height, 1])
}

/** The colour of the next stone at or after each step. */
function nextColours(steps: SgfStep[]): (Colour | undefined)[] {
  const colours: (Colour | undefined)[] = Array(steps.length + 1)
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i]
    colours[i] = step.kind === 'move' && step.move !== PASS ? step.colour : colours[i + 1]
  }
  return colours
}

/** The prose in the text around a game, such as a title or a mail, without any code fence. */
function proseOf(text: string): string {
  const prose = text.replace(/(?:```|~~~)\w*|\ufeff|(?![\n\t])\p{Cc}/gu, '').trim()
  return /[\p{L}\p{N}]/u.test(prose) ? prose : ''
}

class SgfReader {
  private readonly info: GameInfo
  private shape: Shape = [19, 19, 1]

  constructor(
    private readonly source: Source,
    private readonly game: SgfGame,
  ) {
    this.info = new GameInfo(game.root)
  }

  read(): Reading {
    const { source, game, info } = this
    const { problems } = source
    try {
      this.shape = shapeOf(this.infoValue('GM'), this.infoValue('SZ'))
    } catch (error) {
      source.error('bad-board', 0, msgOf(error))
      return { record: null, board: null, problems }
    }
    const { shape } = this
    const { setup, steps } = this.takeSetup(stepsFrom(game.root, shape, info))
    const setupError = setup && explainSetupError(shape, setup)
    if (setupError) {
      source.error('illegal-setup', 0, setupError)
      return { record: null, board: null, problems }
    }
    const line = LineBuilder.main(shape, setup)
    line.comment(proseOf(game.before))
    // Whether a game ends in Resign counts in its fingerprint, so the spellings that give that move must not change.
    const resigner = { 'B+R': WHITE, 'W+R': BLACK }[info.value('RE')?.slice(0, 3) ?? '']
    const stop = this.follow(steps, line, resigner)
    if (stop) {
      source.error(stop.code, stop.offset, joinSentences(stop.message, movesKeptMsg(line.moves.length)))
      line.comment(`Not read: ${source.text.slice(stop.offset)}`)
    }
    line.comment(proseOf(game.after))
    const record = {
      shape,
      tags: info.tags(shape, source),
      line: line.build(),
      statedScore: null,
      result: null,
      ...(setup && { setup }),
    }
    return { record, board: line.board, area: measureArea(line.board), problems }
  }

  private infoValue(key: string): string | undefined {
    return this.info.value(key)?.trim()
  }

  private warn(offset: number, message: Translatable, topic?: string): void {
    this.source.warn('spelling', offset, message, topic)
  }

  /** Returns Black's first moves if they are really a handicap, which is how some programs write one. */
  private handicapMoves(steps: SgfStep[], hasSetup: boolean): MoveStep[] {
    const moves = steps.filter((step) => step.kind === 'move')
    const end = moves.findIndex(({ colour, move }) => colour !== BLACK || move === PASS)
    const run = end < 0 ? moves : moves.slice(0, end)
    if (hasSetup || run.length < 2 || new Set(run.map(({ move }) => move)).size < run.length) return []
    // If a variation branches off among these moves, they belong to a tree of openings and are not a handicap.
    if (steps.slice(0, steps.indexOf(run[run.length - 1])).some(({ kind }) => kind === 'fork')) return []
    if (Number(this.infoValue('HA')) !== run.length)
      this.warn(
        run[0].offset,
        msg('sgf.movesAsHandicap', 'Black plays the first {run} moves, so they were read as a handicap.', {
          run: run.length,
        }),
      )
    return run
  }

  /** Separates the position before the first move from the remaining steps. */
  private takeSetup(all: SgfStep[]): { setup: Setup | undefined; steps: SgfStep[] } {
    const first = all.findIndex(({ kind }) => kind === 'move' || kind === 'error')
    const before = (first < 0 ? all : all.slice(0, first)).filter((step) => step.kind === 'setup')
    const stones = new Uint8Array(pointCount(this.shape))
    for (const { stone, points } of before) for (const point of points) stones[point] = stone
    const handicap = this.handicapMoves(all, stones.some(Boolean))
    for (const { move } of handicap) stones[move] = BLACK

    const taken = new Set<SgfStep>([...before, ...handicap])
    const last = all.findLastIndex((step) => taken.has(step))
    const steps = all.filter((step, i) => {
      if (step.kind !== 'fork' || i > last) return !taken.has(step)
      this.source.leaveOut(
        step.offset,
        msg('sgf.setupVariationLeftOut', 'A variation that starts from other setup stones was left out.'),
      )
      return false
    })
    const mover = steps.find((step) => step.kind === 'move')?.colour
    const isHandicap = Number(this.infoValue('HA')) > 1 || handicap.length > 0
    if (isHandicap && mover === WHITE && !stones.some(Boolean))
      this.warn(
        0,
        msg(
          'sgf.handicapWithoutStones',
          'The game has a handicap but names no stones for it, so it starts from the empty board.',
        ),
      )
    const named = { b: BLACK, 1: BLACK, w: WHITE, 2: WHITE }[this.infoValue('PL')?.[0].toLowerCase() ?? ''] as
      | Colour
      | undefined
    const player = mover ?? named ?? (isHandicap && stones.includes(BLACK) ? WHITE : BLACK)
    return { setup: setupOf({ stones, player }), steps }
  }

  /** Plays the steps onto a line. A pass is inserted or dropped wherever the colours do not alternate. */
  private follow(steps: SgfStep[], line: LineBuilder, resigner?: number): Stop | undefined {
    const next = nextColours(steps)
    const forks: SgfNode[] = []
    const play = (move: number, offset: number): Stop | undefined => {
      const refusal = line.play(move)
      if (refusal) return { code: line.codeOf(move), offset, message: refusal }
      for (const variation of forks.splice(0)) this.branch(variation, line)
      return undefined
    }
    for (const [i, step] of steps.entries()) {
      if (i % STEPS_PER_CHECK === 0) this.source.check()
      const { offset } = step
      const { board } = line
      let stop: Stop | undefined
      if (step.kind === 'fork') forks.push(step.variation)
      else if (step.kind === 'comment') line.comment(step.text)
      else if (step.kind === 'error') stop = { code: step.code, offset, message: step.message }
      else if (step.kind === 'setup') {
        if (step.points.every((point) => board.stones[point] === step.stone)) continue
        if (next[i] === undefined && !line.parent)
          this.source.leaveOut(
            offset,
            msg(
              'sgf.trailingSetupLeftOut',
              'Stones that are added or removed after the last move were left out.',
            ),
          )
        else
          stop = {
            code: 'bad-setup',
            offset,
            message: msg(
              'sgf.setupDuringPlay',
              'Trigo cannot express stones that are added or removed (AB, AW, AE) once play has begun.',
            ),
          }
      } else if (step.move !== PASS) {
        if (step.colour !== board.player) {
          this.warn(
            offset,
            step.colour === BLACK
              ? msg('sgf.blackOutOfTurn', 'Black moves out of turn, so a pass was inserted before the move.')
              : msg('sgf.whiteOutOfTurn', 'White moves out of turn, so a pass was inserted before the move.'),
            'turn',
          )
          stop = play(PASS, offset)
        }
        stop ??= play(step.move, offset)
      } else if (next[i] === board.player)
        this.source.leaveOut(
          offset,
          msg(
            'sgf.passesLeftOut',
            'Play continues after passes that would end a game of Trigo, so they were left out.',
          ),
          'passes',
        )
      else if (!board.isOver) stop = play(PASS, offset)
      if (stop) return stop
    }
    if (resigner && resigner === line.board.player && !line.board.isOver) play(RESIGN, 0)
    for (const { offset } of forks)
      this.source.leaveOut(
        offset,
        msg('sgf.trailingVariationLeftOut', 'A variation after the last move was left out.'),
      )
    return undefined
  }

  /** Reads a variation. The game is valid without it, so an error in it is only a warning. */
  private branch(first: SgfNode, line: LineBuilder): void {
    if (line.depth >= MAX_VARIATION_DEPTH) {
      this.source.leaveOut(
        first.offset,
        msg('sgf.variationsTooDeep', 'Variations more than {maxVariationDepth} deep were left out.', {
          maxVariationDepth: MAX_VARIATION_DEPTH,
        }),
      )
      return
    }
    const variation = line.branch()
    const stop = this.follow(stepsFrom(first, this.shape, this.info), variation)
    if (stop)
      this.source.leaveOut(
        stop.offset,
        msg('sgf.variationCutShort', '{message} The rest of this variation was left out.', {
          message: stop.message,
        }),
      )
    line.addVariation(variation)
  }
}

/** Reads one game from `splitSgf`. Errors in the text are returned as problems, and only `check` can throw. */
export function readSgfGame(
  game: SgfGame,
  encodingWarnings: readonly EncodingWarning[] = [],
  check?: CancelCheck,
): Reading {
  const source = new Source(game.text, game.line, encodingWarnings, check)
  for (const { offset, message, isLoss } of game.warnings)
    if (isLoss) source.leaveOut(offset, message)
    else source.warn('spelling', offset, message)
  return new SgfReader(source, game).read()
}
