import { renameSync, rmSync } from 'node:fs'
import { expect, it } from 'vitest'
import { sandbox, until } from '../testing/sandbox'

it('plays each opening twice with colours swapped, and records komi and result', async () => {
  const box = sandbox()
  const result = await box.json(
    'match random random -b 5x5x5 --games 4 --opening 4 --max-moves 6 --komi 0.5 --seed 1',
  )
  const games = Object.values(box.contents('arena'))
  const openings = games.map((text) => /1\. .*\n2\. .*/.exec(text)[0])
  expect(result).toMatchObject({ games: 4, wins: [2, 2], draws: 0, players: ['random (1)', 'random (2)'] })
  expect(openings.map((opening) => openings.indexOf(opening))).toEqual([0, 0, 2, 2])
  expect(games[1]).toMatch(/Black "random \(2\)".*Komi "0.5".*Result "W\+0.5".*Termination "move cap"/s)
  expect((await box.json('stats arena')).wins).toEqual({ black: 0, white: 4, draw: 0 })
})

it('says when an external player passes on a board that is largely neutral, also after resuming', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  // Two opening stones of different colours leave the rest of the board neutral.
  box.write('passer.mjs', "export default () => 'pass'")
  const match = 'match ./passer.mjs ./passer.mjs -b 5x5 --games 2 --opening 2 --seed 1'
  expect(await box.json(match)).toMatchObject({ resumed: 0, neutralGames: 2 })
  expect((await box.run(match)).out).toMatch(/2 of 2 games ended .* board neutral.*--capture-all-dead/)
})

it('resumes a killed knockout, to the same games as an unbroken one on one worker', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  const cup =
    'tournament mcts:400 tidy mcts:200 random minimax:1 --format knockout --best-of 9 -b 3x3x3 --seed 2'
  const { child, done } = box.start(cup)
  await until(() => box.names('arena').length >= 3)
  child.kill('SIGKILL')
  await done
  const before = box.names('arena').length
  const resumed = await box.json(cup)
  const fresh = await box.json(`${cup} --workers 1 -o fresh`)
  expect(resumed.resumed).toBe(before)
  expect(resumed.standings).toEqual(fresh.standings)
  expect(box.contents('arena')).toEqual(box.contents('fresh'))
})

it.each([
  'match random',
  'match random alpha',
  'match random perfect',
  'tournament random tidy tidy --sprt 0,50',
])('refuses: %s', async (line) => {
  const box = sandbox()
  expect((await box.run(line)).code).toBe(2)
  expect(box.names('.')).toEqual([])
})

it('gives the same score with a fractional komi when it is run again, and when it is read back as SGF', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  const match = 'match mcts:200 random -b 3x3 --games 11 --komi 9.3 --seed 1'
  // Black owns nine points at most, so White wins every game, and the first player has White in five.
  expect(await box.json(match)).toMatchObject({ wins: [5, 6], resumed: 0 })
  expect(await box.json(match)).toMatchObject({ wins: [5, 6], resumed: 11 })
  expect(Object.values(box.contents('arena')).join()).toContain('[Result "W+0.3"]')
  const { written } = await box.json('export arena --to sgf --format sgf')
  expect((await box.json('stats sgf')).wins).toEqual({ black: 0, white: written, draw: 0 })
})

it('says that two bots which always play alike prove nothing, also when it resumes', {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  box.write(
    'first.mjs',
    "export default ({ legalMoves, moves }) => (moves.length < 4 ? legalMoves[0] : 'pass')",
  )
  box.write('passer.mjs', "export default () => 'pass'")
  const match = 'match ./first.mjs ./passer.mjs -b 3x3 --sprt 0,50 --seed 1'
  expect((await box.run(match)).out).toMatch(/SPRT: undecided.*Only 2 of the 40 games are distinct/s)
  expect(await box.json(match)).toMatchObject({ resumed: 40, distinct: 2, sprt: { accepted: null } })
})

it('keeps a game that was edited, when it plays that game again', async () => {
  const box = sandbox()
  const match = 'match random tidy -b 3x3 --games 1 --seed 1'
  await box.json(match)
  const [[name, text]] = Object.entries(box.contents('arena'))
  box.write(`arena/${name}`, '[Board 3x3] 1. 00 { my notes }')
  await box.json(match)
  expect(Object.values(box.contents('arena')).sort()).toEqual([text, '[Board 3x3] 1. 00 { my notes }'].sort())
})

it.each([
  [
    'its folder is moved',
    (box) => renameSync(box.path('arena'), box.path('moved')),
    'was moved or emptied',
    'moved',
  ],
  ['a game is deleted', (box) => rmSync(box.path('arena', box.names('arena')[0])), 'has lost 1 game', 'arena'],
])(
  'fails when %s in mid-run, and can be completed',
  { tags: 'slow' },
  async (_name, disturb, cause, folder) => {
    const box = sandbox()
    const match = 'match mcts:600 mcts:500 -b 3x3x3 --games 60 --seed 1'
    const { done } = box.start(match)
    await until(() => box.names('arena').length >= 3)
    disturb(box)
    expect(await done).toMatchObject({ code: 1, err: expect.stringContaining(cause) })
    await box.json(`${match} -o ${folder}`)
    expect(box.names(folder)).toHaveLength(60)
  },
)
