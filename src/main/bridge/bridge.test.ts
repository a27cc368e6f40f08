import { PassThrough, Readable } from 'node:stream'
import { expect, it } from 'vitest'
import { pythonFunctions } from '../models/functions'
import { sandbox } from '../testing/sandbox'
import { Callbacks } from './callbacks'
import { createEnvironmentHandlers } from './environments'
import { makeFrame, readFrames } from './frames'
import { serve } from './serve'

/** A frame of version 1, written out by hand, because every later release must read it. */
function frameOf(header, body = []) {
  const json = Buffer.from(JSON.stringify({ arrays: [], ...header }))
  const prefix = Buffer.from([84, 82, 71, 79, 1, 0, 0, 0, json.length, 0, 0, 0, body.length, 0, 0, 0])
  return Buffer.concat([prefix, json, Buffer.from(body)])
}

it('reads frames however the pipe cuts them', async () => {
  const arrays = {
    odd: { data: Uint8Array.of(1, 2, 3), shape: [3] },
    none: { data: new Int16Array(0), shape: [0, 2] },
    wide: { data: Float32Array.of(0.5, -2), shape: [1, 2] },
  }
  const frames = [
    { header: { type: '棋' }, arrays },
    { header: { type: 'b' }, arrays: {} },
  ]
  const bytes = Buffer.concat(frames.flatMap(makeFrame))
  for (const chunks of [[bytes], Array.from(bytes, (byte) => Buffer.of(byte))]) {
    const read = []
    for await (const frame of readFrames(Readable.from(chunks))) read.push(frame)
    expect(read).toEqual(frames)
  }
})

it('plays a game for a client of version 1, and ends with its input', async () => {
  const [input, output] = [new PassThrough(), new PassThrough()]
  const served = serve(createEnvironmentHandlers().handlers, input, output, new AbortController().signal)
  const replies = readFrames(output)
  async function ask(header, body) {
    input.write(frameOf(header, body))
    return (await replies.next()).value
  }
  const step = (action) =>
    ask({ type: 'vector.step', arrays: [['actions', '<i4', [1]]] }, [action, 0, 0, 0, 0, 0, 0, 0])
  await ask({ type: 'vector.open', fields: { board: '3x1', komi: '0.5' } })
  await ask({ type: 'vector.reset', fields: {} })
  const { arrays } = await step(1)
  expect([...arrays['observations/planes'].data]).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0])
  expect([...arrays['observations/action_mask'].data]).toEqual([0, 0, 0, 1])
  expect((await step(0)).header).toMatchObject({ type: 'error', kind: 'illegal', game: 0 })
  await step(3)
  const last = (await step(3)).arrays
  expect(['rewards', 'terminated', 'info/score'].map((name) => last[name].data[0])).toEqual([1, 1, -3])
  expect((await ask({ type: 'toString' })).header).toMatchObject({ type: 'error', kind: 'usage' })
  input.end()
  await served
})

it('joins the batches that wait for one function and board, up to its batch size', async () => {
  const sent = []
  const callbacks = new Callbacks({ f: 3 }, ({ arrays }) => sent.push([...arrays.planes.data]))
  const call = (rows, points = 1) =>
    pythonFunctions
      .get('f')
      .call({ planes: { data: Uint8Array.from(rows), shape: [rows.length / points, points] } })
  const answer = (...values) =>
    callbacks.receive({
      header: { type: 'outputs' },
      arrays: { value: { data: Float32Array.from(values), shape: [values.length] } },
    })
  const calls = [call([1]), call([2, 3]), call([4, 4], 2), call([5, 6]), call([7])]
  answer(10)
  answer(20, 30, 70)
  callbacks.receive({ header: { type: 'exception', message: 'It broke.' } })
  const results = await Promise.allSettled([...calls, call([8])])
  callbacks.close()
  expect(sent).toEqual([[1], [2, 3, 7], [4, 4]])
  expect(results.map(({ value, reason }) => reason?.message ?? [...value.value.data])).toEqual([
    [10],
    [20, 30],
    'It broke.',
    'It broke.',
    [70],
    'It broke.',
  ])
})

it('refuses a Python function on the command line', async () => {
  const { code, err } = await sandbox().run('match mcts:9+python:model random')
  expect([code, err]).toEqual([2, expect.stringContaining('plays only when a Python program passes it')])
})
