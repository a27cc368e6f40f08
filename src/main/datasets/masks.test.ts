import { unlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'
import { makeNpz, readNpz } from './npz'

// Black walls off three columns of a 5×5 board, and White two. Counted by area that is B+5.
const WALLS = ';B[ca];W[da];B[cb];W[db];B[cc];W[dc];B[cd];W[dd];B[ce];W[de]'
const CLEAN = `(;SZ[5]RE[B+5]${WALLS};B[];W[])`
// White's dead stone makes nine of Black's points neutral, so the last board counts as W+6.
const DEAD_STONE = `(;SZ[5]RE[B+5]${WALLS};B[];W[ac];B[];W[])`

const shardIn = (box, folder) =>
  box.path(
    folder,
    box.names(folder).find((name) => name.endsWith('.npz')),
  )

describe('a record that ends with dead stones', () => {
  it('has a line in the health report', async () => {
    const box = sandbox()
    box.write('games/clean.sgf', CLEAN)
    box.write('games/dead.sgf', DEAD_STONE)
    box.write('games/resigned.sgf', '(;SZ[5]RE[W+R];B[cc];W[bb])')
    expect((await box.json('stats games')).health['result-differs']).toBe(1)
    expect((await box.run('stats games --list --health result-differs')).out).toMatch(/^games.dead\.sgf\n$/)
  })

  it('keeps its winner in an export, and is not scored', { tags: 'slow' }, async () => {
    const box = sandbox()
    box.write('dead.sgf', DEAD_STONE)
    expect(await box.json('export dead.sgf --to arrays --format npz')).toMatchObject({ unscored: 1 })
    const { winner, score, finished, scored } = readNpz(shardIn(box, 'arrays'))
    expect([winner, score, finished, scored].map(({ data }) => [...new Set(data)])).toEqual([
      [-1],
      [6],
      [1],
      [0],
    ])
    expect(box.read('arrays/README.md')).toContain(
      'In 1 finished game the final position does not show the result',
    )
    await box.json('export dead.sgf --to rows --format jsonl')
    expect(JSON.parse(box.read('rows/games-00000.jsonl'))).toMatchObject({
      winner: 'black',
      finished: true,
      scored: false,
    })
  })

  it('adds to the winner of a distinct position, but not to its score or ownership', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    box.write('games/clean.sgf', CLEAN)
    box.write('games/dead.sgf', DEAD_STONE)
    box.write('games/resigned.sgf', '(;SZ[5]RE[W+R];B[ca];W[da])')
    await box.json('export games --to set --format npz --distinct-positions')
    const rows = box
      .names('set')
      .filter((name) => name.endsWith('.npz'))
      .map((name) => readNpz(box.path('set', name)))
      .flatMap(({ ply, winner, score, scored, ownership }) =>
        [...ply.data].map((each, row) => ({
          ply: each,
          winner: winner.data[row],
          scored: scored.data[row],
          score: score.data[row],
          owned: ownership.data.subarray(25 * row, 25 * row + 25).reduce((sum, owner) => sum + owner),
        })),
      )
    const at = (ply) => rows.find((row) => row.ply === ply)
    expect(at(0)).toMatchObject({
      winner: expect.closeTo(-1 / 3),
      scored: 1,
      score: -5,
      owned: expect.closeTo(-5),
    })
    expect(at(13)).toMatchObject({ winner: -1, scored: 0 })
  })

  it('counts for the value but not the ownership in an evaluation, also of an export that lacks scored', {
    tags: 'slow',
  }, async () => {
    const box = sandbox()
    box.write('games/clean.sgf', CLEAN)
    box.write('games/dead.sgf', DEAD_STONE)
    for (const format of ['npz', 'jsonl']) await box.json(`export games --to ${format} --format ${format}`)
    async function expectMasked(path) {
      const { players, notes } = await box.json(`evaluate net --on ${path}`)
      expect(players[0].counts).toMatchObject({ valueError: 12 + 14, ownershipError: 12 })
      expect(notes).toContainEqual(expect.stringContaining('are left out of the score and ownership metrics'))
    }
    for (const path of ['games', 'npz', 'jsonl']) await expectMasked(path)
    const { scored, ...older } = readNpz(shardIn(box, 'npz'))
    unlinkSync(shardIn(box, 'npz'))
    box.write('npz/older.npz', makeNpz(older))
    box.write('jsonl/games-00000.jsonl', box.read('jsonl/games-00000.jsonl').replace(/,"scored":\w+/g, ''))
    for (const path of ['npz', 'jsonl']) await expectMasked(path)
  })
})

describe('a record of one stone, which owns the whole board', () => {
  it('is not finished, so it gives no winner to train on or to measure against', { tags: 'slow' }, async () => {
    const box = sandbox()
    box.write('games/clean.sgf', CLEAN)
    box.write('games/opening.sgf', '(;SZ[5]KM[6.5];B[cc])')
    expect(await box.json('export games/opening.sgf --to arrays --format npz')).not.toHaveProperty('unscored')
    expect([...readNpz(shardIn(box, 'arrays')).finished.data]).toEqual([0])
    await box.json('export games/opening.sgf --to rows --format jsonl')
    expect(JSON.parse(box.read('rows/games-00000.jsonl'))).toMatchObject({ finished: false, scored: false })
    expect((await box.json('evaluate net --on games')).players[0].counts.valueError).toBe(12)
  })

  it('is given no result in an SGF export', async () => {
    const box = sandbox()
    box.write('problem.sgf', '(;SZ[9]GC[Black to live];B[cc])')
    await box.json('export problem.sgf --to set --format sgf')
    const name = box.names('set').find((each) => each.endsWith('.sgf'))
    expect(box.read('set', name)).toMatch(/GC\[Black to live\]\s*;B\[cc\]\)/)
  })
})
