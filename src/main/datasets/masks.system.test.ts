import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const PYTHON = process.env.PYTHON ?? 'python3'

/**
 * Prints the trainer's losses on an export for a network whose outputs are all 0, with and without `scored`. The
 * value's cross-entropy is then the same for any target, so `value` is the mean squared target, which its gradient
 * gives.
 */
const LOSSES = `
import json, sys
from pathlib import Path
import numpy as np, torch
sys.path.insert(0, sys.argv[1])
from data import load
from steps import losses

class Zeros(torch.nn.Linear):
    def forward(self, planes, player, passed, liberties, groups, komi):
        zeros = torch.zeros(len(player))
        self.value = zeros.clone().requires_grad_()
        return torch.zeros(len(player), groups[0].numel() + 1), self.value, torch.zeros(groups.shape), zeros

def measure():
    [board] = load([(Path("set"), 1)], "train")
    network, count = Zeros(1, 1), len(board["move"])
    parts = losses(network, board, torch.arange(count), 0.5)
    [gradient] = torch.autograd.grad(parts["value"], network.value)
    targets = gradient * count / (-2 * 0.9999)
    figures = {name: loss.item() for name, loss in parts.items()}
    return {**figures, "teaches": board["teaches"].float().mean().item(), "value": round(targets.square().mean().item(), 5)}

present = measure()
for path in Path("set").glob("*.npz"):
    np.savez(path, **{name: array for name, array in np.load(path).items() if name != "scored"})
print(json.dumps([present, measure()]))`

// On a line of three, a black stone in the centre owns the board.
const WON = '1. 0 Pass\n2. Pass'

it.each([
  [
    'nothing but the moves from an opening',
    '[Komi "0.5"]\n1. a z',
    '',
    { value: 0, ownership: 0, score: 0, teaches: 1 },
  ],
  [
    "the search's whole value from a labelled opening",
    '[Komi "3.5"]\n1. a z',
    'perfect',
    { value: 1, ownership: 0, score: 0 },
  ],
  [
    'no score or ownership from a board that is not the result',
    `[Result "W+2"]\n${WON}`,
    '',
    { value: 1, ownership: 0, score: 0 },
  ],
  [
    'every target from a scored game',
    WON,
    '',
    { value: 1, ownership: 2, score: expect.closeTo(3 / (5 * Math.sqrt(3))) },
  ],
])('the trainer learns %s', async (_, game, labeller, expected) => {
  const box = sandbox()
  box.write('one.tgn', `[Board "3x1"]\n${game}\n`)
  if (labeller) await box.json(`label one.tgn --player ${labeller}`)
  await box.json('export one.tgn --to set --format npz --with search,features')
  const printed = execFileSync(PYTHON, ['-B', '-c', LOSSES, resolve('examples/training')], {
    cwd: box.root,
    stdio: 'pipe',
  })
  expect(JSON.parse(printed.toString())).toMatchObject([expected, expected])
})
