import { describe, expect, it } from 'vitest'
import { neverCancelled } from '../errors'
import { makeFlags, validateFields } from '../options'
import { isWipeOut } from '../rules/territory'
import { Generator } from './generator'
import { BATCH_OPTIONS, gameRange, parseBatchOptions } from './options'

function play(count, fields) {
  const generator = new Generator(parseBatchOptions({ seed: '1', ...fields }))
  return Array.from({ length: count }, (_, index) => {
    const game = generator.playFast(index, neverCancelled)
    return { ...game, moves: Array.from(game.moves) }
  })
}

const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length

describe('the generator', () => {
  // Figures on which two independent programs agree.
  it.each([
    ['3x3x3', 33.07, 0.82],
    ['5x5x5', 168.2, 0.65],
    ['9x9', 140.7, 0.49],
  ])('matches the known mean length and wipe-outs of %s', (board, length, wipeOuts) => {
    const games = play(20_000, { board })
    expect(Math.abs(mean(games.map((game) => game.moves.length)) / length - 1)).toBeLessThan(0.01)
    expect(Math.abs(mean(games.map((game) => isWipeOut(game.area))) - wipeOuts)).toBeLessThan(0.02)
  })

  it('matches the wipe-outs of two tidy players in an independent engine', { tags: 'slow' }, () => {
    // Its 8,000 games have a standard error of 0.005, and ours of 0.003. Together that is 0.006, and we allow three.
    const games = play(20_000, { board: '5x5x5', black: 'tidy', white: 'tidy', until: 'passes' })
    expect(Math.abs(mean(games.map((game) => isWipeOut(game.area))) - 0.282)).toBeLessThan(0.018)
  })

  it('makes a game from the seed and its index alone', () => {
    const alone = new Generator(parseBatchOptions({ seed: '1' })).playFast(29, neverCancelled)
    expect(Array.from(alone.moves)).toEqual(play(30, {})[29].moves)
    expect(play(1, { seed: '2' })[0].moves).not.toEqual(play(1, {})[0].moves)
  })

  it('draws again the games that cycle on 3x3, about one in 200', () => {
    const games = play(20_000, { board: '3x3' })
    expect(games.filter((game) => game.area.neutral > 0)).toEqual([])
    expect(mean(games.map((game) => game.dropped))).toBeGreaterThan(1 / 400)
    expect(mean(games.map((game) => game.dropped))).toBeLessThan(1 / 100)
  })

  it('draws lengths from a range, and ends on two passes', () => {
    const lengths = play(200, { board: '9x9', moves: '20-23' }).map((game) => game.moves.length)
    expect([...new Set(lengths)].sort()).toEqual([20, 21, 22, 23])
    expect(play(1, { passChance: '1' })[0].moves).toEqual([-1, -1])
  })

  it('draws boards from lists and ranges', () => {
    const shapes = play(200, { board: '2-3x2, 4*4*1-2', moves: '1' }).map((game) => game.shape.join('x'))
    expect([...new Set(shapes)].sort()).toEqual(['2x2x1', '3x2x1', '4x4x1', '4x4x2'])
  })
})

describe('batch options', () => {
  it.each([
    [{ board: '5*5*' }, /--board "5\*5\*" is not a board.*5x5x5/],
    [{ board: '28x2' }, /1 to 27/],
    [{ board: '1x1x1' }, /at least 2/],
    [{ count: '1.5' }, /--count.*whole number.*Example: --count 10000/],
    [{ moves: '80-20' }, /backwards/],
    [{ passChance: '2' }, /--pass-chance.*0 to 1/],
    [{ black: 'mcts:0' }, /playouts from 1.*random, tidy, montecarlo:N/],
    [{ white: 'perfect', board: '9x9' }, /limit is 16/],
    [{ shard: '0/2', seed: '1' }, /I from 1 to N/],
    [{ shard: '1/2' }, /--seed must be given/],
    [{ until: 'passes' }, /never reached/],
  ])('refuses %j', (fields, message) => {
    expect(() => parseBatchOptions(fields)).toThrow(message)
  })

  it('reports every wrong field of a form at once', () => {
    expect(Object.keys(validateFields(BATCH_OPTIONS, { count: 'x', moves: 'y', board: '9x9' }))).toEqual([
      'count',
      'moves',
    ])
  })

  it('writes the command line of a form, quoting what a shell would expand', () => {
    const flags = makeFlags(BATCH_OPTIONS, {
      count: '10',
      board: '5*5*5',
      output: "$HOME's",
      gamesPerFile: '5',
    })
    expect(flags.join(' ')).toBe(`--board "5*5*5" --games-per-file 5 --output '$HOME'\\''s'`)
  })

  it('shares out all the games among the shards', () => {
    const ranges = [1, 2, 3].map((i) =>
      gameRange(parseBatchOptions({ count: '10', seed: '1', shard: `${i}/3` })),
    )
    expect(ranges.map(({ first, end }) => `${first}-${end}`)).toEqual(['0-3', '3-6', '6-10'])
  })
})
