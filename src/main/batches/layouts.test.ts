import { rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { gamesIn } from '../testing/games'
import { sandbox } from '../testing/sandbox'

describe('a batch that is run both in packs and with one file per game', () => {
  it.each([
    ['5x5', 40, 1],
    ['5x5', 1, 40],
    ['2x2', 40, 1],
    ['2x2', 1, 40],
  ])(
    'holds each game of %s once, at %i and then %i games per file',
    { tags: 'slow' },
    async (board, before, after) => {
      const box = sandbox()
      const batch = `generate -b ${board} --seed 1 --style compact`
      await box.json(`${batch} -c 500 -o whole`)
      const whole = gamesIn(box, 'whole')
      const first = await box.json(`${batch} -c 300 --games-per-file ${before}`)
      const written = whole.length - first.written
      expect(await box.json(`${batch} -c 500 --games-per-file ${after}`)).toMatchObject({
        played: 500,
        written,
        duplicates: 500 - written,
      })
      expect(await box.json(`${batch} -c 500 --games-per-file ${before}`)).toMatchObject({
        written: 0,
        duplicates: 500,
      })
      expect(gamesIn(box)).toEqual(whole)
    },
  )

  it('finds the files of the other style, in packs large enough for workers to stage', async () => {
    const box = sandbox()
    const batch = 'generate -b 5x5x5 --seed 1 --workers 1'
    await box.json(`${batch} -c 30 --style compact`)
    expect(await box.json(`${batch} -c 1030 --games-per-file 500`)).toMatchObject({
      written: 1000,
      duplicates: 30,
    })
  })

  it('writes a slow batch once', { tags: 'slow' }, async () => {
    const box = sandbox()
    const batch = 'generate -b 3x3x3 --seed 1 --style compact --black mcts:20'
    await box.json(`${batch} -c 4 --games-per-file 2`)
    expect(await box.json(`${batch} -c 6`)).toMatchObject({ written: 2, duplicates: 4 })
    expect(await box.json(`${batch} -c 8 --games-per-file 3`)).toMatchObject({ written: 2, duplicates: 6 })
  })

  it.each([1, 10])(
    'restores a deleted shard of %i games per file, around which it was packed',
    { tags: 'slow' },
    async (size) => {
      const box = sandbox()
      const batch = 'generate -c 30 -b 5x5 --seed 1 --style compact'
      await box.json(`${batch} --shard 2/3 --games-per-file ${size}`)
      const shard = box.names('output')
      await box.json(`${batch} --games-per-file 100`)
      for (const name of shard) rmSync(box.path('output', name))
      expect(await box.json(`${batch} --games-per-file 100`)).toMatchObject({ written: 10, duplicates: 20 })
      expect(new Set(gamesIn(box)).size).toBe(30)
    },
  )
})
