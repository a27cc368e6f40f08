import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readNpz } from '../datasets/npz'
import { isRunning } from '../files/lease'
import { constantModel } from '../testing/onnx'
import { isUnix, sandbox, until } from '../testing/sandbox'
import { FAKE_TRAINER } from '../testing/trainer'

/** These flags leave out the steps of a round that most tests do not look at. */
const NO_EXTRAS = '--panel none --value-games 0 --restarts 0 --workers 1'
const SMALL =
  '--board 3x3x3 --teacher mcts:5 --first-games 30 --games 4 --simulations 2 --partner tidy --match 6 --ladder-games 2 --workers 1'
const TINY = `${SMALL} ${NO_EXTRAS}`
const PROGRAMS = ['--python', process.execPath, '--trainer', 'trainer.mjs']
const NET = readFileSync('resources/net-3.onnx')

function school(orders = {}) {
  const box = sandbox()
  box.write('trainer.mjs', FAKE_TRAINER)
  box.write('orders.json', JSON.stringify(orders))
  box.write('passer.onnx', constantModel([...Array(27).fill(0), 9], { shape: [3, 3, 3] }))
  return {
    ...box,
    train: (flags) => box.json(`train run ${flags}`, ...PROGRAMS),
    tasks: () =>
      box
        .read('tasks.jsonl')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    best: () => readFileSync(box.path('run/best.onnx')),
  }
}

it('goes through its rounds, remembers its options, and never loses the best model', {
  tags: 'slow',
  timeout: 240_000,
}, async () => {
  const box = school({ 0: 'passer.onnx', 2: 'passer.onnx' })
  expect(await box.train(TINY)).toMatchObject({ bestRound: 0, rounds: [{ rival: 'mcts:5', games: 6 }] })
  const run = await box.train('--rounds 3 --window 1')
  expect(run.rounds.map(({ best }) => best)).toEqual([0, 1, 1])
  expect(run.rounds[1]).toMatchObject({ score: 1, ladder: { games: 2, board: '3x3x3' } })
  expect(run.rounds[1].heldOut.model).toEqual(run.rounds[2].heldOut.net)
  const inRun = (path) => path && relative(box.path('run'), path).replaceAll('\\', '/')
  expect(
    box
      .tasks()
      .map(({ datasets, start }) => [
        inRun(start),
        ...datasets.map(({ path, sharpness }) => `${inRun(path)} ${sharpness}`),
      ]),
  ).toEqual([
    [undefined, 'round-000/dataset 4'],
    ['round-000/model.pt', 'round-001/dataset 1', 'round-001/sparring 1'],
    ['round-001/model.pt', 'round-002/dataset 1', 'round-002/sparring 1'],
  ])
  expect(await box.train('--rounds 1')).toMatchObject({ bestRound: 1 })
  expect(box.best()).toEqual(NET)

  rmSync(box.path('run/best.onnx'))
  await box.train('--rounds 1')
  for (const round of [1, 2]) rmSync(box.path(`run/round-00${round}/model.onnx`))
  await box.train('--rounds 1')
  for (const round of [0, 1, 2]) rmSync(box.path(`run/round-00${round}`), { recursive: true })
  expect((await box.train('--rounds 1')).rounds).toMatchObject([
    { rival: box.path('run/best.onnx'), best: null },
  ])
  expect(box.best()).toEqual(NET)
  expect(await box.run('train run')).toMatchObject({
    code: 2,
    err: expect.stringContaining('--trainer trainer.mjs'),
  })
})

it('keeps its best model when a new one wins the match but regresses against the panel', {
  tags: 'slow',
}, async () => {
  // A model that always passes draws against itself, and any model that plays beats it.
  const box = school({ 0: 'passer.onnx', 1: 'passer.onnx' })
  const flags = `${SMALL} --value-games 0 --restarts 0 --panel 3x3x3=0.5:tidy --panel-games 10 --partner none --ladder-games 0`
  const [first] = (await box.train(flags)).rounds
  expect(first.panel).toEqual([{ opponent: 'tidy', board: '3x3x3', komi: 0.5, score: 0, games: 10 }])
  // The stored score now says that the best model had won every game.
  const stored = JSON.parse(box.read('run/round-000/result.json'))
  box.write(
    'run/round-000/result.json',
    JSON.stringify({ ...stored, panel: [{ ...first.panel[0], score: 1 }] }),
  )
  const { out } = await box.run('train run --rounds 2', ...PROGRAMS)
  expect(out).toMatch(
    /Round 1: 50% against.*\n {2}0% against tidy on 3×3×3, komi 0.5, in 10 games.*100%.*is a regression/,
  )
  expect(out).toContain('from round 0')

  const { rounds } = await box.train('--rounds 3 --panel-games 4')
  expect(rounds[2]).toMatchObject({ best: 2, panel: [{ score: 1, bestScore: 0, games: 4 }] })
})

it('trains the value on few positions of many games, and restarts games from the middle of others', {
  tags: 'slow',
}, async () => {
  const box = school()
  const more = '--value-games 40 --value-sample 0.1 --restarts 4 --playouts 10 --game-komi 1.5-3.5 --rounds 2'
  await box.train(`${SMALL} --panel none --ladder-games 0 ${more}`)
  expect(box.tasks()[1].datasets.map(({ path, ...told }) => [basename(path), told])).toEqual([
    ['dataset', { sharpness: 1, searchWeight: 0.8 }],
    ['sparring', { sharpness: 1, searchWeight: 0.4 }],
    ['restarts', { sharpness: 1, searchWeight: 0.7, positions: 'searched' }],
    ['values', { sharpness: 1, searchWeight: 0 }],
  ])
  const shardsOf = (folder) =>
    readdirSync(box.path('run/round-001', folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.npz'))
      .map((name) => readNpz(box.path('run/round-001', folder, name)))
  const column = (folder, name) => shardsOf(folder).flatMap((shard) => [...shard[name].data])
  const { games, positions } = await box.json('stats run/round-001/value-games --count-positions')
  expect(games).toBe(40)
  expect(column('values', 'has_search').length / positions.total).toBeCloseTo(0.1, 1)
  // A player who wins by passing makes no search.
  const isSearched = column('values', 'has_search')
  expect(column('values', 'move').filter((move, row) => !isSearched[row] && move !== 27)).toEqual([])
  expect(Math.min(...column('values', 'komi'))).toBeGreaterThanOrEqual(1.5)
  expect(new Set(column('values', 'komi')).size).toBeGreaterThan(1)

  const movesIn = (folder) =>
    Object.entries<string>(box.contents(`run/round-001/${folder}`))
      .filter(([name]) => name.endsWith('.tgn'))
      .flatMap(([, text]) =>
        text
          .split('[Board')
          .slice(1)
          .map(
            (game) =>
              `${game
                .replace(/^.*\]|;.*|\{.*\}|\d+\./gm, '')
                .trim()
                .split(/\s+/)},`,
          ),
      )
  const starts = movesIn('misjudged')
  const beginsWithOne = (game, others) => others.some((start) => game.startsWith(start))
  expect(starts).toHaveLength(2)
  expect(movesIn('restart-games').filter((game) => !beginsWithOne(game, starts))).toEqual([])
  const played = [...movesIn('games'), ...movesIn('sparring-games')]
  expect(starts.filter((start) => !played.some((game) => game.startsWith(start)))).toEqual([])
})

describe('a run that has lost files', () => {
  const QUICK = `${TINY} --partner none --match 2 --ladder-games 0`

  it('says which weights a round starts from, and keeps its held-out games without round 0', {
    tags: 'slow',
  }, async () => {
    const box = school()
    const first = await box.train(`${QUICK} --rounds 2`)
    rmSync(box.path('run/round-001/model.pt'))
    expect((await box.train('--rounds 3')).warnings).toEqual([expect.stringContaining('weights of round 0')])
    rmSync(box.path('run/round-000'), { recursive: true })
    rmSync(box.path('run/round-002/model.pt'))
    const { out, err } = await box.run('train run --rounds 4 --json', ...PROGRAMS)
    expect(err).toMatch(/round 3 starts from random weights.*Round 3: playing games/s)
    expect(box.tasks().map(({ start }) => start)).toEqual([
      undefined,
      ...Array(2).fill(box.path('run/round-000/model.pt')),
      undefined,
    ])
    const { heldOut, rounds } = JSON.parse(out)
    expect(rounds.at(-1).heldOut.net).toEqual(first.rounds[0].heldOut.net)
    const { players } = await box.json('evaluate net --no-exact --on', heldOut)
    expect(players[0].positions).toBe(first.rounds[0].heldOut.net.positions)
  })

  it('recovers its options from its rounds, or the board and the komi from the matches of 0.2.0', {
    tags: 'slow',
  }, async () => {
    const box = school()
    const { options } = await box.train(`${QUICK} --komi 2.5`)
    box.write('run/run.json', '{"format": "trigo-r')
    expect((await box.run('train run', ...PROGRAMS)).err).toContain('with the options of round 0')
    rmSync(box.path('run/run.json'))
    expect((await box.train('--rounds 1')).options).toMatchObject(options)

    const { board, komi, ...result } = JSON.parse(box.read('run/round-000/result.json'))
    box.write('run/round-000/result.json', JSON.stringify(result))
    box.write('run/run.json', '')
    rmSync(box.path('run/round-000/options.json'))
    expect((await box.run('train run', ...PROGRAMS)).err).toContain('Only the board and the komi')
    rmSync(box.path('run/run.json'))
    expect(await box.train('--rounds 1')).toMatchObject({
      options: { board: '3x3x3', komi: '2.5' },
      rounds: [{ board: '3x3x3', komi: 2.5 }],
    })
  })

  it('follows a dataset that is moved, and keeps its board when the dataset is dropped', {
    tags: 'slow',
  }, async () => {
    const box = school()
    await box.json('generate -c 40 -b 4x3x2 --black tidy --white tidy --until passes --seed 1')
    await box.json('export output --to set --format npz --with features --split 80/20')
    const small = `--teacher tidy --games 2 --simulations 2 --partner none --match 2 --ladder-games 0 ${NO_EXTRAS}`
    const first = await box.train(`${small} --dataset set`)
    renameSync(box.path('set'), box.path('moved'))
    expect((await box.run('train run --rounds 2', ...PROGRAMS)).err).toMatch(/no longer at.*--unset dataset/)
    await box.train('--rounds 2 --dataset moved')
    const { options, rounds } = await box.train('--rounds 3 --unset dataset')
    expect(box.tasks().map(({ datasets }) => relative(box.root, datasets[0].path))).toEqual([
      'set',
      'moved',
      join('run', 'round-002', 'dataset'),
    ])
    expect(options).not.toHaveProperty('dataset')
    expect(rounds[2]).toMatchObject({ board: '4x3x2', heldOut: { net: first.rounds[0].heldOut.net } })
  })

  it('uses its own copy of a folder of games that has gone', { tags: 'slow' }, async () => {
    const box = school()
    await box.json('generate -c 20 -b 3x3 --black tidy --white tidy --until passes --seed 1')
    await box.train(`${QUICK} --dataset output`)
    rmSync(box.path('output'), { recursive: true })
    expect((await box.train('--rounds 2')).warnings).toEqual([expect.stringContaining("the run's own copy")])
    const [before, after] = box.tasks()
    expect(after.datasets[0]).toEqual(before.datasets[0])
  })
})

it.each([
  ['--start net --first-steps 7 --steps 9', 7],
  ['--start net --steps 9', 9],
])(
  'takes the steps of round 0 from %s',
  async (flags, steps) => {
    const box = school()
    await box.train(`-b 3x3 --teacher tidy --first-games 2 --match 2 --ladder-games 0 ${NO_EXTRAS} ${flags}`)
    expect(box.tasks()).toMatchObject([{ steps }])
  },
  60_000,
)

it.skipIf(!isUnix).each(['SIGKILL', 'SIGINT'])(
  'leaves no trainer running after %s, and resumes from its checkpoint',
  { tags: 'slow' },
  async (signal) => {
    const box = school({ 0: 'stall' })
    const first = box.start(`train run ${TINY}`, ...PROGRAMS)
    await until(() => existsSync(box.path('run/round-000/losses.json')))
    const second = box.start(`train run ${TINY} --json`, ...PROGRAMS)
    await until(() => second.output.err.includes('Waiting for another run'))
    box.write('orders.json', '{}')
    first.child.kill(signal)
    const { rounds } = JSON.parse((await second.done).out)
    const [stopped, resumed] = box.tasks()
    await until(() => !isRunning(stopped.pid))
    expect(resumed).toMatchObject({ hasCheckpoint: true, checkpoint: stopped.checkpoint })
    expect(rounds[0].losses.map(({ step, train }) => [step, train])).toEqual([
      [1, 8],
      [2, 7],
      [3, 5],
      [3000, 5],
    ])
    expect(box.names('run/round-000').filter((name) => name.startsWith('checkpoint'))).toEqual([])
  },
)

it("resumes a run of 0.1.0's loop", { tags: 'slow' }, async () => {
  const box = school({ 3: 'passer.onnx' })
  for (const [round, score] of [0.2, 0.5, 0.4].entries()) {
    box.write(`run/round-00${round}/result.json`, JSON.stringify({ rival: 'mcts:150', score }))
    cpSync(
      round === 1 ? 'resources/net-3.onnx' : box.path('passer.onnx'),
      box.path(`run/round-00${round}/model.onnx`),
    )
  }
  expect((await box.train(`${TINY} --rounds 4 --ladder-games 0`)).rounds.at(-1)).toMatchObject({
    number: 3,
    rival: box.path('run/round-001/model.onnx'),
    best: 1,
  })
  expect(box.best()).toEqual(NET)
})

it.each(['output', 'bare', 'whole'])(
  'trains on the dataset %s, with features and held-out games',
  { tags: 'slow' },
  async (dataset) => {
    const box = school()
    await box.json('generate -c 60 -b 4x3x2 --black tidy --white tidy --until passes --seed 1')
    await box.json('export output --to bare --format npz')
    await box.json('export output --to whole --format npz --with features --split 90/10')
    const { rounds } = await box.train(
      `--dataset ${dataset} --match 2 --ladder-games 2 --teacher tidy --workers 1`,
    )
    expect(rounds[0]).toMatchObject({
      ladder: { board: '4x3x2' },
      heldOut: { net: { games: expect.any(Number) } },
    })
    expect(box.names('run/round-000')).not.toContain('games')
    const [
      {
        datasets: [{ path }],
      },
    ] = box.tasks()
    const sums = (folder) => {
      const shards = ['train', 'validation'].flatMap((split) =>
        box.names(`${folder}/${split}`).map((name) => readNpz(box.path(folder, split, name))),
      )
      return ['passed', 'liberties', 'groups', 'move'].map((name) =>
        shards.reduce((sum, shard) => shard[name].data.reduce((a, b) => a + b, sum), 0),
      )
    }
    expect(sums(relative(box.root, path))).toEqual(sums('whole'))
  },
)

it.each([
  ['crash', 'Out of luck'],
  ['diverge', 'diverged'],
  ...(isUnix
    ? [
        ['kill', 'was killed (SIGKILL)'],
        ['pkill', 'was ended by the signal SIGTERM'],
        ['pkill -9', 'was killed (SIGKILL)'],
      ]
    : []),
  ['trainer.mjs', 'cannot be run as an ONNX model'],
])('names the cause when the trainer does %s, and keeps no model', { tags: 'slow' }, async (order, cause) => {
  const box = school({ 0: order })
  expect(await box.run(`train run ${TINY}`, ...PROGRAMS)).toMatchObject({
    code: order === 'trainer.mjs' ? 2 : 1,
    err: expect.stringContaining(cause),
  })
  expect(box.names('run/round-000')).not.toContain('model.onnx')
})

it.skipIf(!isUnix).each([
  ['--python ./bare', /lacks PyTorch.*pip install torch/s],
  ['--python nowhere', /no program nowhere.*pip install torch/s],
  ['--trainer gone.py', /no file .*gone.py/],
  ['--dataset gone', /dataset was not found/],
  ['--games 5x5x5:3,7', /"7" is not BOARD:COUNT/],
  ['--unset dataset,colour', /"colour" is not an option of a run/],
  ['--panel 9x9=7:perfect', /perfect cannot play here/],
  ['--game-komi 5x5x5=high', /--game-komi/],
  ['--teacher perfect', /perfect cannot play here/],
])('stops at %s before it writes anything', { tags: 'slow' }, async (flags, cause) => {
  const box = sandbox()
  box.write('bare', `#!/bin/sh\necho "ModuleNotFoundError: No module named 'torch'" >&2; exit 1`)
  chmodSync(box.path('bare'), 0o755)
  expect((await box.run(`train run ${flags}`)).err).toMatch(cause)
  expect(box.names('.')).toEqual(['bare'])
})
