import { messageOf } from '../../shared/errors'
import { showBoard } from '../../shared/notation/diagram'
import { fitsVertices, fixedHandicap, isGtpShape, makeVertex, readVertex } from '../../shared/notation/gtp'
import { type GameRecord, tagValue } from '../../shared/notation/record'
import { makeGoResult, readPoints } from '../../shared/notation/result-text'
import { GROUP_STATUSES, groupsByStatus } from '../../shared/players/life-and-death'
import { PRODUCT, VERSION } from '../../shared/product'
import { Board } from '../../shared/rules/board'
import {
  BLACK,
  type Colour,
  type Move,
  makeColour,
  NOWHERE,
  PASS,
  playerAfter,
  RESIGN,
  WHITE,
} from '../../shared/rules/moves'
import { resultOf } from '../../shared/rules/result'
import { type Game, setupOf } from '../../shared/rules/setup'
import { checkShape, pointCount, type Shape } from '../../shared/rules/shape'
import { type GtpAnalyst, makeInfoLine, parseAnalysisWords, startAnalysis } from './gtp-analysis'
import { GtpClock, type TimeControl } from './gtp-clock'

/** Chooses a move. `deadline` is a time on the clock of `Date.now()`. */
export type MoveSource = (game: Game, komi: number, deadline?: number) => Promise<Move>
/** Throws if the file does not have a game whose first `moves` moves can be read. */
export type GameLoader = (path: string, moves: number) => GameRecord

function boardOf({ shape, moves, setup }: Game): Board {
  return Board.after(shape, moves, setup)
}

function parseColour(text = ''): Colour {
  if (!/^(b|black|w|white)$/i.test(text)) throw new Error('syntax error')
  return /^b/i.test(text) ? BLACK : WHITE
}

function parseNumber(text = '', pattern = /^\d+$/): number {
  if (!pattern.test(text)) throw new Error('syntax error')
  return Number(text)
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/

/** GTP has whole seconds, but servers also send fractions, and a time left that is below zero. */
function parseMilliseconds(seconds?: string): number {
  return Math.max(0, 1000 * parseNumber(seconds, DECIMAL))
}

/** Parses one size for a square board, or a width and a height, as in `9 13` or `9:13`. */
function parseFlatShape(words: string[]): Shape {
  const [width, height = width, ...more] = words.flatMap((word) => word.split(':'))
  if (more.length > 0) throw new Error('syntax error')
  return [parseNumber(width), parseNumber(height), 1]
}

/** The engine's side of the Go Text Protocol, version 2. */
export class GtpEngine {
  hasQuit = false
  private komi = 0
  /** The starting point, which is the empty board, a handicap or a loaded game. */
  private start: Game = { shape: [19, 19, 1], moves: [] }
  /** True if points are written as GTP vertices, such as `E3`. Otherwise they are TGN coordinates. */
  private hasVertices = true
  private control: TimeControl | undefined
  private clocks = { [BLACK]: new GtpClock(), [WHITE]: new GtpClock() }
  /** The game after each command that changed it, for `undo`. */
  private history: Game[] = []
  private stopAnalysis: (() => Promise<void>) | undefined

  private readonly commands: Record<string, (...words: string[]) => unknown> = {
    protocol_version: () => 2,
    name: () => `${PRODUCT} ${this.playerName}`,
    version: () => VERSION,
    known_command: (name) => Object.hasOwn(this.commands, name ?? ''),
    list_commands: () => Object.keys(this.commands).join('\n'),
    quit: () => {
      this.hasQuit = true
    },
    boardsize: (...sizes) => this.resize(parseFlatShape(sizes), true),
    rectangular_boardsize: (...sizes) => this.resize(parseFlatShape(sizes), true),
    'trigo-shape': (x, y, z = '1') => {
      const shape: Shape = [parseNumber(x), parseNumber(y), parseNumber(z)]
      this.resize(shape, isGtpShape(shape))
    },
    clear_board: () => this.resize(this.shape, this.hasVertices),
    komi: (komi) => {
      this.komi = parseNumber(komi, DECIMAL)
    },
    fixed_handicap: (count) => this.placeFixed(parseNumber(count)),
    place_free_handicap: (count) => this.placeFreely(parseNumber(count)),
    set_free_handicap: (...vertices) =>
      void this.setHandicap(vertices.map((vertex) => readVertex(this.shape, vertex, this.hasVertices) ?? PASS)),
    play: (colour, vertex = '') => this.play(parseColour(colour), vertex),
    genmove: (colour) => this.generate(parseColour(colour)),
    undo: () => {
      if (this.history.pop()) return
      if (this.start.moves.length === 0) throw new Error('cannot undo')
      this.start = { ...this.start, moves: this.start.moves.slice(0, -1) }
    },
    showboard: () => `\n${showBoard(boardOf(this.game)).replaceAll('\n\n', '\n \n')}`,
    final_score: () => makeGoResult(resultOf(boardOf(this.game), this.komi)),
    final_status_list: (status) => this.listGroups(status),
    time_settings: (main, period, stones) => {
      this.control = {
        main: parseMilliseconds(main),
        period: parseMilliseconds(period),
        stones: parseNumber(stones),
      }
      this.resetClocks()
    },
    time_left: (colour, time, stones) =>
      this.clocks[parseColour(colour)].set(parseMilliseconds(time), parseNumber(stones)),
    loadsgf: (path, move) => this.load(path, move === undefined ? Infinity : parseNumber(move)),
  }

  constructor(
    private readonly playerName: string,
    private readonly chooseMove: MoveSource,
    private readonly readGame: GameLoader,
    /** A player that only picks moves has none, and then the engine does not list `lz-analyze`. */
    private readonly analyst?: GtpAnalyst,
  ) {
    if (analyst) this.commands['lz-analyze'] = (...words) => this.analyse(analyst, words)
  }

  /** Stops a running analysis, and closes its response with a blank line. */
  async endAnalysis(): Promise<void> {
    if (!this.stopAnalysis) return
    await this.stopAnalysis()
    this.stopAnalysis = undefined
    this.analyst?.write('\n')
  }

  /**
   * Returns the whole response with its closing blank line, or an empty string if the line holds no command. For
   * `lz-analyze` it returns only the first line, and the analyst writes the rest.
   */
  async answer(line: string): Promise<string> {
    await this.endAnalysis()
    const words: string[] =
      line
        .split('#')[0]
        .replace(/[^\P{Cc}\t]/gu, '')
        .match(/\S+/g) ?? []
    if (words.length === 0) return ''
    const id = /^\d+$/.test(words[0]) ? words.shift() : ''
    const [name = '', ...parameters] = words
    try {
      if (!Object.hasOwn(this.commands, name)) throw new Error('unknown command')
      const result = await this.commands[name](...parameters)
      return this.stopAnalysis ? `=${id}\n` : `=${id} ${result ?? ''}\n\n`
    } catch (error) {
      return `?${id} ${messageOf(error)}\n\n`
    }
  }

  private resize(shape: Shape, hasVertices: boolean): void {
    try {
      if (hasVertices && !fitsVertices(shape)) throw new RangeError()
      this.start = { shape: checkShape(shape), moves: [] }
    } catch {
      throw new Error('unacceptable size')
    }
    this.hasVertices = hasVertices
    this.history = []
    this.resetClocks()
  }

  private resetClocks(): void {
    this.clocks = { [BLACK]: new GtpClock(this.control), [WHITE]: new GtpClock(this.control) }
  }

  /** Sets up the position before a move of the file's main line. Like GNU Go, it answers who is to play. */
  private load(path: string | undefined, moveNumber: number): string {
    if (path === undefined || moveNumber === 0) throw new Error('syntax error')
    const record = this.readGame(path, moveNumber - 1)
    const { shape, setup, line } = record
    const moves = line.moves.slice(0, moveNumber - 1).filter((move) => move !== RESIGN)
    this.resize(shape, fitsVertices(shape))
    this.start = { shape, setup, moves }
    this.komi = readPoints(tagValue(record, 'Komi') ?? '') ?? this.komi
    return makeColour(playerAfter(moves.length, setup?.player))
  }

  private checkEmpty(): void {
    if (boardOf(this.game).stones.some(Boolean)) throw new Error('board not empty')
  }

  /** Places Black's handicap stones, and returns their vertices. */
  private setHandicap(points: Move[]): string {
    this.checkEmpty()
    const { length } = points
    if (
      length < 2 ||
      length >= pointCount(this.shape) ||
      new Set(points).size < length ||
      points.some((point) => point < 0)
    )
      throw new Error('bad vertex list')
    this.history = []
    this.start = { shape: this.shape, setup: { black: points, white: [], player: WHITE }, moves: [] }
    return this.makeVertices(points)
  }

  private placeFixed(count: number): string {
    const points = fixedHandicap(this.shape, count)
    if (count < 2 || points.length < count) throw new Error('invalid number of stones')
    return this.setHandicap(points)
  }

  /**
   * The fixed handicap points are used first, and the player chooses the rest. If it passes, the first legal point is
   * taken.
   */
  private async placeFreely(count: number): Promise<string> {
    const { shape } = this
    if (count < 2 || count >= pointCount(shape)) throw new Error('invalid number of stones')
    this.checkEmpty()
    const black = fixedHandicap(shape, count)
    while (black.length < count) {
      const game: Game = {
        shape,
        moves: [],
        ...(black.length > 0 && { setup: { black: [...black], white: [], player: BLACK } }),
      }
      const move = await this.think(BLACK, game)
      black.push(move >= 0 ? move : boardOf(game).legalPoints()[0])
    }
    return this.setHandicap(black)
  }

  private get game(): Game {
    return this.history.at(-1) ?? this.start
  }

  private get shape(): Shape {
    return this.start.shape
  }

  private makeVertices(moves: Move[]): string {
    return moves.map((move) => makeVertex(this.shape, move, this.hasVertices)).join(' ')
  }

  /** Lists the groups that have a status, with one group on each line. */
  private listGroups(word: string | undefined): string {
    const status = GROUP_STATUSES.find((each) => each === word?.toLowerCase())
    if (!status) throw new Error('syntax error')
    return groupsByStatus(boardOf(this.game))
      [status].map((stones) => this.makeVertices(stones))
      .join('\n')
  }

  /**
   * Returns the game with `colour` to move. GTP lets a colour move twice in a row, and lets play continue after two
   * passes. Trigo's rules allow neither, so a pass is inserted, or two are removed.
   */
  private gameBefore(colour: Colour): Game {
    const { shape, setup, moves: played } = this.game
    const moves = playerAfter(played.length, setup?.player) === colour ? played : [...played, PASS]
    if (moves.at(-1) !== PASS || moves.at(-2) !== PASS) return { shape, setup, moves }
    const reopened = { shape, setup, moves: moves.slice(0, -2) }
    const board = boardOf(reopened)
    // The passes have lifted any ko ban, and removing them would restore it. A setup position has no ko ban.
    if (board.ko !== NOWHERE) return { shape, setup: setupOf(board), moves: [] }
    return reopened
  }

  private play(colour: Colour, vertex: string): void {
    const move = readVertex(this.shape, vertex, this.hasVertices)
    if (move === undefined || move === RESIGN)
      throw new Error(/^[a-z]\d+$/i.test(vertex) ? 'illegal move' : 'syntax error')
    const game = this.gameBefore(colour)
    if (boardOf(game).refusal(move)) throw new Error('illegal move')
    this.history.push({ ...game, moves: [...game.moves, move] })
  }

  private async generate(colour: Colour): Promise<string> {
    const game = this.gameBefore(colour)
    const move = await this.think(colour, game)
    if (move !== RESIGN) this.history.push({ ...game, moves: [...game.moves, move] })
    return this.makeVertices([move])
  }

  private analyse(analyst: GtpAnalyst, words: string[]): void {
    const { colour, milliseconds } = parseAnalysisWords(words)
    const { moves, setup } = this.game
    const game = this.gameBefore(colour ? parseColour(colour) : playerAfter(moves.length, setup?.player))
    const board = boardOf(game)
    this.stopAnalysis = startAnalysis(analyst, { game, komi: this.komi, milliseconds }, (evaluation) =>
      makeInfoLine(evaluation, board, (line) => this.makeVertices(line)),
    )
  }

  private async think(colour: Colour, game: Game): Promise<Move> {
    const clock = this.clocks[colour]
    const start = Date.now()
    const budget = clock.timeBudget(boardOf(game).stones.filter((stone) => !stone).length)
    const move = await this.chooseMove(game, this.komi, budget === undefined ? undefined : start + budget)
    clock.charge(Date.now() - start)
    return move
  }
}
