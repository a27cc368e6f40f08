import { expect, it } from 'vitest'
import { hasRegressed, makePanel, parsePanel } from './panel'

it.each([
  ['none', 'none'],
  ['mcts:2,000, net@2', 'mcts:2000,net@2'],
  ['mcts:50,9x9 = 7 : gtp:gnugo --mode gtp', 'mcts:50,9x9=7:gtp:gnugo --mode gtp'],
  ['net@2,13x13=6.5:mcts:30+net@2', 'net@2,13x13=6.5:mcts:30+net@2'],
])('reads the panel %s', (text, written) => expect(makePanel(parsePanel(text))).toBe(written))

// Near an even score, the difference of two scores of 100 games has a standard error of √(2 × 0.25 / 100) = 0.071.
it.each([
  [0.46, 0.54, false],
  [0.45, 0.55, true],
  [0.55, 0.45, false],
  [1, 1, false],
  [0, undefined, false],
])('counts a score of %d after %s as a regression: %s', (score, bestScore, isRegression) =>
  expect(hasRegressed({ opponent: '', board: '', komi: 0, games: 100, score, bestScore })).toBe(isRegression),
)
