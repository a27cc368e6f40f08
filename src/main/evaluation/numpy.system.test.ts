import { expect, it } from 'vitest'
import { GraphBuilder } from '../testing/onnx'
import { sandbox } from '../testing/sandbox'

const PYTHON = process.env.PYTHON ?? 'python3'
const POINTS = 24
const wave = (count, pace) =>
  Array.from({ length: count }, (_, i) => Math.fround(Math.sin(pace * (i + 1) ** 1.3) / 2))
const WEIGHTS = {
  policy: wave(3 * POINTS * (POINTS + 1), 1.7),
  value: wave(3 * POINTS, 0.4),
  ownership: wave(3 * POINTS * POINTS, 2.3),
}

function linearModel() {
  const g = new GraphBuilder()
  const planes = g.op('Flatten', [g.toFloat(g.input('planes', 'uint8', ['B', 3, 4, 3, 2]))])
  const head = (name) =>
    g.op('MatMul', [planes, g.floats(WEIGHTS[name], [3 * POINTS, WEIGHTS[name].length / (3 * POINTS)])])
  return g.finish({
    policy: head('policy'),
    value: g.op('Tanh', [head('value')]),
    ownership: g.op('Tanh', [head('ownership')]),
  })
}

/** This reference implementation has its own legality rules, and takes only the export from the workbench. */
const ORACLE = `
import glob, json, numpy as np
shards = [np.load(path) for path in sorted(glob.glob("set/validation/*.npz"))]
a = {name: np.concatenate([shard[name] for shard in shards]) for name in shards[0]}
n, shape = len(a["move"]), a["planes"].shape[2:]
x = a["planes"].reshape(n, -1).astype(float)
head = {name: x @ np.reshape(weights, (x.shape[1], -1)) for name, weights in json.load(open("weights.json")).items()}

def around(point):
    for axis in range(3):
        for step in (-1, 1):
            if 0 <= point[axis] + step < shape[axis]:
                yield tuple(each + step * (i == axis) for i, each in enumerate(point))

def breathes(board, point):
    group, front = {point}, [point]
    while front:
        for other in around(front.pop()):
            if board[other] == 0:
                return True
            if board[other] == board[point] and other not in group:
                group.add(other)
                front.append(other)
    return False

def is_legal(row, point):
    black, white, ko = a["planes"][row].astype(int)
    board, side = white - black, a["player"][row]
    if board[point] or ko[point]:
        return False
    board[point] = side
    return breathes(board, point) or any(board[other] == -side and not breathes(board, other) for other in around(point))

legal = np.array([[is_legal(row, point) for point in np.ndindex(shape)] + [True] for row in range(n)])
logits = np.where(legal, head["policy"], -np.inf)
log_p = logits - np.log(np.exp(logits).sum(1, keepdims=True))
best, value, rows = logits.argmax(1), np.tanh(head["value"][:, 0]), np.arange(n)
every, searched, visits = np.ones(n, bool), a["has_search"] > 0, a["policy"].astype(float)
with np.errstate(all="ignore"):
    divergence = np.where(visits > 0, visits * (np.log(visits) - log_p), 0).sum(1)
measures = {
    "top1": (best == a["move"], every),
    "logLoss": (-log_p[rows, a["move"]], every),
    "valueError": ((value - a["winner"]) ** 2, every),
    "ownershipError": (((np.tanh(head["ownership"]) - a["ownership"].reshape(n, -1)) ** 2).mean(1), every),
    "searchTop1": (visits[rows, best] == visits.max(1), searched),
    "searchDivergence": (divergence, searched),
    "searchValueError": ((value - a["search_value"]) ** 2, searched),
}

def figures(chosen):
    found = {"positions": int(chosen.sum()), "intervals": {}}
    for name, (marks, known) in measures.items():
        marks, games = marks[chosen & known].astype(float), np.unique(a["game"][chosen & known], return_inverse=True)[1]
        residuals = np.bincount(games, marks - marks.mean())
        found[name] = marks.mean()
        found["intervals"][name] = 1.96 * residuals.std(ddof=1) * len(residuals) ** 0.5 / len(marks)
    chance, result = (1 + value[chosen]) / 2, (1 + a["winner"][chosen]) / 2
    found["calibrationError"] = np.abs(np.bincount(np.minimum(9, (10 * chance).astype(int)), chance - result)).sum() / len(chance)
    return found

stage = np.minimum(2, a["ply"] // 8)
print(json.dumps({**figures(every), "byStage": {name: figures(stage == i) for i, name in enumerate(["opening", "middle", "end"])}}))
`

it('gives the same metrics as NumPy', async () => {
  const box = sandbox()
  box.write('linear.onnx', linearModel())
  box.write('weights.json', JSON.stringify(WEIGHTS))
  await box.json('generate -c 80 -b 4x3x2 --black mcts:30 --white tidy --until passes --record-search --seed 1')
  await box.json('export output --to set --format npz --with search --split 50/50')
  const { out, err } = await box.launch(PYTHON, ['-c', ORACLE]).done
  expect(err).toBe('')
  const expected = JSON.parse(out, (_, each) => (typeof each === 'number' ? expect.closeTo(each, 4) : each))
  expect(JSON.parse(out).positions).toBeGreaterThan(1000)
  expect((await box.json('evaluate ./linear.onnx --on set')).players).toMatchObject([expected])
})
