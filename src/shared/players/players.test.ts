import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Referee } from '../arena/referee'
import { Cancelled, neverCancelled } from '../errors'
import { parseMoves } from '../notation/coordinates'
import { Random } from '../random'
import { Board } from '../rules/board'
import { perShape } from '../rules/shape'
import { lookUpPosition, solveShape } from '../solver/table'
import { choices, games, legalMoves } from '../testing/games'
import { NaiveGame } from '../testing/naive.mjs'
import { createPlayerWith } from './engines'
import { parsePlayer } from './names'

const tableFor = perShape((shape) => solveShape(shape))
const player = (name, seed = 0, check = neverCancelled) =>
  createPlayerWith({ tableFor }, parsePlayer(name), { random: new Random(seed), check })
const turn = (shape, moves) => ({ board: Board.after(shape, moves), moves, komi: 0 })
const SEARCHERS = ['montecarlo:30', 'mcts:300', 'minimax:2', 'perfect']

it.each(['random', 'tidy', ...SEARCHERS])('%s plays legal moves, the same for the same seed', (name) => {
  fc.assert(
    fc.property(games(9, 20), fc.nat(), ({ shape, moves }, seed) => {
      const move = player(name, seed).chooseMove(turn(shape, moves))
      const naive = new NaiveGame(shape).playAll(moves)
      expect([...naive.legalPoints(), -1]).toContain(move)
      if (name === 'tidy' && move !== -1) expect(naive.isEye(move)).toBe(false)
      expect(player(name, seed).chooseMove(turn(shape, moves))).toBe(move)
    }),
    { numRuns: 40 },
  )
})

it.each(SEARCHERS)('%s ends a won game when its opponent passes', (name) => {
  expect(player(name).chooseMove(turn([3, 3, 1], [4, -1]))).toBe(-1)
})

it.each(['mcts:2000', 'montecarlo:300'])('%s never opens 3×3 with a corner or a pass, which lose', (name) => {
  for (let seed = 0; seed < 12; seed++)
    expect([1, 3, 4, 5, 7]).toContain(player(name, seed).chooseMove(turn([3, 3, 1], [])))
})

it.each(['montecarlo:4', 'mcts:30', 'minimax:2'])('%s never repeats a position', (name) => {
  for (const shape of [
    [4, 1, 1],
    [2, 2, 1],
    [2, 2, 2],
    [4, 3, 1],
  ]) {
    for (let seed = 0; seed < 25; seed++) {
      const bot = player(name, seed)
      const naive = new NaiveGame(shape)
      const moves = []
      const seen = new Set()
      while (moves.at(-1) !== -1 || moves.at(-2) !== -1) {
        seen.add(`${naive.player} ${naive.stones}`)
        moves.push(bot.chooseMove(turn(shape, moves)))
        naive.play(moves.at(-1))
        expect(moves.at(-1) >= 0 && seen.has(`${naive.player} ${naive.stones}`)).toBe(false)
      }
    }
  }
})

it('minimax takes four stones in atari', () => {
  const shape = [5, 5, 1] as const
  const moves = parseMoves(shape, 'ba aa bb ab b0 a0 by ay zz yy')
  expect(player('minimax:1').chooseMove(turn(shape, moves))).toBe(4)
})

it.each(['montecarlo:1000000', 'mcts:10000000', 'minimax:20'])('%s can be cancelled', (name) => {
  let checks = 0
  const check = () => {
    if (++checks > 100) throw new Cancelled()
  }
  expect(() => player(name, 0, check).chooseMove(turn([5, 5, 5], []))).toThrow(Cancelled)
})

it('mcts beats random on the large-board engine too', async () => {
  const ruling = await new Referee({ shape: [6, 6, 4], komi: 0 }).playOut(
    [player('random'), player('mcts:150')],
    neverCancelled,
  )
  expect(ruling.winner).toBe('white')
})

it('perfect wins what is won, and loses nothing that is drawn', async () => {
  const shapes = fc.constantFrom([2, 4, 1], [3, 3, 1], [2, 2, 2], [5, 1, 1])
  await fc.assert(
    fc.asyncProperty(
      shapes,
      choices(8),
      fc.constantFrom('random', 'mcts:50', 'perfect'),
      async (shape, picks, rival) => {
        const moves = legalMoves(shape, picks)
        const { value } = lookUpPosition(tableFor(shape), Board.after(shape, moves))
        const isBlack = moves.length % 2 === 0
        const sides = [player('perfect'), player(rival)]
        const { winner } = await new Referee({ shape, komi: 0 }, moves).playOut(
          isBlack ? sides : sides.reverse(),
          neverCancelled,
        )
        const me = isBlack ? 'black' : 'white'
        expect({ win: [me], draw: [me, 'draw'], lose: ['black', 'white', 'draw'] }[value]).toContain(winner)
      },
    ),
  )
})
