import { inEnglish, type Message, msg, type Translatable } from '../messages'
import type { Board } from '../rules/board'
import type { Game, Setup } from '../rules/setup'
import type { Shape } from '../rules/shape'
import type { Area } from '../rules/territory'
import type { Line } from '../rules/tree'
import type { ProblemCode, ReadErrorCode } from './problem-codes'

export type Tag = readonly [name: string, value: string]

/** A game as a file holds it. Every move in it is legal. */
export interface GameRecord {
  readonly shape: Shape
  readonly setup?: Setup
  /** The tags in the file's order, without Board and the setup tags. */
  readonly tags: readonly Tag[]
  readonly line: Line
  readonly statedScore: number | null
  /** A closing token such as `1-0` or `*`. */
  readonly result: string | null
}

export type ProblemKind = 'unreadable' | 'illegal' | 'score' | 'spelling' | 'encoding'

export interface Problem {
  severity: 'error' | 'warning'
  kind: ProblemKind
  code: ProblemCode
  /** The line and the column both count from 1. */
  line: number
  column: number
  message: string
  /** The same text as a value, for the window to translate. */
  msg?: Message
  /** The offending text. */
  text: string
  /** This is set if the text was left out of the record, so that a save or an export cannot keep it. */
  isLoss?: true
}

/**
 * The result of reading one game's text. After an error, the record holds the moves before it. `board` and `area`
 * describe the position at the end of the main line.
 */
export type Reading<End = Board> =
  | { record: GameRecord; board: End; area: Area; problems: Problem[] }
  | { record: null; board: null; problems: Problem[] }

/** Where one game lies in its file, so that it can be read again without the games before it. */
export interface Span {
  offset: number
  length: number
  /**
   * The line on which the game starts, counted from 1. For an SGF game this is negative, and the SGF reader gives all
   * three fields another meaning.
   */
  line: number
}

export function isSgfSpan({ line }: Span): boolean {
  return line <= 0
}

export const MAX_GAME_BYTES = 16 * 1024 * 1024

/** A scan meets many problems and reads the English of none, so `message` is formatted only when it is read. */
export function createProblem(details: Omit<Problem, 'message' | 'msg'>, text: Translatable): Problem {
  const { text: offendingText, ...others } = details
  if (typeof text === 'string') return { ...others, message: text, text: offendingText }
  return {
    ...others,
    get message(): string {
      return inEnglish(text)
    },
    set message(value) {
      Object.defineProperty(this, 'message', { value, writable: true, enumerable: true })
    },
    msg: text,
    text: offendingText,
  }
}

export function unreadable(message: Translatable, line = 1, code: ReadErrorCode = 'no-game'): Reading {
  return {
    record: null,
    board: null,
    problems: [
      createProblem({ severity: 'error', kind: 'unreadable', code, line, column: 1, text: '' }, message),
    ],
  }
}

/** The main line of a record, as a game. */
export function gameOf({ shape, setup, line }: GameRecord): Game {
  return { shape, setup, moves: line.moves }
}

export function firstError(problems: readonly Problem[]): Problem | undefined {
  return problems.find((problem) => problem.severity === 'error')
}

export function tagValue(record: GameRecord, name: string): string | undefined {
  return record.tags.find((tag) => tag[0] === name)?.[1]
}

/** Formats a problem as a compiler would: `games/a.tgn:14:5: White cannot play b0y: …`. */
export function showProblem(file: string, { severity, line, column, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`
}

/** The last sentence of the message for an error that stopped the main line. */
export function movesKeptMsg(count: number): Message | false {
  return (
    count > 0 &&
    msg(
      'tgn.movesKept',
      '{count, plural, one {The move before it was read.} other {The # moves before it were read.}}',
      { count },
    )
  )
}
