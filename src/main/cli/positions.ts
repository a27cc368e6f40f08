// The analysis of single positions by `analyze`: where they come from, and their output as text, JSON and CSV.

import { KOMI_OPTION } from '../../shared/arena/options'
import { UsageError, UserError } from '../../shared/errors'
import { showCounted, showShare } from '../../shared/format'
import { checkedBoard } from '../../shared/notation/coordinates'
import { komiOf } from '../../shared/notation/outcome'
import { type GameRecord, gameOf } from '../../shared/notation/record'
import { type Fields, type OptionTable, parseOptions, wholeNumber } from '../../shared/options'
import { showExpectedLead } from '../../shared/players/analysis'
import type { Evaluation } from '../../shared/players/player'
import { showIllegalShare, winRateOf } from '../../shared/players/review'
import { makeColour, showColour } from '../../shared/rules/moves'
import { pointsFor, resultOf, showResult } from '../../shared/rules/result'
import type { Game } from '../../shared/rules/setup'
import { makeShape, parseShape, showShape } from '../../shared/rules/shape'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import { makeCsv } from '../files/csv'
import type { PositionRequest } from '../players/tasks'
import { type CandidateJson, makeCandidates, rounded, showCandidates } from './candidates'
import { MOVES_OPTION, parseMovesOption } from './moves-option'
import { PLAY_OUT_COLUMNS, type PlayOutReport, playOutCellsOf } from './play-outs'

export const POSITION_OPTIONS = {
  at: {
    describe: 'Analyse only the position after this many moves of each game',
    example: '20',
    parse: wholeNumber(0, 1_000_000_000),
  },
  board: {
    alias: 'b',
    describe: 'Analyse one position on this board, instead of files',
    example: '3x3x3',
    parse: parseShape,
  },
  moves: { ...MOVES_OPTION, example: '000 a00' },
  komi: KOMI_OPTION,
} satisfies OptionTable

export interface AnalysedPosition {
  /** The game that the position comes from, unless it was given by its moves. */
  source?: { file: string; game: number }
  request: PositionRequest
  evaluation: Evaluation
}

/** Returns the position of `--board`, or undefined if the games are in files. */
export function typedPosition(
  fields: Fields<typeof POSITION_OPTIONS>,
  paths: string[],
): (Game & { komi: number }) | undefined {
  const { at, board: shape, moves, komi } = parseOptions(POSITION_OPTIONS, fields)
  if (paths.length > 0) {
    const flag = (['board', 'moves', 'komi'] as const).find((name) => fields[name] !== undefined)
    if (!flag) return undefined
    throw new UsageError(
      `--${flag} describes a position without a file, and "${paths[0]}" was given too. For a position of a game, use --at.`,
    )
  }
  if (!shape)
    throw new UsageError('trigo analyze needs PATH…, or a position as in --board 3x3x3 --moves "000 a00".')
  if (at !== undefined) throw new UsageError('--at needs a file. With --board, give the moves with --moves.')
  return { shape, moves: parseMovesOption(shape, moves), komi }
}

/** Returns the position after `at` moves of the main line, or else the last one. */
export function positionIn(record: GameRecord, at?: number): Game & { komi: number } {
  const game = gameOf(record)
  if (at !== undefined && at > game.moves.length)
    throw new UserError(
      `--at ${at} is past the end of the game, which has ${showCounted(game.moves.length, 'move')}.`,
    )
  return { ...game, moves: game.moves.slice(0, at), komi: komiOf(record) }
}

interface PositionJson {
  board: string
  at: number
  komi: number
  analyst: string
  /** The player to move. */
  player: string
  isOver: boolean
  /** The win rate of the player to move. */
  winRate: number | null
  blackWinRate: number | null
  expectedScore: number | null
  illegalShare?: number
  candidates: CandidateJson[]
}

/** A finished game has its result in place of estimates, and no score if it was resigned. */
export function positionJsonOf({ request, evaluation }: AnalysedPosition): PositionJson {
  const { shape, moves, setup, komi = 0 } = request
  const board = checkedBoard(shape, moves, setup)
  const { player, isOver, resigned } = board
  const score = scoreOf(measureArea(board))
  const { winRate, expectedScore } = !isOver
    ? { ...evaluation, ...(evaluation.isBlind && { winRate: undefined }) }
    : resigned
      ? { winRate: 1, expectedScore: undefined }
      : { winRate: pointsFor(player, score, komi), expectedScore: score }
  return {
    board: makeShape(shape),
    at: moves.length,
    komi,
    analyst: request.player.name,
    player: makeColour(player),
    isOver,
    winRate: rounded(winRate),
    blackWinRate: winRate === undefined ? null : rounded(winRateOf(player, winRate)),
    expectedScore: rounded(expectedScore, 2),
    illegalShare: evaluation.illegal,
    candidates: makeCandidates(shape, player, evaluation),
  }
}

export function showPosition(position: AnalysedPosition): string {
  const { source, request } = position
  const { at, komi, analyst, winRate, expectedScore, illegalShare, candidates } = positionJsonOf(position)
  const board = checkedBoard(request.shape, request.moves, request.setup)
  const place = [
    source ? `${source.file}, game ${source.game}` : showShape(board.shape),
    at > 0 && `after ${showCounted(at, 'move')}`,
    komi !== 0 && `komi ${komi}`,
  ]
    .filter(Boolean)
    .join(', ')
  if (board.isOver) return `${place}: The game is over, and its result is ${showResult(resultOf(board, komi))}.`
  const mover = showColour(board.player)
  const estimates = [
    winRate !== null && `${mover} wins ${showShare(winRate)}.`,
    expectedScore !== null && `The expected result is ${showExpectedLead(expectedScore, komi)}.`,
  ]
  return [
    `${place}: ${mover} to play, by ${analyst}`,
    estimates.filter(Boolean).join(' '),
    showCandidates(candidates, komi),
    illegalShare !== undefined && showIllegalShare(analyst, illegalShare),
  ]
    .filter(Boolean)
    .join('\n')
}

export function positionCsvHeader(hasPlayOuts: boolean): string {
  const analysis = 'file,game,at,player,move,equivalent,win_rate,expected_score,points_lost,visits'
  return [analysis, ...(hasPlayOuts ? PLAY_OUT_COLUMNS : [])].join(',')
}

/** Returns a row for each candidate. */
export function makePositionCsv(position: AnalysedPosition, playOuts?: PlayOutReport): string {
  const { file = null, game = null } = position.source ?? {}
  const { at, player, candidates } = positionJsonOf(position)
  const rows = candidates.map(({ move, equivalent, winRate, expectedScore, pointsLost, visits }, rank) => [
    file,
    game,
    at,
    player,
    move,
    equivalent.join(' '),
    winRate,
    expectedScore,
    pointsLost,
    visits,
    ...(playOuts ? playOutCellsOf(playOuts, position.evaluation.candidates[rank].move) : []),
  ])
  return makeCsv(rows).trimEnd()
}
