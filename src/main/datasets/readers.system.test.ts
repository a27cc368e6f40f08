import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { sandbox } from '../testing/sandbox'

const PYTHON = process.env.PYTHON ?? 'python3'
const python = (script, cwd) => execFileSync(PYTHON, ['-c', script], { cwd, encoding: 'utf8' })

it('writes NPZ that NumPy reads, with the right planes', async () => {
  const box = sandbox()
  box.write('in/ko.tgn', '[Board 4x1]\n1. b y\n2. Pass a\n3. Pass\n')
  box.write('in/box.tgn', '[Board 2x3x4]\n1. z0y aaa\n2. Resign\n')
  await box.json('export in --to out --format npz')
  const script = `import glob, json, numpy
print(json.dumps([{name: array.tolist() for name, array in numpy.load(path).items()} for path in sorted(glob.glob("*.npz"))]))`
  const [cube, line] = JSON.parse(python(script, box.path('out')))
  expect(cube).toMatchObject({ move: [18, 0], player: [-1, 1], winner: [1, 1], score: [0, 0], ply: [0, 1] })
  expect([
    cube.planes[1][0][1][1][2],
    cube.planes.flat(4).filter(Boolean).length,
    cube.ownership[0][0][0][0],
  ]).toEqual([1, 1, 1])
  expect(line).toMatchObject({ move: [1, 2, 4, 0, 4], score: [4, 4, 4, 4, 4] })
  expect(line.planes[4].map((plane) => plane.flat(2))).toEqual([
    [0, 0, 0, 0],
    [1, 0, 1, 0],
    [0, 1, 0, 0],
  ])
})

it('starts the arrays of a handicap game from its setup, with the winner that it states', async () => {
  const box = sandbox()
  box.write('in/a.sgf', '(;SZ[4:1]RE[B+T]AB[aa];W[ca])')
  await box.json('export in --to out --format npz')
  const script = `import glob, numpy
shard = numpy.load(glob.glob("*.npz")[0])
print(shard["planes"][0, 0].ravel(), shard["player"], shard["winner"], shard["score"])`
  expect(python(script, box.path('out'))).toBe('[1 0 0 0] [1] [-1] [1]\n')
})

it('keeps every position of games that span shards', async () => {
  const box = sandbox()
  await box.json('generate -c 3 -b 19x19x19 -m 700 --seed 1 -o in')
  expect((await box.json('export in --to out --format npz --with search,features')).files).toBeGreaterThan(1)
  const script = `import glob, numpy
shards = [numpy.load(path) for path in glob.glob("*.npz")]
print(sum(len(s["move"]) for s in shards), all((s["ownership"].sum(axis=(1, 2, 3)) == s["score"]).all() and (s["policy"].argmax(axis=1) == s["move"]).all() for s in shards))`
  expect(python(script, box.path('out'))).toBe('2100 True\n')
})

it.each([
  ['tgn', '20\n'],
  ['jsonl', '20\n'],
  ['csv', '20\n'],
  ['sgf', '20\n'],
  ['npz', '(200, 3, 5, 5, 1) (200,)\n'],
])('gives %s a card whose Python runs', async (format, printed) => {
  const box = sandbox()
  await box.json('generate -c 20 -b 5x5 -m 10 --seed 1 -o in')
  await box.json(`export in --to out --format ${format} --split 100/0/0`)
  expect(python(/```python\n(.*?)```/s.exec(box.read('out/README.md'))[1], box.path('out'))).toBe(printed)
})

/** Finds the files of each split as `load_dataset` does, from the card's YAML. */
const READ_CARD = `import glob, json, yaml
[config] = yaml.safe_load(open("README.md").read().split("---")[1])["configs"]
files = {each["split"]: sorted(glob.glob(each["path"])) for each in config["data_files"]}
`

it.each(['tgn', 'sgf', 'jsonl', 'parquet', 'csv', 'npz'])(
  'names just the data files of %s for Hugging Face',
  async (format) => {
    const box = sandbox()
    await box.json('generate -c 20 -b 5x5 -m 10 --seed 1 -o in')
    const filesOf = (folder) => JSON.parse(python(`${READ_CARD}print(json.dumps(files))`, box.path(folder)))
    const inside = (split) => box.names(`split/${split}`).map((name) => `${split}/${name}`)
    await box.json(`export in --to whole --format ${format}`)
    await box.json(`export in --to split --format ${format} --split 50/0/50`)
    const data = box
      .names('whole')
      .filter((name) => !['README.md', 'SHA256SUMS', 'manifest.json'].includes(name))
    expect(filesOf('whole')).toEqual({ train: data })
    expect(filesOf('split')).toEqual({ train: inside('train'), test: inside('test') })
  },
)

it('gives CSV the types by which pandas keeps text as text', async () => {
  const box = sandbox()
  box.write('in/a.sgf', '(;SZ[3]PB[NA]AB[bb];W[aa])')
  await box.json('export in --to out --format csv')
  const script = `${READ_CARD}import pandas
types = {each["name"]: each["dtype"] for each in config["features"]}
table = pandas.read_csv(files["train"][0], dtype=types, keep_default_na=config["keep_default_na"])
print(list(table) == list(types), table[["black", "white", "setup_black", "length", "wipe_out"]].values.tolist())`
  expect(python(script, box.path('out'))).toBe("True [['NA', '', '00', 1, False]]\n")
})

it('writes SGF in which GNU Go finds the same stones and captures', async () => {
  const box = sandbox()
  await box.json('generate -c 12 -b 9x9 --pass-chance 0.03 --seed 1 -o in')
  await box.json('export in --to out --format sgf')
  expect(box.names('in')).toHaveLength(12)
  for (const name of box.names('in')) {
    const { stones, captures } = await box.json(`inspect in/${name}`)
    const input = `loadsgf ${name.replace('.tgn', '.sgf')}\nlist_stones black\nlist_stones white\ncaptures black\nquit\n`
    const replies = execFileSync('gnugo', ['--mode', 'gtp'], {
      cwd: box.path('out'),
      input,
      encoding: 'utf8',
    }).split('\n\n')
    const ours = (mark) =>
      [...stones].flatMap((stone, p) =>
        stone === mark ? `${'ABCDEFGHJ'[Math.floor(p / 9)]}${9 - (p % 9)}` : [],
      )
    expect(replies.slice(1, 3).map((reply) => (reply.match(/[A-J]\d/g) ?? []).sort())).toEqual([
      ours('X').sort(),
      ours('O').sort(),
    ])
    expect(replies[3]).toBe(`= ${captures.black}`)
  }
})

it('joins the arrays to the table by the game', async () => {
  const box = sandbox()
  box.write('in/a.tgn', '[Board 3x3]\n[Komi "2.5"]\n1. 00 Pass\n2. Pass\n\n[Board 3x3]\n1. aa zz\n')
  for (const format of ['npz', 'csv']) await box.json(`export in --to ${format} --format ${format}`)
  const script = `import glob, numpy, pandas
shard = numpy.load(glob.glob("npz/*.npz")[0])
table = pandas.read_csv("csv/games-00000.csv").set_index("game").loc[shard["game"]]
print(table.source_game.tolist(), shard["komi"].tolist(), shard["finished"].tolist(), table.finished.sum())`
  expect(python(script, box.root)).toBe('[1, 1, 1, 2, 2] [2.5, 2.5, 2.5, 0.0, 0.0] [1, 1, 1, 0, 0] 3\n')
})
