import { messageOf } from '../../shared/errors'
import { showBoard } from '../../shared/notation/diagram'
import { MAX_GTP_SIZE, makeVertex, readVertex } from '../../shared/notation/gtp'
import { makeGoResult } from '../../shared/notation/statement'
import { PRODUCT, VERSION } from '../../shared/product'
import { Board } from '../../shared/rules/board'
import { BLACK, type Colour, type Move, PASS, playerAfter, RESIGN, WHITE } from '../../shared/rules/moves'
import { resultOf } from '../../shared/rules/result'
import { checkShape, type Shape } from '../../shared/rules/shape'

export type MoveSource = (shape: Shape, moves: Move[], komi: number) => Promise<Move>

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
  /** The moves after each command that changed them, for `undo`. */
  private history: Move[][] = []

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
    play: (colour, vertex = '') => this.play(parseColour(colour), vertex),
    genmove: (colour) => this.generate(parseColour(colour)),
    undo: () => {
      if (!this.history.pop()) throw new Error('cannot undo')
    },
    showboard: () => `\n${showBoard(this.board()).replaceAll('\n\n', '\n \n')}`,
    final_score: () => makeGoResult(resultOf(this.board(), this.komi)),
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
  }

  private board(): Board {
    return Board.after(this.shape, this.history.at(-1) ?? [])
  }

  /** GTP lets a colour move twice running, and play go on after two passes. Trigo needs a pass put in or taken out. */
  private movesBefore(colour: Colour): Move[] {
    const moves = [...(this.history.at(-1) ?? [])]
    if (playerAfter(moves.length) !== colour) moves.push(PASS)
    while (moves.at(-1) === PASS && moves.at(-2) === PASS) moves.length -= 2
    return moves
  }

  private play(colour: Colour, vertex: string): void {
    const move = readVertex(this.shape, vertex)
    if (move === undefined || move === RESIGN)
      throw new Error(/^[a-z]\d+$/i.test(vertex) ? 'illegal move' : 'syntax error')
    const moves = this.movesBefore(colour)
    if (Board.after(this.shape, moves).refusal(move)) throw new Error('illegal move')
    this.history.push([...moves, move])
  }

  private async generate(colour: Colour): Promise<string> {
    const moves = this.movesBefore(colour)
    const move = await this.chooseMove(this.shape, moves, this.komi)
    if (move !== RESIGN) this.history.push([...moves, move])
    return makeVertex(this.shape, move)
  }
}
