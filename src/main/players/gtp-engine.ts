import { messageOf } from '../../shared/errors'
import { showBoard } from '../../shared/notation/diagram'
import { fixedHandicap, MAX_GTP_SIZE, makeVertex, readVertex } from '../../shared/notation/gtp'
import { makeGoResult } from '../../shared/notation/statement'
import { PRODUCT, VERSION } from '../../shared/product'
import { Board } from '../../shared/rules/board'
import {
  BLACK,
  type Colour,
  type Move,
  NOWHERE,
  PASS,
  playerAfter,
  RESIGN,
  WHITE,
} from '../../shared/rules/moves'
import { resultOf } from '../../shared/rules/result'
import type { Setup } from '../../shared/rules/setup'
import { type Game, setupOf } from '../../shared/rules/setup'
import { checkShape, pointCount, type Shape } from '../../shared/rules/shape'

export type MoveSource = (game: Game, komi: number) => Promise<Move>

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

/** The engine's side of the Go Text Protocol, version 2. */
export class GtpEngine {
  hasQuit = false
  private shape: Shape = [19, 19, 1]
  private komi = 0
  private handicap: Setup | undefined
  /** The game after each command that changed it, for `undo`. */
  private history: Game[] = []

  private readonly commands: Record<string, (...words: string[]) => unknown> = {
    protocol_version: () => 2,
    name: () => `${PRODUCT} ${this.playerName}`,
    version: () => VERSION,
    known_command: (name) => Object.hasOwn(this.commands, name ?? ''),
    list_commands: () => Object.keys(this.commands).join('\n'),
    quit: () => {
      this.hasQuit = true
    },
    boardsize: (size) => this.resize([parseNumber(size), parseNumber(size), 1], MAX_GTP_SIZE),
    'trigo-shape': (x, y, z = '1') => this.resize([parseNumber(x), parseNumber(y), parseNumber(z)], Infinity),
    clear_board: () => this.resize(this.shape, Infinity),
    komi: (komi) => {
      this.komi = parseNumber(komi, /^[+-]?(\d+\.?\d*|\.\d+)$/)
    },
    fixed_handicap: (count) => this.placeFixed(parseNumber(count)),
    place_free_handicap: (count) => this.placeFreely(parseNumber(count)),
    set_free_handicap: (...vertices) =>
      void this.setHandicap(vertices.map((vertex) => readVertex(this.shape, vertex) ?? PASS)),
    play: (colour, vertex = '') => this.play(parseColour(colour), vertex),
    genmove: (colour) => this.generate(parseColour(colour)),
    undo: () => {
      if (!this.history.pop()) throw new Error('cannot undo')
    },
    showboard: () => `\n${showBoard(boardOf(this.game)).replaceAll('\n\n', '\n \n')}`,
    final_score: () => makeGoResult(resultOf(boardOf(this.game), this.komi)),
  }

  constructor(
    private readonly playerName: string,
    private readonly chooseMove: MoveSource,
  ) {}

  /** The whole response with its closing blank line, or nothing for a line that holds no command. */
  async answer(line: string): Promise<string> {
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
      return `=${id} ${(await this.commands[name](...parameters)) ?? ''}\n\n`
    } catch (error) {
      return `?${id} ${messageOf(error)}\n\n`
    }
  }

  private resize(shape: Shape, most: number): void {
    try {
      if (shape[0] > most) throw new RangeError()
      this.shape = checkShape(shape)
    } catch {
      throw new Error('unacceptable size')
    }
    this.history = []
    this.handicap = undefined
  }

  private checkEmpty(): void {
    if (boardOf(this.game).stones.some(Boolean)) throw new Error('board not empty')
  }

  /** Returns the vertices. */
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
    this.handicap = { black: points, white: [], player: WHITE }
    return points.map((point) => makeVertex(this.shape, point)).join(' ')
  }

  private placeFixed(count: number): string {
    const points = fixedHandicap(this.shape, count)
    if (count < 2 || points.length < count) throw new Error('invalid number of stones')
    return this.setHandicap(points)
  }

  /** The fixed points come first, and the player chooses the rest. Should it pass, any empty point will do. */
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
      const move = await this.chooseMove(game, this.komi)
      black.push(move >= 0 ? move : boardOf(game).legalPoints()[0])
    }
    return this.setHandicap(black)
  }

  private get game(): Game {
    return this.history.at(-1) ?? { shape: this.shape, setup: this.handicap, moves: [] }
  }

  /** GTP lets a colour move twice running, and play go on after two passes. Trigo needs a pass put in or taken out. */
  private gameBefore(colour: Colour): Game {
    const { shape, setup, moves: played } = this.game
    const moves = playerAfter(played.length, setup?.player) === colour ? played : [...played, PASS]
    if (moves.at(-1) !== PASS || moves.at(-2) !== PASS) return { shape, setup, moves }
    const reopened = { shape, setup, moves: moves.slice(0, -2) }
    const board = boardOf(reopened)
    // The passes have lifted any ko, which taking them out would bring back. A setup has none.
    if (board.ko !== NOWHERE) return { shape, setup: setupOf(board), moves: [] }
    return reopened
  }

  private play(colour: Colour, vertex: string): void {
    const move = readVertex(this.shape, vertex)
    if (move === undefined || move === RESIGN)
      throw new Error(/^[a-z]\d+$/i.test(vertex) ? 'illegal move' : 'syntax error')
    const game = this.gameBefore(colour)
    if (boardOf(game).refusal(move)) throw new Error('illegal move')
    this.history.push({ ...game, moves: [...game.moves, move] })
  }

  private async generate(colour: Colour): Promise<string> {
    const game = this.gameBefore(colour)
    const move = await this.chooseMove(game, this.komi)
    if (move !== RESIGN) this.history.push({ ...game, moves: [...game.moves, move] })
    return makeVertex(this.shape, move)
  }
}
