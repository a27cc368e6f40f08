import { expect, it } from 'vitest'
import { showNeutralGames, suggestsDeadStones } from './dead-stones'

it.each([
  ['passes', 9, true],
  ['passes', 8, false],
  ['resignation', 60, false],
  ['unfinished', 60, false],
])('judges a game that ended by %s with %i of 81 points neutral', (reason, neutral, expected) => {
  expect(suggestsDeadStones(reason, { black: 10, white: 71 - neutral, neutral })).toBe(expected)
})

it.each([
  ['gtp:/usr/games/gnugo --mode gtp', 'Add --capture-all-dead to the command of GNU Go.'],
  [
    'gtp:katago gtp -config my.cfg',
    'Add -override-config koRule=SIMPLE,scoringRule=AREA,multiStoneSuicideLegal=false,friendlyPassOk=false to the command of KataGo.',
  ],
  ['gtp:./my-engine', 'Set the engine to capture dead stones'],
])('names the option for %s', (player, remedy) => {
  const players = ['gtp:gnugo --mode gtp --capture-all-dead', player]
  expect(showNeutralGames({ neutralGames: 2, done: 4, players })).toContain(`around them. ${remedy}`)
})
