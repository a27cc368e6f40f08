// Uses every value and type that the library of 0.1.0 exports, and prints what came of it.

import {
  type Area,
  type BatchProgress,
  type BatchSummary,
  BLACK,
  Board,
  type Colour,
  coordinatesOf,
  createPlayer,
  EMPTY,
  type GameRecord,
  type GenerateOptions,
  generateBatch,
  generateGames,
  type Move,
  makeMove,
  makeShape,
  makeTgn,
  measureArea,
  PASS,
  type Player,
  type Problem,
  parseLegalMove,
  parseShape,
  playGame,
  pointAt,
  RESIGN,
  type Reading,
  type Ruling,
  readTgn,
  recordOf,
  type Shape,
  scoreOf,
  type Turn,
  UsageError,
  UserError,
  WHITE,
} from 'trigo-workbench'

const box: Shape = parseShape('4x3x2')
const flat: Shape = [4, 3, 1]

function positionOf(board: Board) {
  const { shape, ko, passes, resigned, captures, isOver } = board
  const player: Colour = board.player
  return { shape, stones: board.stones.join(''), player, ko, passes, resigned, captures, isOver }
}

function movesOf(shape: Shape, text: string): Move[] {
  const board = new Board(shape)
  return text.split(' ').map((word) => {
    const move = parseLegalMove(board, word)
    board.play(move)
    return move
  })
}

async function faultOf(action: () => unknown) {
  try {
    await action()
    return 'none'
  } catch (error) {
    return { isUserError: error instanceof UserError, isUsageError: error instanceof UsageError || undefined }
  }
}

// White has just taken a ko at b0.
const koMoves = movesOf(flat, 'ba ya a0 z0 bz yz y0 b0')
const ko = Board.after(flat, koMoves)
const ended = ko.clone()
ended.play(PASS)
ended.play(PASS)
const area: Area = measureArea(ko)

const rules = {
  constants: { EMPTY, BLACK, WHITE, PASS, RESIGN },
  shapes: [box, makeShape(box), makeShape(parseShape('9*9'))],
  point: [pointAt(box, [2, 1, 1]), coordinatesOf(box, 17)],
  names: [17, PASS, RESIGN].map((move) => makeMove(box, move)),
  ko: positionOf(ko),
  ended: positionOf(ended),
  copied: positionOf(new Board(flat).copy(ko)),
  cleared: positionOf(ko.clone().clear()),
  legal: ko.legalPoints(),
  refusals: [...Array(13).keys(), PASS].map((move) => ko.refusal(move) ?? 'legal'),
  suicide: Board.after(flat, movesOf(flat, 'ba zz a0')).refusal(0),
  afterTheEnd: ended.refusal(0),
  area,
  score: scoreOf(area),
}

function readingOf(reading: Reading) {
  const problems: Problem[] = reading.problems
  if (!reading.record) return { record: reading.record, board: reading.board, problems }
  return { record: reading.record, board: positionOf(reading.board), area: reading.area, problems }
}

const noted = '[Black "Zoë"]\n[Board 3x3]\n1. 00 { Centre } aa ( 1... a0 2. 0a ) 2. Pass *\n'
const byHand: GameRecord = {
  shape: flat,
  tags: [['Round', '2']],
  line: { moves: [4, 7], comments: { 1: 'A note' }, variations: {} },
  statedScore: null,
  result: '1-0',
}

const notation = {
  text: readTgn(noted).map(readingOf),
  encoded: readTgn(new TextEncoder().encode('[Board 2x2]\n1. aa\n; +4\n\n[Board 2x2]\n1. aa aa\n')).map(
    readingOf,
  ),
  empty: readTgn('').map(readingOf),
  compact: makeTgn(recordOf(flat, koMoves)),
  tagged: makeTgn(recordOf(flat, [...koMoves, RESIGN], [['White', 'Ada']])),
  byHand: makeTgn(byHand),
}

const turns: number[][] = []
let closed = 0
const firstLegal: Player = {
  async chooseMove({ board, moves, komi }: Turn) {
    turns.push([moves.length, komi])
    return board.legalPoints()[0] ?? PASS
  },
  close: () => void closed++,
}
const cut: Ruling = await playGame(flat, createPlayer('tidy', 1), firstLegal, { komi: 0.5, maxMoves: 6 })
const start: Turn = { board: new Board([3, 3, 1]), moves: [], komi: 0 }
const [candidate] = createPlayer('mcts:50', 1).evaluate?.(start).candidates ?? []
const names = ['random', 'tidy', 'montecarlo:3', 'mcts:30', 'minimax:2', 'perfect']

const players = {
  cut,
  turns,
  closed,
  whole: await playGame(flat, createPlayer('mcts:30', 2), createPlayer('tidy', 3)),
  forfeitWinner: (await playGame(flat, { chooseMove: () => 0 }, { chooseMove: () => 0 })).winner,
  firstMoves: await Promise.all(names.map((name) => createPlayer(name, 4).chooseMove(start))),
  unseeded: typeof (await createPlayer('random').chooseMove(start)),
  candidate: [candidate.move, candidate.winRate, candidate.visits, candidate.line[0]].map(
    (each) => typeof each,
  ),
}

async function collect(games: AsyncIterable<GameRecord>): Promise<GameRecord[]> {
  const records = []
  for await (const record of games) records.push(record)
  return records
}

const options: GenerateOptions = {
  count: 6,
  board: '3x3x2',
  moves: '4-8',
  until: 'passes',
  passChance: 0.1,
  black: 'tidy',
  white: 'random',
  opening: 1,
  moveTime: 5000,
  seed: '5',
  style: 'compact',
  gamesPerFile: 2,
  workers: 1,
  shard: '1/2',
  queue: undefined,
  queueWait: 1,
  output: 'batch',
}
const reports: BatchProgress[] = []
const summary: BatchSummary = await generateBatch(options, { onProgress: (each) => reports.push(each) })

const generation = {
  records: await collect(generateGames(options)),
  slow: await collect(generateGames({ count: 1, board: '3x3', black: 'mcts:10', moves: 6, seed: 6 })),
  byDefault: (await collect(generateGames())).length,
  summary,
  progress: reports.at(-1),
  plain: (await generateBatch({ count: 1, output: 'plain' })).status,
  cancelled: (await generateBatch({ output: 'cancelled' }, { signal: AbortSignal.abort() })).status,
}

const faults = {
  shape: await faultOf(() => parseShape('5x')),
  move: await faultOf(() => parseLegalMove(ko, 'y0')),
  player: await faultOf(() => createPlayer('./bot.mjs')),
  option: await faultOf(() => generateBatch({ count: -1 })),
  made: [new UserError('a'), new UsageError('b')].map((error) => [String(error), error instanceof UserError]),
}

console.log(JSON.stringify({ ...rules, ...notation, ...players, ...generation, faults }))
