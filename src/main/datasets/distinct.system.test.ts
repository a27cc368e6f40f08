import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const PYTHON = process.env.PYTHON ?? 'python3'

/** NumPy turns the boards itself, and averages a plain export, to say what the distinct one must hold. */
const CHECK = `
import itertools, json, sys
from collections import defaultdict
from pathlib import Path
import numpy as np

TURNS = [(order, flips) for order in itertools.permutations(range(3))
         for count in range(4) for flips in itertools.combinations(range(3), count)]

def rows(folder):
    for path in sorted(Path(folder).glob("*.npz")):
        shard = dict(np.load(path))
        for i in range(len(shard["player"])):
            yield {name: array[i] for name, array in shard.items()}

def canonical(row):
    """The position's least image, and the row's targets as they lie there, in each way that they can."""
    stones = row["planes"][0] + 2 * row["planes"][1]
    turn = lambda array, how: np.flip(array.transpose(how[0]), how[1])
    images = [((turn(stones, how).shape, turn(stones, how).tobytes()), how) for how in TURNS]
    least = min(image for image, _ in images)
    mean = lambda array: np.mean([turn(array, how) for image, how in images if image == least], 0).ravel()
    policy = np.append(mean(row["policy"][:-1].reshape(stones.shape)), [row["policy"][-1], row["search_value"]])
    outcome, last_board = np.array([row["winner"], row["komi"]]), np.append(mean(row["ownership"]), row["score"])
    return (least, int(row["player"])), [(row["has_search"], policy), (row["finished"], outcome), (row["scored"], last_board)]

def mean_of_best(pairs):
    return np.mean([value for is_best, value in pairs if is_best] or [value for _, value in pairs], 0)

taken, report, error = set(), {}, 0
for split in ["train", "validation", "test"]:
    groups = defaultdict(list)
    for row in rows(f"plain/{split}"):
        key, targets = canonical(row)
        groups[key].append(targets)
    wanted = set(groups) - taken
    written = []
    for row in rows(f"distinct/{split}"):
        key, targets = canonical(row)
        written.append(key)
        banned = row["policy"][:-1] @ row["planes"].sum(0).ravel()
        error = max(error, abs(row["count"] - len(groups[key])), banned)
        for (mask, target), sources in zip(targets, zip(*groups[key])):
            error = max(error, abs(target - mean_of_best(sources)).max(), mask != max(each for each, _ in sources))
    report[split] = dict(rows=len(written), wanted=len(wanted), isExact=set(written) == wanted,
                         sharedInPlain=len(set(groups) & taken))
    taken |= set(groups)
print(json.dumps(dict(report, error=float(error))))`

it.each(['', ' --sample 0.5 --seed 3'])(
  'writes each position once, in one split, with the mean targets that NumPy finds%s',
  async (sample) => {
    const box = sandbox()
    await box.json('generate -c 120 -b 3x3,2x3,3x2,2x2x2 --komi 0.5-2.5 --pass-chance 0.1 --seed 1 -o games')
    await box.json('generate -c 40 -b 3x3,2x2x2 --moves 3 --seed 2 -o games')
    await box.json('label games --player mcts:40 --sample 0.2')
    const order = `export games --format npz --with search,features --split 60/20/20${sample}`
    const plain = await box.json(`${order} --to plain`)
    const distinct = await box.json(`${order} --distinct-positions --to distinct`)
    const { error, ...splits } = JSON.parse(execFileSync(PYTHON, ['-c', CHECK], { cwd: box.root }).toString())
    for (const { rows, wanted, isExact } of Object.values(splits)) {
      expect(rows).toBeGreaterThan(20)
      expect([rows, isExact]).toEqual([wanted, true])
    }
    expect(splits.test.sharedInPlain).toBeGreaterThan(10)
    expect(error).toBeLessThan(1e-5)
    expect(distinct.positions).toBe(splits.train.rows + splits.validation.rows + splits.test.rows)
    expect(distinct.positions).toBeLessThan(plain.positions)
  },
)
