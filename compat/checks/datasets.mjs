// Labels, the flags of datasets, and measuring a player.

import assert from 'node:assert/strict'
import { hashOfGames, typesOf } from '../answers.mjs'
import { LABELS } from '../store-training.mjs'
import { arraysIn, keysOf, writeSamples } from './commands.mjs'

/** The first sample and its reflection pass all of these. */
const FILTERS =
  '--shape 3x3 --dimensions 2 --min-moves 2 --max-moves 9 --min-score -9 --max-score 9 --winner black ' +
  '--ending passes --file *.tgn --position in/a.tgn --at 2 --no-wipe-out --no-setup --no-problems --encoding utf-8'
/** No sample passes all of these. */
const CONTRARY_FILTERS = '--wipe-out --setup --duplicate --problems --error occupied --health illegal --batch 1'

async function exportSearches(bench) {
  const { searches } = await bench.json('export labelled --to arrays --format npz --with search')
  assert.equal(searches.found, 8)
  return { searches, ...arraysIn(bench, 'arrays') }
}

export const DATASET_CHECKS = {
  'stored: labels are exported': exportSearches,

  async 'stored: a sample of labels is completed'(bench) {
    await bench.run(LABELS.files)
    await bench.run(LABELS.packs)
    return exportSearches(bench)
  },

  async 'commands: label'(bench) {
    writeSamples(bench)
    const first = await bench.json(
      `label in --player mcts:20 --sample 0.5 --seed 1 --shard 1/1 --runtime wasm --workers 1 --played-by ada ${FILTERS}`,
    )
    const kept = await bench.json('label in/a.tgn --player perfect')
    const replaced = await bench.json('label in/a.tgn --player perfect --replace')
    return { first, kept, replaced, names: bench.names('in', /\.search$/) }
  },

  async 'commands: generate, label and evaluate take the filters'(bench) {
    writeSamples(bench)
    await bench.run(
      `generate -c 2 --from in --player ada --komi 0.5 --black mcts:10 --white mcts:10 --record-search --seed 1 -o made ${FILTERS}`,
    )
    const codes = []
    for (const line of ['generate --from in', 'label in', 'evaluate net --on in'])
      codes.push((await bench.start(`${line} ${CONTRARY_FILTERS}`).done).code)
    return { games: hashOfGames(Object.values(bench.contents('made'))), codes }
  },

  async 'commands: positions are counted, sampled and merged'(bench) {
    writeSamples(bench)
    const npz = 'export labelled --format npz --with search,features'
    const answer = {
      counted: await bench.json('stats labelled --count-positions'),
      errors: await bench.jsonLines('stats in --list --error occupied'),
      distinct: await bench.json(`${npz} --distinct-positions --to distinct`),
      sampled: await bench.json(`${npz} --sample 0.5 --seed 1 --to sampled`),
      beginnings: await bench.json(
        'export in --format csv --excel --keep-beginnings --error any --to beginnings',
      ),
    }
    assert.match(Object.values(bench.contents('beginnings', /\.csv$/))[0], /^\uFEFF/)
    return { ...answer, arrays: [arraysIn(bench, 'distinct'), arraysIn(bench, 'sampled')] }
  },

  async 'commands: evaluate'(bench) {
    writeSamples(bench)
    const flags = '--sample 1 --seed 1 --move-time 5000 --runtime wasm --workers 1'
    await bench.run('export labelled --format npz --with search --split 50/50/0 --to dataset')
    return typesOf({
      games: await bench.json(`evaluate net --on in --exact --player ada ${flags} ${FILTERS}`),
      dataset: await bench.json('evaluate net --on dataset --split train --no-exact'),
      ladder: await bench.json('evaluate mcts:20 --ladder --board 3x3 --games 8 --komi 0.5 --output ladder'),
      short: await bench.json('evaluate mcts:20 --ladder -b 3x3 --games 8 --komi 0.5 -o ladder'),
    })
  },

  async 'commands: analyze sums up each player'(bench) {
    writeSamples(bench)
    const line = 'analyze in/a.tgn --player mcts:50 --seed 1 --summary'
    const [header] = (await bench.run(`${line} --excel`)).split('\n')
    return { header, json: keysOf(await bench.jsonLines(line)) }
  },
}
