import { expect, it } from 'vitest'
import { Board } from '../../shared/rules/board'
import { sandbox } from '../testing/sandbox'
import { loadModel } from '../training'

const PYTHON = process.env.CONDA_PYTHON
/**
 * Exports with no option but the outputs' names, and prints each model's policy for one black stone on the first point.
 */
const SCRIPT = `
import json, sys, torch
class Small(torch.nn.Module):
    def __init__(self, ending):
        super().__init__()
        self.layer, self.ending = torch.nn.Linear(81, 29), ending
    def forward(self, planes):
        out = self.layer(planes.flatten(1))
        return self.ending(out[:, :28]), out[:, 28].tanh()
policies = {}
for name, dtype, ending in [("plain", torch.float32, torch.clone), ("half", torch.float16, torch.clone), ("soft", torch.float32, lambda x: x.softmax(1)), ("brain", torch.bfloat16, torch.clone)]:
    model, planes = Small(ending).to(dtype).eval(), torch.zeros(1, 3, 3, 3, 3, dtype=dtype)
    planes[0, 0, 0, 0, 0] = 1
    torch.onnx.export(model, (planes,), f"{name}.onnx", output_names=["policy", "value"])
    policies[name] = model(planes)[0][0].tolist()
json.dump(policies, open("policies.json", "w"))
`

it.skipIf(!PYTHON)(
  'reads what current PyTorch exports by default',
  async () => {
    const box = sandbox()
    const { code, err } = await box.launch(PYTHON, ['-c', SCRIPT]).done
    expect(code, err).toBe(0)
    expect(box.names('.')).toContain('plain.onnx.data')
    const policies = JSON.parse(box.read('policies.json'))
    for (const name of ['plain', 'half', 'soft']) {
      const model = await loadModel(box.path(`${name}.onnx`))
      const { policy } = await model.estimate(Board.after([3, 3, 3], [0])).finally(model.close)
      const numbers = name === 'soft' ? Array.from(policy, Math.exp) : [...policy]
      expect(numbers).toEqual(policies[name].map((each) => expect.closeTo(each, 3)))
    }
    await expect(loadModel(box.path('brain.onnx'))).rejects.toThrow('computes in bfloat16')
  },
  240_000,
)
