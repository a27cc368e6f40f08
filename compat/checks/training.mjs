// Training runs, the contract with a trainer, and what the window stored beside them.

import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { hashOfGames, typesOf } from '../answers.mjs'
import { settleTraining } from '../store-training.mjs'
import { parseLines } from '../workbench.mjs'
import { portable } from './work.mjs'

/** A user's trainer, written against version 1 of the task. It hands in the stored run's model. */
const TRAINER = `import { appendFileSync, copyFileSync, readFileSync } from 'node:fs'
const [call, path] = process.argv.slice(2)
if (call === '--check') console.log(JSON.stringify({ event: 'ready', library: 'None', device: 'cpu' }))
else {
  const task = JSON.parse(readFileSync(path, 'utf8'))
  appendFileSync(new URL('tasks.jsonl', import.meta.url), JSON.stringify(task) + '\\n')
  console.log(JSON.stringify({ event: 'loss', step: task.steps, train: 5, heldOut: 6 }))
  copyFileSync(new URL('run/round-000/model.onnx', import.meta.url), task.model)
  copyFileSync(new URL('run/round-000/model.pt', import.meta.url), task.weights)
}`

/** The interpreter differs between machines, and the names of scratch folders and dataset copies between runs. */
function withoutCircumstances(key, value) {
  if (key === 'python') return undefined
  if (typeof value !== 'string') return value
  return value.replace(/(?<=\.trigo-unfinished-|dataset-)[\w-]+/g, '*')
}

/** Returns the run, and the tasks that its trainer was given. */
async function train(bench, line) {
  bench.write('trainer.mjs', TRAINER)
  bench.write('tasks.jsonl', '')
  const run = await bench.json(`train ${line} --python "${process.execPath}" --trainer trainer.mjs`)
  const tasks = parseLines(bench.read('tasks.jsonl')).map(({ checkpoint, ...task }) => ({
    ...task,
    // A task may list any number of exports, and later releases add kinds of them.
    datasets: task.datasets.filter(({ path }) => !/[\\/](restarts|values)$/.test(path)),
    checkpoint: typeof checkpoint,
  }))
  return portable(bench, JSON.parse(JSON.stringify({ run, tasks }, withoutCircumstances)))
}

/** A round's figures rest on a model's floating-point answers, so only their types are kept. */
const outlineOf = ({ run: { rounds, ...run }, tasks }) => ({
  run,
  rounds: rounds.map(({ heldOut, ...round }) => ({ ...round, heldOut: heldOut && typesOf(heldOut) })),
  tasks,
})

export const TRAINING_CHECKS = {
  async 'stored: a run is listed with its results, and its jobs with theirs'(bench) {
    settleTraining(bench)
    const server = await bench.serve()
    const jobs = await server.call('jobs.list')
    assert.equal(jobs.length, 3)
    return portable(bench, { shelf: await server.call('models.list'), jobs })
  },

  async 'stored: a run goes on from its weights, with its options'(bench) {
    settleTraining(bench)
    const first = bench.read('run/round-000/result.json')
    const answer = await train(bench, 'run --rounds 2')
    assert.equal(bench.read('run/round-000/result.json'), first)
    return outlineOf(answer)
  },

  async "stored: a run's model plays, and repeats its probe in our kernel"(bench) {
    // The general runtime knows no such operator, so only the kernel can play this copy.
    const model = readFileSync(bench.path('run/best.onnx'), 'latin1')
    assert.ok(model.includes('Relu'))
    bench.write('kernel-only.onnx', Buffer.from(model.replaceAll('Relu', 'Nope'), 'latin1'))
    await bench.run(
      'generate -c 2 -b 3x3x2 -m 12 --black run/best.onnx --white kernel-only.onnx:4 --seed 1 -o made',
    )
    return { games: hashOfGames(Object.values(bench.contents('made'))) }
  },

  async 'stored: a draft and the settings beside it come back'(bench) {
    settleTraining(bench)
    const server = await bench.serve()
    const { preferences, notice } = await server.call('app.info')
    assert.equal(notice, undefined)
    const draft = await server.subscribe('drafts.hold', { id: 'next', adopts: true })
    assert.equal(draft.isUnsaved, true)
    return { preferences, draft }
  },

  async 'commands: train'(bench) {
    const matches = '--match 2 --ladder-games 0 --workers 1'
    const taught = await train(
      bench,
      'taught --rounds 2 --board 3x3 --komi 0.5 --teacher mcts:5 --first-games 20 --first-steps 7 --games 4 ' +
        '--simulations 2 --partner tidy --steps 3 --rate 0.01 --window 1 --sharpness 2 --device cpu --seed 4 ' +
        `--move-time 5000 --runtime wasm ${matches}`,
    )
    const given = await train(
      bench,
      `given --dataset labelled -b 4x4 --teacher mcts:5 --start run/round-000/model.pt ${matches}`,
    )
    return { taught: outlineOf(taught), given: outlineOf(given) }
  },
}
