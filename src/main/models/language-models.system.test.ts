import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { Board } from '../../shared/rules/board'
import { sandbox } from '../testing/sandbox'
import { loadModel } from '../training'

const { PYTHON = 'python3', CONDA_PYTHON } = process.env
/** Saves a GPT-2, exports it with the three inputs of Hugging Face's exporter, and prints how it rates each reply. */
const GPT2 = `
import json, torch, transformers
torch.manual_seed(0)
config = transformers.GPT2Config(vocab_size=128, n_positions=48, n_embd=16, n_layer=1, n_head=2, initializer_range=0.5)
model = transformers.GPT2LMHeadModel(config).eval()
model.save_pretrained("gpt2")

class ThreeInputs(torch.nn.Module):
    def __init__(self):
        super().__init__()
        self.model = model
    def forward(self, input_ids, attention_mask, position_ids):
        return self.model(input_ids, attention_mask=attention_mask, position_ids=position_ids, use_cache=False).logits

example = (torch.ones(1, 5).long(), torch.ones(1, 5).long(), torch.arange(5)[None])
shapes = [{1: torch.export.Dim.DYNAMIC}] * 3
torch.onnx.export(ThreeInputs().eval(), example, "three.onnx", output_names=["logits"], dynamic_shapes=shapes)

def log_probability(word, stem=b"\\x01[Board 2x2]\\n\\n1. aa "):
    tokens = torch.tensor([list(stem + word)])
    rows = model(tokens).logits[0, len(stem) - 1 : -1].log_softmax(1)
    return rows[range(len(word)), list(word)].sum().item()

json.dump([log_probability(word) for word in (b"az", b"za", b"zz", b"Pass")], open("expected.json", "w"))
`

it.skipIf(!CONDA_PYTHON)(
  'plays a Hugging Face GPT-2 as PyTorch does, up to its context',
  async () => {
    const box = sandbox()
    box.env.PYTHONPATH = resolve('python')
    const saved = await box.launch(CONDA_PYTHON, ['-c', GPT2]).done
    expect(saved.code, saved.err).toBe(0)
    const [, command] = /run: python (.*)/.exec((await box.run('match trigorl:gpt2 random')).err)
    const converted = await box.launch(CONDA_PYTHON, command.split(' ')).done
    expect(converted.code, converted.err).toBe(0)
    const expected = JSON.parse(box.read('expected.json')).map((each) => expect.closeTo(each, 3))
    for (const name of [`trigorl:${box.path('gpt2')}`, box.path('three.onnx')]) {
      const model = await loadModel(name)
      const { policy } = await model.estimate(Board.after([2, 2, 1], [0]), { moves: [0] }).finally(model.close)
      expect([...policy].slice(1)).toEqual(expected)
      expect((await box.run('match -b 5x5 --games 2', name, 'tidy')).err).toContain('its context of 48 tokens')
    }
  },
  240_000,
)

it('trains the example GPT, which then writes legal games and plays', async () => {
  const box = sandbox()
  box.env.OPENBLAS_NUM_THREADS = '1'
  await box.json('generate -c 300 -b 3x3 -m 4 --seed 1')
  await box.json('export output --to set')
  const line = [
    resolve('examples/language_model.py'),
    ...'set --steps 200 --context 48 --samples 20'.split(' '),
  ]
  const { code, err } = await box.launch(PYTHON, line).done
  expect(code, err).toBe(0)
  const samples = await box.json('stats gpt/samples')
  expect(samples.read).toBe(20)
  expect(samples.games).toBeGreaterThan(5)
  const { illegalShares } = await box.json(
    'match gpt/model.onnx gpt/untrained.onnx -b 3x3 --games 4 --max-moves 4',
  )
  expect(illegalShares['gpt/model.onnx']).toBeLessThan(0.3)
  expect(illegalShares['gpt/untrained.onnx']).toBeGreaterThan(0.9)
}, 240_000)
