import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readTgn } from '../index'
import { constantModel } from '../testing/onnx'
import { sandbox } from '../testing/sandbox'

const close = (number) => expect.closeTo(number, 5)
const figuresOf = ({ worst, ...figures }) =>
  JSON.parse(JSON.stringify(figures, (_, each) => (typeof each === 'number' ? Number(each.toFixed(5)) : each)))

/** On the line a, 0, z. The model gives those the weights 1, 4 and 2, and the pass 1. */
function byHand() {
  const box = sandbox()
  box.write('m.onnx', constantModel([1, 4, 2, 1].map(Math.log), { value: 0.5 }))
  box.write('games/centre.tgn', '[Board 3x1]\n[Black "Ann"]\n\n1. 0 pass\n2. pass')
  box.write('games/edge.tgn', '[Board 3x1]\n\n1. a 0\n2. resign')
  return box
}

it('matches each metric as computed by hand', async () => {
  const { players } = await byHand().json('evaluate ./m.onnx --on games')
  // Beside a stone in the centre White can only pass, and in the other game it may not play on a.
  const chances = [4 / 8, 1, 1 / 4, 1 / 8, 4 / 7]
  expect(players).toMatchObject([
    {
      player: './m.onnx',
      games: 2,
      positions: 5,
      top1: close(3 / 5),
      logLoss: close(-chances.reduce((sum, chance) => sum + Math.log(chance), 0) / 5),
      valueError: close((3 * 1.5 ** 2 + 2 * 0.5 ** 2) / 5),
      ownershipError: null,
      searchTop1: null,
      calibration: [{ predicted: 0.75, observed: 0.4, positions: 5 }],
      calibrationError: close(0.35),
      // Black wins from the centre, and White once it has taken a.
      exactValueError: close((4 * 1.5 ** 2 + 0.5 ** 2) / 5),
      byStage: {
        opening: { positions: 2, top1: 0.5 },
        middle: { positions: 2, top1: 1 },
        end: { positions: 1 },
      },
    },
  ])
  expect(players[0].worst[0]).toMatchObject({
    where: { file: expect.stringContaining('centre.tgn'), game: 1 },
    ply: 2,
    played: 'pass',
    best: 'z',
    probability: close(1 / 4),
  })
})

it("takes the Library's filters, and leaves out what has no winner", { tags: 'slow' }, async () => {
  const box = byHand()
  expect((await box.json('evaluate ./m.onnx --on games --player Ann')).players).toMatchObject([
    { positions: 3, intervals: { top1: null } },
  ])
  box.write('games/open.tgn', '[Board 3x1]\n\n1. a z')
  box.write('games/wrong.tgn', '[Board 3x1]\n\n1. 0 0')
  const { players, notes } = await box.json('evaluate ./m.onnx --on games')
  expect(players[0].counts).toMatchObject({ top1: 7, valueError: 5 })
  expect(notes).toEqual([
    expect.stringContaining('1 invalid game'),
    expect.stringContaining('Unfinished games'),
  ])
})

it('finds the solver optimal, and a model in agreement with its own record', { tags: 'slow' }, async () => {
  const box = sandbox()
  await box.json('generate -c 6 -b 3x3 --black net --white net --opening 1 --komi 1.5 --record-search --seed 1')
  const { players } = await box.json('evaluate perfect net mcts:20 montecarlo:2 net:2 --on output')
  expect(players[0]).toMatchObject({ optimal: 1, exactValueError: 0, logLoss: null })
  expect(players[1].searchTop1).toBe(1)
  expect(players[2].ownershipError).toBeNull()
  expect(players[1].searchValueError).toBeLessThan(1e-6)
  expect(players[2].searchDivergence).toBeGreaterThan(10 * Math.abs(players[1].searchDivergence))
})

describe('on an export', () => {
  async function exported(format, ...flags) {
    const box = sandbox()
    await box.json(
      'generate -c 30 -b 4x3x2 --black tidy --white tidy --pass-chance 0.05 --until passes --seed 1',
    )
    await box.json('export output --to whole --split 60/40')
    await box.json(`export output --to set --split 60/40 --format ${format}`, ...flags)
    return box
  }

  it.each(['npz', 'jsonl', 'parquet'])(
    'gives the held-out games of %s the same metrics as their game files',
    { tags: 'slow' },
    async (format) => {
      const box = await exported(format)
      const [rows, files] = await Promise.all(
        ['set', 'whole/validation'].map((path) => box.json(`evaluate net net@1 --workers 1 --on ${path}`)),
      )
      expect(rows.split).toBe('validation')
      expect(rows.players[0].games).toBe(box.names('whole/validation').length)
      expect(rows.players.map(figuresOf)).toEqual(files.players.map(figuresOf))
      const [[row], [file]] = [rows, files].map(({ players }) => players[0].worst)
      const [game] = readTgn(readFileSync(file.where.file))
      expect(readTgn(row.where.tgn)[0].record.line.moves).toEqual(game.record.line.moves.slice(0, file.ply + 1))
    },
  )

  it('evaluates positions that are not consecutive', { tags: 'slow' }, async () => {
    const box = await exported('npz', '--distinct-positions', '--sample=0.3')
    const { players } = await box.json('evaluate net mcts:5 --on set --split train')
    expect(players[1].positions).toBeGreaterThan(50)
    expect(await box.run('evaluate net --on set --winner black')).toMatchObject({
      code: 2,
      err: expect.stringContaining('--winner'),
    })
    expect((await box.run('evaluate net --on set --split test')).err).toContain('no game in a test split')
    box.write(`set/validation/${box.names('set/validation')[0]}`, 'cut short')
    expect((await box.run('evaluate net --on set')).err).toMatch(/\.npz is damaged/)
  })
})

it('rates players on the ladder, and keeps its games only if asked', { tags: 'slow' }, async () => {
  const box = sandbox()
  const { players } = await box.json('evaluate random mcts:100 --ladder -b 3x3x3 --games 30')
  expect(
    players.map(({ ladder }) =>
      ladder.rungs.reduce((sum, { wins, draws, losses }) => sum + wins + draws + losses, 0),
    ),
  ).toEqual([30, 30])
  expect(players[1].ladder.elo).toBeGreaterThan(players[0].ladder.elo + 500)
  expect([box.names('.'), box.names('.home/cache/ladder')]).toEqual([[], []])
  const again = await box.json('evaluate mcts:100 --ladder -b 3x3x3 --games 30 -o kept')
  expect([again.players[0], box.names('kept').length]).toEqual([players[1], 30])
})

it('gives only a bound to a player who loses every game on the ladder', { tags: 'slow' }, async () => {
  const box = sandbox()
  const line = 'evaluate random --ladder -b 3x3x3 --games 10 --seed 1'
  // No win in 10 games puts the chance of one at 0.2589 or less, which is 183 below the rung's 2070.
  expect((await box.json(line)).players[0].ladder).toMatchObject({
    rungs: [{ elo: 2070, losses: 10 }],
    bound: { side: 'upper', elo: 1887 },
  })
  expect((await box.run(line)).out).toMatch(/Ladder Elo +≤ 1887\n/)
})

it.each([
  ['net', '--on must name'],
  ['tidy --on games', 'neither a policy nor a value'],
  ['net --on games --split test', 'needs an export'],
  ['net --on games --min-moves 9', 'under these filters'],
  ['net --on nowhere', 'nowhere'],
])('refuses %s', { tags: 'slow' }, async (line, cause) => {
  const { code, err } = await byHand().run(`evaluate ${line}`)
  expect([code > 0, err]).toEqual([true, expect.stringContaining(cause)])
})

it('ends a review of a folder with a summary for each player', { tags: 'slow' }, async () => {
  const box = byHand()
  box.write('games/edge.tgn', '[Board 3x1]\n[Black "Bo"]\n[White "Ann"]\n\n1. a 0\n2. resign')
  // Bo's one move turns a won game into a lost one.
  const { players } = await box.json('analyze games --player perfect --summary')
  expect(players.find(({ player }) => player === 'Bo')).toMatchObject({
    games: 1,
    moves: 1,
    meanLoss: 1,
    blunderRate: 1,
  })
  expect(players.find(({ player }) => player === 'Ann')).toMatchObject({
    games: 2,
    moves: 3,
    meanLoss: 0,
    blunders: 0,
  })
  expect((await box.run('analyze games --player perfect')).out).toMatch(
    /Blunder rate\n(.*\n){2}Bo .* 100.0%\n$/,
  )
  const { out, err } = await box.run('analyze games --player perfect --json')
  expect([out.trim().split('\n').length, err]).toEqual([2, expect.stringContaining('Blunder rate')])
})

it('measures the expected score against the final one, where the last board is the result', async () => {
  const box = sandbox()
  box.write('games/a.tgn', '[Board 3x1]\n\n1. 0 pass\n2. pass')
  box.write('games/b.tgn', '[Board 3x1]\n\n1. pass pass')
  box.write('games/open.tgn', '[Board 3x1]\n\n1. a z')
  // Best play gives B+3 in each position of the first game. The second ends level, after positions worth B+3 and W+3.
  const { players } = await box.json('evaluate perfect --on games')
  expect(players[0]).toMatchObject({ scoreError: close(6 / 5), counts: { scoreError: 5 } })
})
