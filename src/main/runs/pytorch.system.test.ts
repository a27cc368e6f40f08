import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { parseMoves } from '../../shared/notation/coordinates'
import { Board } from '../../shared/rules/board'
import { boardModel } from '../models/board-model'
import { ownModel } from '../models/own-network'
import { openGraph } from '../models/runtime'
import { CLI, sandbox, until } from '../testing/sandbox'

/** Debian's PyTorch, and conda-forge's where `.ci/run` has installed it. */
const PYTHONS = [process.env.PYTHON ?? 'python3', process.env.CONDA_PYTHON].filter(Boolean)
const TRAINING = resolve('examples/training')
const TINY =
  'run --rounds 2 --teacher mcts:30 --first-games 3x3x3:30 4x4:10 --games 3x3x3:6 --partner tidy --simulations 4 --first-steps 60 --steps 10 --match 4 --ladder-games 2'
/** Prints PyTorch's outputs for each position of an export. */
const OUTPUTS = `
import json, sys, numpy, torch
from pathlib import Path
from network import INPUTS, OUTPUTS, Network
saved = torch.load(sys.argv[1])
network = Network(*saved["size"])
network.load_state_dict(saved["weights"])
shard = numpy.load(next(Path(sys.argv[2]).glob("*.npz")))
outputs = network(*(torch.from_numpy(shard[name]) for name in INPUTS))
print(json.dumps({name: output.reshape(len(output), -1).tolist() for name, output in zip(OUTPUTS, outputs)}))
`

const onRuntime = async (path) => boardModel(await openGraph(path, readFileSync(path), 'wasm'), true)

describe.each(PYTHONS)('under %s', (PYTHON) => {
  it('trains in a copy of the loop, which can be stopped, to a model that gives the workbench the outputs of PyTorch', async () => {
    const box = sandbox()
    cpSync(TRAINING, box.path('copy'), { recursive: true })
    box.env.TRIGO = CLI
    const loop = () => box.launch(PYTHON, ['copy/loop.py', ...TINY.split(' ')])
    const stopped = loop()
    await until(() => existsSync(box.path('run/best.onnx')) || stopped.child.exitCode !== null)
    stopped.child.kill('SIGINT')
    expect(await stopped.done).toMatchObject({ code: 130 })
    const first = statSync(box.path('run/round-000/model.onnx')).mtimeMs
    const { code, out, err } = await loop().done
    expect(code, err).toBe(0)
    expect(out).toMatch(/^Round 0: \d+% against mcts:30.*Round 1: \d+% against .*round-000/s)
    expect(statSync(box.path('run/round-000/model.onnx')).mtimeMs).toBe(first)
    expect(box.names('run/round-001/sparring')).toContain('manifest.json')

    // Captures and passes, on a board that the model never saw.
    await box.json('generate -c 1 -b 4x3x2 -m 60 --pass-chance 0.1 --seed 3 --style compact')
    await box.json('export output --to set --format npz --with features')
    const shape = [4, 3, 2] as const
    const moves = parseMoves(
      shape,
      box
        .read('output', box.names('output')[0])
        .replace(/\[.*\]|\d+\. |;.*/g, '')
        .trim(),
    )
    const model = await onRuntime(box.path('run/round-001/model.onnx'))
    expect(ownModel(readFileSync(box.path('run/round-001/model.onnx')))).toBeDefined()
    const ours = await Promise.all(
      moves.map((_, ply) => model.estimate(Board.after(shape, moves.slice(0, ply)), { moves })),
    )
    const line = ['-c', OUTPUTS, box.path('run/round-001/model.pt'), box.path('set')]
    const theirs = JSON.parse(execFileSync(PYTHON, line, { cwd: TRAINING, encoding: 'utf8' }))
    expect(moves.length).toBeGreaterThan(30)
    for (const name of ['policy', 'value', 'ownership', 'score']) {
      const numbers = ours.flatMap(({ [name]: output }) => (typeof output === 'number' ? output : [...output]))
      expect(numbers).toEqual(theirs[name].flat().map((number) => expect.closeTo(number, 3)))
    }
  }, 240_000)

  it.each([
    ['', ['--first-steps=4000']],
    [' --start old.pt', []],
    [' --start=old.pt --first-steps 7', ['--first-steps=7']],
  ])('gives the first round its steps in loop.py run%s', async (flags, expected) => {
    const box = sandbox()
    box.write('echo.js', "console.log(process.argv.join('\\n'))")
    box.env.TRIGO = box.path('echo.js')
    const { out } = await box.launch(PYTHON, [`${TRAINING}/loop.py`, ...`run${flags}`.split(' ')]).done
    expect(out).toContain('--rounds=10')
    expect(out.split('\n').filter((word) => word.startsWith('--first-steps'))).toEqual(expected)
  })

  it('makes models of any size for our own kernel, unless the network has been changed', async () => {
    const box = sandbox()
    await box.json('generate -c 40 -b 4x3x3 --black tidy --white tidy --komi 0-6 --seed 1')
    await box.json('export output --to set --format npz --with features --split 80/20/0')
    cpSync(TRAINING, box.path('mine'), { recursive: true })
    async function train(name) {
      const line = `mine/train.py set --to ${name} --channels 20 --blocks 3 --steps 40`
      const { code, out, err } = await box.launch(PYTHON, line.split(' ')).done
      expect(code, err).toBe(0)
      expect(out).toMatch(/Held out on 4x3x3: policy \d/)
      return ownModel(readFileSync(box.path(name)))
    }
    const game = { moves: [0, 7, 8, 30, 1], komi: 2.5 }
    const board = Board.after([5, 4, 2], game.moves)
    const ours = await (await train('plain.onnx')).estimate(board, game)
    const theirs = await (await onRuntime(box.path('plain.onnx'))).estimate(board, game)
    expect([...ours.policy, ours.value]).toEqual(
      [...theirs.policy, theirs.value].map((each) => expect.closeTo(each, 2)),
    )

    box.write('mine/network.py', box.read('mine/network.py').replace('mixed.relu()', 'mixed.tanh()'))
    expect(await train('changed.onnx')).toBeUndefined()
    expect(await box.json('generate -c 1 -b 3x3 --black mcts:9+./changed.onnx -o more')).toMatchObject({
      written: 1,
    })
  }, 240_000)

  it('repeats the recipe of the built-in network, from the weights that the package has', async () => {
    const box = sandbox()
    const flags =
      'run --rounds 1 --playouts 20 --steps 5 --last-steps 7 --rate 0.00001 --board 3x3x3 --match 2 --partner none ' +
      '--games 20 --value-games 40 --restarts 2 --blocks 10'
    const { code, err } = await box.launch(PYTHON, [`${TRAINING}/built_in.py`, ...flags.split(' ')]).done
    expect(code, err).toBe(0)
    expect(JSON.parse(box.read('run/round-001/losses.json')).losses.at(-1).step).toBe(7)
    expect(readFileSync(box.path('run/net.onnx'))).toEqual(readFileSync(box.path('run/round-001/model.onnx')))
    const models = [box.path('run/net.onnx'), 'resources/net-3.onnx'].map((path) =>
      ownModel(readFileSync(path)),
    )
    const [again, shipped] = await Promise.all(
      models.map((model) => model.estimate(new Board([3, 3, 3]), { moves: [] })),
    )
    expect([...again.policy]).toEqual([...shipped.policy].map((logit) => expect.closeTo(logit, 1)))
  }, 240_000)

  it('ends with the same weights whether or not it was killed on the way', async () => {
    const box = sandbox()
    const line = (run) =>
      `train ${run} -b 3x3x3 --teacher mcts:10 --first-games 30 --first-steps 700 --match 2 --ladder-games 0 --python`
    const killed = box.start(line('killed'), PYTHON)
    await until(() => box.names('killed/round-000').some((name) => name.startsWith('checkpoint')))
    killed.child.kill('SIGKILL')
    expect(box.names('killed/round-000')).not.toContain('model.onnx')
    // The kill may come before the losses that the checkpoint covers have been stored.
    rmSync(box.path('killed/round-000/losses.json'), { force: true })
    const runs = await Promise.all(['killed', 'whole'].map((run) => box.json(line(run), PYTHON)))
    expect(readFileSync(runs[0].best).equals(readFileSync(runs[1].best))).toBe(true)
    const { losses } = runs[0].rounds[0]
    expect(losses).toHaveLength(20)
    expect(losses.at(-1).train).toBeLessThan(losses[0].train)
    expect(losses.at(-1).heldOut).toBe(runs[1].rounds[0].losses.at(-1).heldOut)
  }, 240_000)

  // The card is a stand-in: a CPU device that `auto` takes for a card, with a fault put into its kernels.
  it('trains on a card only if its test step agrees with the processor', async () => {
    const box = sandbox()
    box.env.PYTHONPATH = TRAINING
    const script = `
import sys, torch, devices, network, train
real_step, real_backward = devices.one_step, network.NeighbourSum.backward
card, devices.device_named = torch.device("cuda"), lambda name: card

def step_with(fault):
    def one_step(device):
        network.NeighbourSum.backward = staticmethod(fault if device == card else real_backward)
        try:
            return real_step(torch.device("cpu"))
        finally:
            network.NeighbourSum.backward = staticmethod(real_backward)
    return one_step

def no_kernel(context, gradient):
    raise RuntimeError("CUDA error: no kernel image is available\\nmore")

state = torch.get_rng_state()
for fault in [real_backward, no_kernel, lambda _, gradient: 0 * gradient, lambda _, gradient: gradient / 0]:
    devices.one_step = step_with(fault)
    print(*devices.choose_device("auto"))
print(torch.equal(state, torch.get_rng_state()))
devices.one_step = step_with(no_kernel)
sys.argv = ["train.py", "--check"]
train.main()
sys.argv += ["--device", "cuda"]
train.main()`
    const { code, out, err } = await box.launch(PYTHON, ['-c', script]).done
    const [sound, lacking, wrong, notNumbers, isRandomStateKept, ready] = out.split('\n')
    expect(sound, err).toBe('cuda None')
    expect(lacking).toMatch(/^cpu .*no kernel image is available\. Training uses the processor/)
    for (const line of [wrong, notNumbers]) expect(line).toMatch(/^cpu .*gradients differ/)
    expect(isRandomStateKept).toBe('True')
    expect(JSON.parse(ready)).toMatchObject({ device: 'cpu', warning: expect.stringContaining('no kernel') })
    expect([code, err]).toEqual([1, expect.stringMatching(/Use --device cpu.*\n$/)])
  }, 120_000)

  it.skipIf(!existsSync('/dev/full'))(
    'says in one line that the disk is full',
    async () => {
      const box = sandbox()
      box.env.PYTHONPATH = TRAINING
      symlinkSync('/dev/full', box.path('.model.pt.tmp'))
      const script = 'import pathlib, train; train.write(pathlib.Path("model.pt"), b"weights")'
      expect(await box.launch(PYTHON, ['-c', script]).done).toMatchObject({
        code: 1,
        err: 'Cannot write model.pt: No space left on device.\n',
      })
      expect(readdirSync(box.root).filter((name) => name.includes('model'))).toEqual([])
    },
    60_000,
  )

  it('widens and deepens trained weights without changing what they give', async () => {
    const box = sandbox()
    box.env.PYTHONPATH = TRAINING
    await box.json('generate -c 1 -b 4x3x2 -m 30 --seed 3')
    await box.json('export output --to set --format npz --with features')
    const script = `
import data, network, pathlib, torch
[board] = data.load([(pathlib.Path("set"), 1)], "train")
small, large = network.Network(8, 3), network.Network(20, 6)
network.load_weights(large, small.state_dict())
outputs = [each(*(board[name] for name in network.INPUTS)) for each in (small, large)]
print(max((a - b).abs().max().item() for a, b in zip(*outputs)))
outputs[1][0].square().sum().backward()
print(large.blocks[5].out.weight.grad.abs().sum().item(), large.point_head.weight.grad[:, 8:].abs().sum().item())`
    const { out, err } = await box.launch(PYTHON, ['-c', script]).done
    const [difference, ...gradients] = out.trim().split(/\s/).map(Number)
    expect(difference, err).toBeLessThan(1e-4)
    // The added weights receive gradients.
    expect(gradients.map((size) => size > 0)).toEqual([true, true])
  })

  it('holds no more positions than fit its replay buffer, and draws others after an epoch', async () => {
    const box = sandbox()
    box.env.PYTHONPATH = TRAINING
    await box.json('generate -c 100 -b 4x4 -m 20 --seed 3')
    await box.json('export output --to set --format npz --with features')
    const script = `
import data, json, pathlib, replay
dataset = data.Dataset(pathlib.Path("set"), 1)
whole = replay.ReplayBuffer([dataset], "train", 1)
capacity = sum(whole.sizes) // 4
running, resumed = (replay.ReplayBuffer([dataset], "train", 1, capacity) for _ in range(2))
moves = lambda buffer: buffer.boards[0]["move"].tolist()
samples = [moves(whole)]
for epoch in range(3):
    running.advance(epoch * running.epoch_points)
    samples.append(moves(running))
resumed.advance(2 * resumed.epoch_points)
print(json.dumps([*samples, moves(resumed)]))`
    const { out, err } = await box.launch(PYTHON, ['-c', script]).done
    expect(err).toBe('')
    const [whole, first, second, third, resumed] = JSON.parse(out)
    expect(whole).toHaveLength(2000)
    for (const sample of [first, second, third]) expect(sample.length / 2000).toBeCloseTo(0.25, 2)
    expect(second).not.toEqual(first)
    expect(resumed).toEqual(third)
  })

  it('marks a position as following a pass only where a second pass would not win', async () => {
    const box = sandbox()
    box.env.PYTHONPATH = TRAINING
    const game = (komi, last) => `[Board "3x3x3"]\n[Komi "${komi}"]\n\n1. 000 aaa\n2. zzz a0z\n3. z0a ${last}\n`
    box.write('games/all.tgn', [game(0, '0az'), game(0.5, 'aa0'), game(-0.5, 'z00')].join('\n'))
    await box.json('export games --to set --format npz --with features')
    const script = `
import data, json, passes, pathlib, replay
passes.STRIDE = 1
[board] = replay.ReplayBuffer([data.Dataset(pathlib.Path("set"), 1)], "train", 1).boards
stones = board["planes"][:, :2].flatten(1).sum(1)
print(json.dumps(list(zip(board["komi"].tolist(), stones.tolist(), board["passed"].int().tolist()))))`
    const { out, err } = await box.launch(PYTHON, ['-c', script]).done
    expect(err).toBe('')
    const marked = (komi) =>
      JSON.parse(out)
        .filter((row) => row[0] === komi && row[2] === 1)
        .map((row) => row[1])
        .sort()
    // White is behind on each of its turns. On Black's turns the board is level, so the komi decides.
    expect(marked(0)).toEqual([0, 1, 2, 3, 4, 5])
    expect(marked(0.5)).toEqual([0, 1, 2, 3, 4, 5])
    expect(marked(-0.5)).toEqual([1, 3, 5])
  })

  it('gives the same weights for a large batch on one thread as on two', async () => {
    const box = sandbox()
    await box.json('generate -c 20 -b 3x3x3,4x4 -m 20 --seed 3')
    await box.json('export output --to set --format npz --with features')
    for (const workers of [1, 2]) {
      const line = `${TRAINING}/train.py set --to ${workers}.onnx --steps 5 --batch-size 12000 --workers ${workers}`
      expect(await box.launch(PYTHON, line.split(' ')).done).toMatchObject({ code: 0 })
    }
    expect(readFileSync(box.path('1.onnx')).equals(readFileSync(box.path('2.onnx')))).toBe(true)
  }, 120_000)

  it('learns the moves of unsearched games that share a shard with searched ones', async () => {
    const box = sandbox()
    box.write('games/plain.tgn', '[Board 3x1]\n\n1. 0 pass\n2. pass')
    await box.json(
      'generate -c 1 -b 3x1 -m 2 --opening 1 --black mcts:9 --white mcts:9 --record-search --seed 1 -o games',
    )
    await box.json('export games --to set --format npz --with search,features')
    expect(box.names('set').filter((name) => name.endsWith('.npz'))).toHaveLength(1)
    const script = `
import data, pathlib
[board] = data.load([(pathlib.Path("set"), 4)], "train")
print(board["teaches"].int().tolist()[-3:], board["policy"][-3].tolist())`
    box.env.PYTHONPATH = TRAINING
    // Black has won, so its two moves teach, and White's does not.
    expect((await box.launch(PYTHON, ['-c', script]).done).out).toBe('[1, 0, 1] [0.0, 1.0, 0.0, 0.0]\n')
  })
})
