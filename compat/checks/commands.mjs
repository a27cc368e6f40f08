// A script that uses every command and flag, and reads what they print and write.

import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { DuckDBInstance } from '@duckdb/node-api'
import { unzipSync } from 'fflate'
import { columnsOf, hashOf, hashOfGames, typesOf } from '../answers.mjs'
import { CHEAT } from '../store.mjs'
import { parseLines } from '../workbench.mjs'

const SAMPLES = {
  'a.tgn': '[Black "Ada"]\n[White "Bo"]\n[Board 3x3]\n1. 00 aa\n2. a0 zz\n3. 0a Pass\n4. Pass\n',
  'b.tgn': '[Black "Ada"]\n[Board 3x3]\n1. 00 zz\n2. z0 aa\n3. 0z Pass\n4. Pass\n',
  'c.tgn': '[Board 2x2x2]\n1. aaa\n; +3\n\n[Board 5x1]\n1. b y\n2. Resign\n',
  'd.tgn': '[Board 3x3]\n1. aa aa\n',
  'e.sgf': '(;SZ[4];B[aa];W[bb];B[];W[ab])',
}

export function writeSamples(bench) {
  for (const [name, text] of Object.entries(SAMPLES)) bench.write(`in/${name}`, text)
}

/** Each of these leaves out some of the samples. */
const FILTERS = [
  '--shape 2-3x2-3x1-2 --min-moves 2',
  '--dimensions 1,3 --max-moves 2',
  '--min-score -5 --max-score 5',
  '--winner white,draw',
  '--ending passes,resignation --no-duplicate',
  '--player ada --duplicate',
  '--wipe-out --problems',
  '--no-wipe-out --no-problems',
  '--health many-games',
]

const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((row) => columnsOf(row.split(',')))

/** Every key of the objects in a list, with the type that it first has. */
export const keysOf = (list) => typesOf(Object.assign({}, ...list.toReversed()))

/** A hash of each array of each shard in a folder. */
export function arraysIn(bench, folder) {
  const answer = {}
  for (const name of bench.names(folder, /\.npz$/)) {
    const arrays = Object.entries(unzipSync(readFileSync(bench.path(folder, name))))
    answer[name] = Object.fromEntries(arrays.map(([array, bytes]) => [array, hashOf(bytes)]))
  }
  return answer
}

const ARENA_TERMS = '--komi 0.5 --max-moves 30 --opening 2 --move-time 5000 --seed 3 --workers 1'

export const COMMAND_CHECKS = {
  async 'commands: help, version and exit codes'(bench) {
    for (const flag of ['--version', '-v']) assert.match(await bench.run(flag), /^\d+\.\d+\.\d+/)
    for (const line of ['--help', '-h', 'help', 'generate -h', 'solve --help'])
      assert.match(await bench.run(line), /solve|generate/)
    const codeOf = async (line) => (await bench.start(line).done).code
    return { usage: await codeOf('generate --count none'), failure: await codeOf('solve --load missing.table') }
  },

  async 'commands: generate'(bench) {
    const summary = await bench.json(
      'generate --count 12 --board 3x3x2 --moves 6-12 --until quiet --pass-chance 0.05 --black tidy --white random ' +
        '--opening 1 --move-time 5000 --seed 1 --style compact --games-per-file 4 --workers 2 --shard 1/2 --output made',
    )
    await bench.run('generate')
    return { summary, files: bench.contents('made'), byDefault: bench.names('output').length }
  },

  async 'commands: a module plays, and forfeits'(bench) {
    bench.write(
      'bot.mjs',
      `import { writeFileSync } from 'node:fs'
      export default async (turn) => {
        writeFileSync(${JSON.stringify(bench.path('turn.json'))}, JSON.stringify(turn))
        return turn.legalMoves[0]
      }`,
    )
    bench.write('cheat.mjs', CHEAT)
    await bench.run('generate -c 1 -b 3x2 -m 4 --white ./bot.mjs --seed 1 -o made')
    const { forfeits, lastForfeit } = await bench.json(
      'generate -c 1 -b 3x3 --white ./cheat.mjs --seed 1 -o made',
    )
    const match = await bench.json('match tidy ./cheat.mjs -b 3x3 --games 2 --seed 1 -o made')
    return {
      turn: JSON.parse(bench.read('turn.json')),
      forfeits,
      lastForfeit,
      match: [match.wins, match.forfeits],
    }
  },

  async 'commands: a GTP program plays'(bench) {
    bench.write(
      'engine.mjs',
      `import { appendFileSync } from 'node:fs'
      import { createInterface } from 'node:readline'
      for await (const line of createInterface({ input: process.stdin })) {
        appendFileSync(${JSON.stringify(bench.path('heard'))}, line + '\\n')
        console.log('= ' + ({ protocol_version: '2', genmove: 'pass' }[line.split(' ')[0]] ?? '') + '\\n')
      }`,
    )
    const player = `"gtp:'${process.execPath}' engine.mjs"`
    const { forfeits } = await bench.json(
      `generate -c 4 -b 3x3,3x2x2 -m 2 --white ${player} --seed 1 --workers 1 -o made`,
    )
    const heard = bench.read('heard').split('\n')
    return { forfeits, heard: heard.filter((line) => /^(boardsize|trigo-shape|play|genmove) /.test(line)) }
  },

  async 'commands: generate and worker reach for their queue'(bench) {
    // It hangs up at once: a failure after calling it shows that the flags were taken, and needs no Redis.
    let calls = 0
    const queue = createServer((socket) => {
      calls++
      socket.destroy()
    })
    await once(queue.listen(0, '127.0.0.1'), 'listening')
    const flag = `--queue redis://127.0.0.1:${queue.address().port}`
    const outcomeOf = async (line) => {
      calls = 0
      const { code } = await bench.start(line).done
      return { code, hasCalled: calls > 0 }
    }
    try {
      return {
        generate: await outcomeOf(`generate ${flag} --queue-wait 1`),
        worker: await outcomeOf(`worker ${flag} --workers 1 --allow-player ./a.mjs --allow-player ./b.mjs`),
      }
    } finally {
      queue.close()
    }
  },

  async 'commands: inspect'(bench) {
    writeSamples(bench)
    bench.write('in/f.tgn', '')
    await bench.run('inspect in/a.tgn --svg a.svg')
    assert.match(bench.read('a.svg'), /<svg /)
    assert.match(await bench.run('inspect in/a.tgn --svg'), /<svg /)
    return {
      at: await bench.json('inspect in/a.tgn --at 3'),
      ...(await bench.jsonLines('inspect in', { code: 1 })),
    }
  },

  async 'commands: stats'(bench) {
    writeSamples(bench)
    const answer = { summary: await bench.json('stats in --workers 1') }
    for (const filter of FILTERS) answer[filter] = await bench.jsonLines(`stats in --list ${filter}`)
    return answer
  },

  async 'commands: export takes the filters'(bench) {
    writeSamples(bench)
    const lines = [
      '--shape 3x3,4x4 --dimensions 2 --min-moves 2 --max-moves 9 --min-score -9 --max-score 9 --no-problems',
      '--winner black --ending passes --player ada --no-wipe-out --duplicate --health symmetric',
      '--wipe-out --problems --no-duplicate',
    ]
    const answer = {}
    for (const line of lines) answer[line] = await bench.json(`export in --to made --dry-run ${line}`)
    return answer
  },

  async 'commands: export as text'(bench) {
    writeSamples(bench)
    const summary = await bench.json(
      'export in --to tgn --augment --drop-symmetric --style compact --workers 1',
    )
    for (const format of ['sgf', 'csv', 'jsonl']) await bench.run(`export in --to ${format} --format ${format}`)
    const textOf = (format) => Object.values(bench.contents(format, new RegExp(`\\.${format}$`))).join('')
    for (const line of bench.read('csv/SHA256SUMS').trim().split('\n'))
      assert.equal(line.slice(0, 16), hashOf(bench.read('csv', line.slice(66))))
    return {
      summary,
      tgn: hashOf(JSON.stringify(bench.contents('tgn'))),
      sgf: [
        bench.names('sgf', /./),
        textOf('sgf')
          .match(/SZ\[.*?\]|;[BW]\[\w*\]/g)
          .join(''),
      ],
      csv: [bench.names('csv', /./), rowsOf(textOf('csv'))],
      jsonl: [bench.names('jsonl', /./), parseLines(textOf('jsonl'))],
    }
  },

  async 'commands: export as arrays and tables'(bench) {
    writeSamples(bench)
    for (const format of ['npz', 'parquet']) await bench.run(`export in --to ${format} --format ${format}`)
    const answer = arraysIn(bench, 'npz')
    const database = await (await DuckDBInstance.create()).connect()
    const table = await database.runAndReadAll('FROM read_parquet($1)', [bench.path('parquet/*.parquet')])
    const columns = table.columnNames().map((name, i) => `${name} ${table.columnType(i)}`)
    database.closeSync()
    return { ...answer, columns: columnsOf(columns), rows: table.getRowObjectsJson() }
  },

  async 'commands: analyze'(bench) {
    writeSamples(bench)
    const line = 'analyze in/a.tgn --player mcts:200 --seed 1 --move-time 5000 --workers 1'
    const { moves, mistakes, ...about } = await bench.json(line)
    const csv = await bench.run(`${line} --csv`)
    assert.equal(await bench.run(`${line} --format csv`), csv)
    assert.deepEqual(JSON.parse(await bench.run(`${line} --format json`)).moves, moves)
    await bench.run(`${line} --format text`)
    return {
      about: typesOf(about),
      count: moves.length,
      move: keysOf(moves),
      mistake: keysOf(mistakes),
      csv: rowsOf(csv)[0],
    }
  },

  async 'commands: solve'(bench) {
    const whole = await bench.json(
      'solve --board 2x3 --moves "a0 z0" --symmetry --save table --checkpoint checkpoint',
    )
    const { value, exact } = await bench.json('solve -b 3x3 --forward')
    const shallow = await bench.json('solve -b 3x1 --moves --depth 1 --no-symmetry --csv graph')
    const [nodes, edges] = ['nodes', 'edges'].map((name) => rowsOf(bench.read(`graph/${name}.csv`)))
    return {
      whole,
      forward: { value, exact },
      shallow,
      nodes,
      edges,
      loaded: await bench.json('solve --load table'),
    }
  },

  async 'commands: play'(bench) {
    const input = '00\nundo\nhint\naa\npass\nquit\n'
    await bench.run('play --board 3x3 --black human --white tidy --seed 1 --move-time 5000 --output game.tgn', {
      input,
    })
    await bench.run('play -b 2x3 --black tidy --white human --seed 1 -o other.tgn', { input: 'resign\n' })
    const games = await bench.jsonLines('inspect game.tgn other.tgn')
    return { moves: games.map(({ moves }) => moves) }
  },

  async 'commands: match'(bench) {
    return {
      games: await bench.json(`match mcts:20 tidy --board 4x4 --games 4 ${ARENA_TERMS} --output first`),
      bestOf: await bench.json('match tidy random -b 4x4 --best-of 3 --seed 3 -o second'),
      sprt: (await bench.json('match tidy random -b 4x4 --sprt 0,200 --seed 3 -o third')).sprt,
      files: [bench.names('first'), hashOfGames(Object.values(bench.contents('first')))],
    }
  },

  async 'commands: tournament'(bench) {
    const players = 'mcts:20 tidy random'
    return {
      roundRobin: await bench.json(
        `tournament ${players} --format round-robin --board 4x4 --games 2 ${ARENA_TERMS} --output first`,
      ),
      knockout: await bench.json(
        `tournament ${players} --format knockout -b 4x4 --best-of 3 --seed 3 -o second`,
      ),
      sprt: (await bench.json('tournament tidy random -b 4x4 --sprt 0,200 --seed 3 -o third')).sprt,
    }
  },

  async 'commands: gtp'(bench) {
    const lines = [
      ...[
        'protocol_version',
        '7 known_command genmove',
        'boardsize 3',
        'clear_board',
        'komi 0.5',
        'play black B2',
      ],
      ...['genmove white', 'undo', 'final_score', 'play white B2', 'trigo-shape 3 3 3', 'play black a0z'],
      ...['genmove white', 'name', 'version', 'showboard', 'list_commands', 'quit'],
    ]
    const out = await bench.run('gtp --player tidy --seed 1 --move-time 5000', {
      input: `${lines.join('\n')}\n`,
    })
    const replies = out.split('\n\n').filter((reply) => /^[=?]/.test(reply))
    const known = replies[lines.indexOf('list_commands')].slice(1).trim().split('\n')
    const isFree = (line, reply) => reply[0] === '?' || /^(name|version|showboard|list_commands)$/.test(line)
    return {
      replies: lines.map(
        (line, i) => `${line} → ${isFree(line, replies[i]) ? replies[i][0] : replies[i].trim()}`,
      ),
      known: Object.fromEntries(known.map((name) => [name, true])),
    }
  },
}
