import { expect, it } from 'vitest'
import { parseTournamentOptions } from './arena/options'
import { parseExportOptions } from './datasets/options'
import { parseBatchOptions } from './generation/options'
import { parseFilter } from './library/filter'

it('reads full-width digits and signs in every number', () => {
  const wide = (fields) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, text]) => [
        name,
        text.replace(/[\d.,:@/%-]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)),
      ]),
    )
  const batch = {
    count: '10,000',
    moves: '20-80',
    shard: '2/8',
    seed: '7',
    black: 'mcts:300@2',
    temperature: '0.5',
  }
  expect(parseBatchOptions(wide(batch))).toMatchObject({
    count: 10_000,
    moves: [20, 80],
    shard: { index: 2, count: 8 },
    seed: 7,
    black: { name: 'mcts:300@2' },
    temperature: 0.5,
  })
  expect(parseTournamentOptions(['random', 'tidy'], wide({ komi: '-6.5', sprt: '0,50' }))).toMatchObject({
    komi: -6.5,
    sprt: [0, 50],
  })
  expect(parseExportOptions({ to: 'a', ...wide({ split: '80%/10%/10%' }) }).split).toEqual([0.8, 0.1, 0.1])
  expect(parseFilter(wide({ minMoves: '12' })).minMoves).toBe(12)
})

it.each([
  [() => parseExportOptions({ to: 'a', split: '33.3/33.3/33.3' }), 'adds up to 99.9, not 100'],
  [() => parseBatchOptions({ shard: '1/1000000' }), 'The most is 999,999'],
  [() => parseBatchOptions({ queue: 'redis://:a/b@host:99999' }), 'has no host and port that can be read'],
  [() => parseBatchOptions({ queue: 'redis://host/games' }), "a database's number"],
])('names the cause of a refusal: %#', (parse, words) => {
  expect(parse).toThrow(words)
})
