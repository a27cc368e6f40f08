import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { KO_GAME } from '../testing/games'
import { sandbox } from '../testing/sandbox'

it('GNU Go plays a 9×9 match without a forfeit', async () => {
  const gnugo = 'gtp:gnugo --mode gtp --chinese-rules --capture-all-dead --level 1 --max-level 1 --seed 1'
  const result = await sandbox().json('match -b 9x9 --games 4 --komi 6.5 --opening 2 --seed 1 tidy', gnugo)
  expect(result).toMatchObject({ games: 4, wins: [0, 4], forfeits: 0 })
})

it.each(['5x5', '3x3x3', '7x1', '4x1x3'])('the example bots play each other on %s', async (board) => {
  const python = `gtp:"${process.env.PYTHON ?? 'python3'}" "${resolve('examples/gtp_bot.py')}"`
  const result = await sandbox().json(
    `match -b ${board} --games 6 --max-moves 150`,
    python,
    resolve('examples/capturing-bot.mjs'),
  )
  expect(result).toMatchObject({ games: 6, forfeits: 0 })
})

/** Returns GNU Go's replies, and then ours. */
function repliesOfBoth(box, lines) {
  return Promise.all(
    [box.launch('gnugo', ['--mode', 'gtp']), box.start('gtp')].map(async ({ child, done }) => {
      child.stdin.write(`${lines.join('\n')}\nquit\n`)
      return (await done).out.trim().split('\n\n')
    }),
  )
}

it('allows and refuses the same retakes of a ko as GNU Go', async () => {
  const lines = [...KO_GAME, 'play w b3', 'play w pass', 'play b pass', 'play w b3', 'play b c3']
  const [theirs, ours] = (await repliesOfBoth(sandbox(), lines)).map((all) =>
    all.map(([sign]) => sign).join(''),
  )
  expect(ours).toBe(theirs)
  expect(ours).toMatch(/\?===\?=$/)
})

it('loads a game, and finds its dead stones and its seki, as GNU Go does', async () => {
  const rows = [
    '.XXX.OX..',
    'OOOOOOX..',
    'XXXXXXX.O',
    '.........',
    'XXXXXXXXX',
    'OOOOOOOOO',
    '.........',
    '..X...O..',
    '.........',
  ]
  const stones = (sign) =>
    rows
      .flatMap((row, y) =>
        [...row].flatMap((each, x) => (each === sign ? `[${'abcdefghi'[x]}${'abcdefghi'[y]}]` : [])),
      )
      .join('')
  const box = sandbox()
  box.write('a.sgf', `(;SZ[9]KM[7.5]AB${stones('X')}AW${stones('O')};W[eh];B[ed];W[];B[])`)
  const lists = ['dead', 'seki', 'alive'].map((status) => `final_status_list ${status}`)
  const lines = ['loadsgf a.sgf 2', 'play b e2', 'play b e6', 'loadsgf a.sgf 3', ...lists]
  const [theirs, ours] = (await repliesOfBoth(box, lines)).map((all) =>
    all.map((reply) => reply.match(/\S+/g).sort().join(' ')),
  )
  expect(ours).toEqual(theirs)
  expect(ours.slice(4, 6)).toEqual(['= C2 J7', '= A8 B8 B9 C8 C9 D8 D9 E8 F8 F9'])
})

/** Version 1 of Leela Zero's text format, with a line for each layer's numbers: one block of 8 filters. */
function makeLeelaNetwork() {
  const filters = 8
  const points = 19 * 19
  const weights = (count) =>
    Array.from({ length: count }, (_, i) => (Math.sin(i * i) / 20).toFixed(3)).join(' ')
  const convolution = (from, to, taps) => [
    weights(from * to * taps),
    weights(to),
    weights(to),
    Array(to).fill(1).join(' '),
  ]
  const dense = (from, to) => [weights(from * to), weights(to)]
  const tower = [18, filters, filters].flatMap((from) => convolution(from, filters, 9))
  const policy = [...convolution(filters, 2, 1), ...dense(2 * points, points + 1)]
  const value = [...convolution(filters, 1, 1), ...dense(points, 256), ...dense(256, 1)]
  return `${['1', ...tower, ...policy, ...value].join('\n')}\n`
}

const LEELA = 'gtp:leelaz --gtp --cpu-only --noponder --threads 1 --resignpct 0 --weights tiny.txt'

it('Leela Zero keeps to its time', async () => {
  const box = sandbox()
  box.write('tiny.txt', makeLeelaNetwork())
  const result = await box.json('match -b 19x19 --games 2 --max-moves 4 --move-time 3000 random', LEELA)
  expect(result).toMatchObject({ games: 2, forfeits: 0 })
})

it('Leela Zero without its network stops the match, in its own words', async () => {
  expect(await sandbox().run('match -b 19x19 random', LEELA)).toMatchObject({
    code: 2,
    err: expect.stringMatching(/cannot start.*weights/s),
  })
})

const { CONDA_TOOLS } = process.env

it.runIf(CONDA_TOOLS)('KataGo plays a match to the end without a forfeit', async () => {
  // The package's own network is slow without a graphics card, so this is a small one from its tests.
  const network = 'etc/conda/test-files/katago/0/cpp/tests/models/g170-b6c96-s175395328-d26788732.bin.gz'
  const katago = [
    `gtp:"${CONDA_TOOLS}/bin/katago" gtp -model "${CONDA_TOOLS}/${network}"`,
    `-config "${CONDA_TOOLS}/var/katago/configs/gtp_example.cfg"`,
    '-override-config rules=chinese,numSearchThreads=1,maxVisits=16',
  ].join(' ')
  const result = await sandbox().json('match -b 7x7 --games 4 --opening 2 --seed 1 random', katago)
  expect(result).toMatchObject({ games: 4, wins: [0, 4], forfeits: 0 })
})
