import { createHash } from 'node:crypto'
import { readFileSync, symlinkSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parsePlayer } from '../../shared/players/names'
import { Board } from '../../shared/rules/board'
import { withFileHash } from '../players/identity'
import { GraphBuilder } from '../testing/onnx'
import { isUnix, sandbox } from '../testing/sandbox'
import { loadModel } from '../training'

const bytesOf = (...logits) => Buffer.from(new Float32Array(logits).buffer)

/** A model for the board 2×1, whose three logits lie in the file at `location`. */
function graphWith(location) {
  const g = new GraphBuilder()
  const externalData = Object.entries({ location, offset: '0', length: '12' }).map(([key, value]) => ({
    key,
    value,
  }))
  const logits = g.constant({ dataType: 1, dims: [3], dataLocation: 1, externalData })
  const side = g.op('Flatten', [g.toFloat(g.input('player', 'int8', ['B']))])
  return g.finish({ policy: g.op('Mul', [side, logits]), value: side })
}

async function policyOf(path) {
  const model = await loadModel(path)
  return [...(await model.estimate(new Board([2, 1, 1])).finally(model.close)).policy]
}

it('reads weights from a second file, and counts them in the hash', async () => {
  const box = sandbox()
  const [graph, weights] = ['m.onnx', 'm.onnx.data'].map((name) => box.path(name))
  box.write('m.onnx', graphWith('m.onnx.data'))
  for (const logits of [
    [1, 2, 3],
    [6, 5, 4, 0],
  ]) {
    box.write('m.onnx.data', bytesOf(...logits))
    expect(await policyOf(graph)).toEqual(logits.slice(0, 3).map((logit) => -logit))
    const hash = createHash('sha256').update(readFileSync(graph)).update(readFileSync(weights)).digest('hex')
    expect(withFileHash(parsePlayer(graph))).toMatchObject({ hash })
  }
})

it.each([
  ['../secret', 'outside its own folder'],
  ['$ROOT/secret', 'outside its own folder'],
  ...(isUnix ? [['link', 'outside its own folder']] : []),
  ['gone.data', '"gone.data", which is missing'],
  ['short.data', 'truncated'],
])('refuses weights in %s', async (location, cause) => {
  const box = sandbox()
  box.write('secret', bytesOf(1, 2, 3))
  box.write('model/short.data', bytesOf(1))
  box.write('model/m.onnx', graphWith(location.replace('$ROOT', box.root)))
  if (isUnix) symlinkSync(box.path('secret'), box.path('model/link'))
  await expect(policyOf(box.path('model/m.onnx'))).rejects.toThrow(cause)
})
