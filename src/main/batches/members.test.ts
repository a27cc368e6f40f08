import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

it("finds a batch's games among others, packed or not, by its seed or key, and by file and player", {
  tags: 'slow',
}, async () => {
  const box = sandbox()
  await box.json('generate -c 300 -b 4x4 --seed 1 -o all')
  await box.json('generate -c 50 -b 5x5 --seed 2 --games-per-file 20 -o all/deep')
  const { key } = await box.json('generate -c 3 -b 4x4 --seed 3 --black mcts:20 -o all')
  const count = async (...filter) => (await box.json('stats all', ...filter)).read
  expect([await count('--batch', '2'), await count('--batch', key)]).toEqual([50, 3])
  await box.json('generate -c 5 -b 4x4 --seed 3 --black mcts:20 --games-per-file 2 -o all')
  expect(await count('--batch', '3')).toBe(5)
  expect(await count('--file', 'DEEP*041-')).toBe(10)
  expect([await count('--player', 'tree search'), await count('--player', 'mcts:20')]).toEqual([5, 5])
  expect(await box.run('stats all --batch 4')).toMatchObject({
    code: 1,
    err: expect.stringContaining('No batch here'),
  })
})
