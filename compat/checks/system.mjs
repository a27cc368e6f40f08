// The checks that need Redis or PyTorch. They run with the system tests.

import assert from 'node:assert/strict'
import { hashOfGames } from '../answers.mjs'
import { SHARED_ARENA, settleTraining } from '../store-training.mjs'
import { ratingsOf, until } from '../workbench.mjs'

export const SYSTEM_CHECKS = {
  async 'stored: an arena in Redis keeps its ratings and games, and its series goes on'(bench) {
    const redis = await bench.redis()
    const server = await bench.serve(`${SHARED_ARENA} --arena-redis ${redis.url}`)
    const before = await ratingsOf(server)
    const clients = []
    for (const token of JSON.parse(bench.read('kept/shared-tokens.json'))) {
      clients.push(await server.live('Again'))
      await clients.at(-1).ask({ type: 'resume', token }, 'seated')
    }
    const state = await clients[1].ask({ type: 'resign' }, ({ status }) => status === 'finished')
    const after = await ratingsOf(server)
    await until(
      () => bench.names('shared').length === 2,
      () => 'The two games were not copied from Redis.',
    )
    return { before, state, after, games: hashOfGames(Object.values(bench.contents('shared'))) }
  },

  async "stored: PyTorch trains on from a run's weights, and on its dataset"(bench) {
    settleTraining(bench)
    const python = process.env.PYTHON ? `--python ${process.env.PYTHON}` : ''
    const { rounds } = await bench.json(`train run --rounds 2 --ladder-games 0 --workers 1 ${python}`)
    assert.ok(rounds[1].losses.length > 0)
    return {
      rounds: rounds.map(({ number, games }) => ({ number, games })),
      files: bench.names('run', /model\./),
    }
  },
}
