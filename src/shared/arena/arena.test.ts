import { describe, expect, it } from 'vitest'
import { parseTournamentOptions } from './options'
import { ratePlayers, sprtOf } from './ratings'
import { Referee } from './referee'
import { scheduleOf } from './schedule'
import { showElo, tournamentStateOf } from './standings'

/** Plays a tournament in which `winnerOf` decides each game. */
function simulate(count, fields, winnerOf, fingerprintOf = ({ id }) => id) {
  const options = parseTournamentOptions(Array(count).fill('random'), fields)
  const results = new Map()
  const fixtures = []
  for (let { due } = scheduleOf(options, results); due.length > 0; { due } = scheduleOf(options, results)) {
    const fixture = due.at(-1)
    fixtures.push(fixture)
    results.set(fixture.id, {
      winner: winnerOf(fixture),
      isForfeit: false,
      fingerprint: fingerprintOf(fixture),
    })
  }
  return { fixtures, ...tournamentStateOf(options, scheduleOf(options, results)) }
}
const laterWins = ({ black, white }) => (black > white ? 'black' : 'white')

describe('schedules', () => {
  it('lets everyone meet everyone, with colours alternating', () => {
    const { fixtures, standings } = simulate(4, { games: '2' }, laterWins)
    expect(new Set(fixtures.map(({ black, white }) => `${black}${white}`)).size).toBe(12)
    expect(standings.map(({ index, points }) => [index, points])).toEqual([
      [3, 6],
      [2, 4],
      [1, 2],
      [0, 0],
    ])
    expect(standings[1].against).toEqual([2, 2, null, 0])
  })

  it('stops a best-of series as soon as it is decided', () => {
    expect(simulate(2, { bestOf: '7' }, laterWins).done).toBe(4)
    expect(simulate(2, { bestOf: '7' }, () => 'black').done).toBe(7)
  })

  it('gives the byes of a knockout to the first seeds', () => {
    const { pairings, standings, done } = simulate(5, { format: 'knockout', games: '1' }, laterWins)
    expect(
      pairings
        .filter(({ players }) => players[1] === null)
        .map(({ winner }) => winner)
        .sort(),
    ).toEqual([0, 1, 2])
    expect([standings[0].index, done]).toEqual([4, 4])
  })

  it('breaks a knockout tie with more games, and then by seed', () => {
    const { done, pairings } = simulate(2, { format: 'knockout', games: '2' }, () => 'draw')
    expect([done, pairings[0].winner]).toEqual([6, 0])
  })

  it('accepts nothing from two games that are played over and over, and stops', () => {
    const { sprt, done, distinct, standings } = simulate(2, { sprt: '0,50' }, laterWins, () => 'the same')
    expect([sprt.accepted, done, distinct]).toEqual([null, 40, 2])
    expect(standings[0].interval).toBe(simulate(2, { games: '2' }, laterWins).standings[0].interval)
  })

  it('stops an SPRT early, for either hypothesis', () => {
    const stronger = simulate(2, { sprt: '0,50' }, ({ game, black }) =>
      game % 4 > 0 === (black === 0) ? 'black' : 'white',
    )
    expect(stronger.sprt.accepted).toBe('upper')
    expect(stronger.done).toBeLessThan(100)
    expect(simulate(2, { sprt: '0,50' }, () => 'black').sprt.accepted).toBe('lower')
  })
})

describe('ratings', () => {
  it('puts a 76% score 200 points ahead, with the interval of a binomial', () => {
    const [first, second] = ratePlayers(2, [{ players: [0, 1], wins: [7597, 2403], draws: 0 }])
    expect([first.elo, second.elo]).toEqual([100, -100])
    // 1.96 × 173.7 / √(10,000 × 0.76 × 0.24) is 8 for the lead, so 4 for each from the mean.
    expect(first.interval).toBe(4)
  })

  it('gives only a bound to a player who won or lost every game', () => {
    // Ten wins in ten bound the lead at 183, and each player is half of that from the mean.
    expect(simulate(2, { games: '10' }, laterWins).standings.map(showElo)).toEqual(['≥ +91', '≤ -91'])
    const { standings } = simulate(3, { games: '10' }, laterWins)
    expect(standings.map(({ bound }) => bound?.side)).toEqual(['lower', undefined, 'upper'])
  })

  it('bounds a rating by the distinct games alone', () => {
    const repeated = simulate(2, { games: '40' }, laterWins, () => 'the same')
    expect(repeated.standings[0].bound).toEqual(simulate(2, { games: '2' }, laterWins).standings[0].bound)
  })

  it('gives no interval until all the players are linked', () => {
    expect(
      ratePlayers(3, [{ players: [0, 1], wins: [3, 0], draws: 0 }]).map(({ interval }) => interval),
    ).toEqual([null, null, null])
  })

  it('is close to the exact likelihood ratio of wins and losses', () => {
    const p = 1 / (1 + 10 ** (-20 / 400))
    const exact = 550 * Math.log(2 * p) + 450 * Math.log(2 * (1 - p))
    expect(sprtOf({ wins: [550, 450], draws: 0 }, [0, 20]).ratio).toBeCloseTo(exact, 1)
  })
})

it('rules with komi, at a move cap, and on endless play', () => {
  const shape = [3, 3, 1] as const
  expect(new Referee({ shape, komi: 9.3 }, [4, -1, -1]).ruling).toMatchObject({
    winner: 'white',
    margin: 0.3,
    reason: 'passes',
    komi: 9.3,
    result: 'W+0.3',
  })
  expect(new Referee({ shape, komi: 0, maxMoves: 1 }, [4]).ruling).toMatchObject({
    result: 'B+9',
    termination: 'move cap',
  })
  const circling = [0, ...Array(40).fill([3, 1, 2, 0, 1, 0]).flat()]
  const square = { shape: [2, 2, 1], komi: 0 } as const
  expect(new Referee(square, circling.slice(0, 199)).ruling).toBeUndefined()
  expect(new Referee(square, circling.slice(0, 200)).ruling).toMatchObject({ winner: 'draw', result: 'Draw' })
})

it('rules on a resignation out of turn, and on a forfeit, without a move for either', () => {
  const [resigned, forfeited] = [0, 1].map(() => new Referee({ shape: [3, 3, 1], komi: 0 }, [4]))
  resigned.resign(1)
  forfeited.forfeit(2, 'crashed')
  expect(resigned).toMatchObject({ moves: [4], ruling: { winner: 'white', reason: 'resignation' } })
  expect(forfeited).toMatchObject({
    moves: [4],
    ruling: { result: 'B+F', termination: 'forfeit: White crashed' },
  })
})
