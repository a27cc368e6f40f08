// What a release stored opens whole, and what it left unfinished carries on.

import assert from 'node:assert/strict'
import { hashOf, hashOfGames } from '../answers.mjs'
import { COMMANDS, FOLDER_MARK, SETTINGS } from '../store.mjs'
import { playLive, ratingsOf } from '../workbench.mjs'

const gamesIn = (bench, folder) => hashOfGames(Object.values(bench.contents(folder)))

/** Runs a command again in its folder, and insists that it leaves the games and batch records there alone. */
async function resume(bench, line) {
  const folder = / -o (\S+)/.exec(line)[1]
  const kept = /\.tgn$|batch_.*json$/
  const before = bench.contents(folder, kept)
  const summary = await bench.json(line)
  const after = bench.contents(folder, kept)
  for (const [name, text] of Object.entries(before)) assert.equal(after[name], text, `${name} was changed`)
  return summary
}

/** The split of each game in a CSV export, by its id. */
function splitsOf(bench, folder) {
  const rows = Object.entries(bench.contents(folder, /\.csv$/)).flatMap(([name, text]) =>
    text
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => [row.split(',')[0], name.split('/')[0]]),
  )
  return Object.fromEntries(rows)
}

export const STORED_CHECKS = {
  async 'stored: every game opens with its tags, moves and position'(bench) {
    const games = await bench.jsonLines('inspect games arena knockout komi exports/annotated')
    const answer = {}
    for (const { file, game, tags, problems, shape, moves, stones, score, statedScore } of games) {
      assert.deepEqual(problems, [], `${file}, game ${game}`)
      const play = hashOf(JSON.stringify([shape, moves, stones, score, statedScore]))
      answer[file] ??= []
      answer[file].push({ tags, play })
    }
    return answer
  },

  async 'stored: games keep their winners and endings'(bench) {
    const folders = ['games', 'arena', 'knockout', 'exports/annotated']
    const answer = {}
    for (const folder of folders) {
      const { games, invalid, wins, endings } = await bench.json(`stats ${folder}`)
      answer[folder] = { games, invalid, wins, endings }
    }
    return answer
  },

  async 'stored: comments and variations survive being written again'(bench) {
    await bench.run('export exports/annotated --style full --to again')
    const [text] = Object.values(bench.contents('again'))
    assert.deepEqual([text], Object.values(bench.contents('exports/annotated')))
    assert.match(text, /Nested/)
    return { text }
  },

  async 'stored: a batch of single files is extended'(bench) {
    const compact = await resume(bench, `${COMMANDS.compact} -c 5`)
    const full = await resume(bench, `${COMMANDS.full} -c 3`)
    assert.deepEqual([compact.written, compact.duplicates, full.written, full.duplicates], [2, 3, 1, 2])
    return { compact, full, names: [...bench.names('games/compact'), ...bench.names('games/full')] }
  },

  async 'stored: a batch record still names the batch'(bench) {
    const recordsIn = (folder) =>
      Object.values(bench.contents(folder, /batch_.*json$/)).map((text) => JSON.parse(text))
    const [stored] = recordsIn('games/packs')
    const flags = Object.entries(stored.options).map(
      ([name, value]) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()} ${value}`,
    )
    await bench.run(`generate ${flags.join(' ')} -o again`)
    assert.deepEqual(bench.contents('again'), bench.contents('games/packs'))
    const [record] = recordsIn('again')
    assert.equal(record.key, stored.key)
    return record
  },

  async 'stored: a packed batch with a gap is completed, with nothing doubled'(bench) {
    bench.remove('games/packs', bench.names('games/packs')[1])
    const summary = await resume(bench, `${COMMANDS.packs} -c 50`)
    const games = (await bench.jsonLines('inspect games/packs')).map(({ moves }) => JSON.stringify(moves))
    assert.equal(new Set(games).size, games.length)
    assert.equal(games.length, summary.games)
    return { summary, names: bench.names('games/packs'), games: gamesIn(bench, 'games/packs') }
  },

  async "stored: a journal's games are not played again"(bench) {
    bench.remove('games/journal', bench.names('games/journal')[1])
    const summary = await resume(bench, `${COMMANDS.journal} -c 6`)
    assert.deepEqual([summary.resumed, summary.written], [4, 4])
    return { summary, names: bench.names('games/journal'), games: gamesIn(bench, 'games/journal') }
  },

  async 'stored: a round robin resumes, and grows'(bench) {
    bench.remove('arena', bench.names('arena', /_r\d.*tgn$/)[2])
    const result = await resume(bench, `${COMMANDS.roundRobin} --games 4`)
    assert.deepEqual([result.resumed, result.games], [5, 12])
    return { result, names: bench.names('arena', /_r\d.*tgn$|tournament_/), games: gamesIn(bench, 'arena') }
  },

  async 'stored: a knockout resumes from its first round'(bench) {
    const whole = gamesIn(bench, 'knockout')
    for (const name of bench.names('knockout', /_r2-/)) bench.remove('knockout', name)
    const left = bench.names('knockout').length
    const result = await resume(bench, COMMANDS.knockout)
    assert.ok(left > 0 && left < result.games)
    assert.deepEqual([result.resumed, gamesIn(bench, 'knockout')], [left, whole])
    return result
  },

  async 'stored: a tournament record is served'(bench) {
    const server = await bench.serve('--arena')
    const { tournaments } = await server.get('/tournaments')
    return { tournaments, tournament: await server.get(`/tournaments/${tournaments[0].id}`) }
  },

  async 'stored: the leaderboard is served and continued'(bench) {
    const server = await bench.serve('--arena')
    const before = await ratingsOf(server)
    await playLive(server, ['Zoë', 'Bo'], ['00', 'resign'])
    const after = await ratingsOf(server)
    await server.stop()
    assert.notDeepEqual(after, before)
    assert.deepEqual(await ratingsOf(await bench.serve('--arena')), after)
    return { before, after }
  },

  async 'stored: each game of an export keeps its split'(bench) {
    await bench.run(`${COMMANDS.export} --to again`)
    const stored = splitsOf(bench, 'exports/split')
    assert.equal(new Set(Object.values(stored)).size, 3)
    assert.deepEqual(splitsOf(bench, 'again'), stored)
    // More columns change the checksums, but not which files have one.
    const { checksums, ...manifest } = JSON.parse(bench.read('again/manifest.json'))
    return { ...manifest, checksums: Object.keys(checksums).sort() }
  },

  async 'stored: a table answers'(bench) {
    return {
      start: await bench.json('solve --load solver/merged.table'),
      later: await bench.json('solve --load solver/merged.table -b 2x3 --moves "aa z0 pass"'),
      apart: await bench.json('solve --load solver/apart.table --moves za'),
    }
  },

  async 'stored: a checkpoint carries on'(bench) {
    const early = await bench.json('solve -b 2x3 --moves a0 --checkpoint solver/early.checkpoint')
    const late = await bench.json('solve -b 2x3 --checkpoint solver/late.checkpoint')
    assert.deepEqual([early.resumedStates, late.resumedStates], [1, late.states])
    return { early, late }
  },

  async 'stored: settings are read whole, and kept when they are saved again'(bench) {
    bench.write(SETTINGS, bench.read(SETTINGS).replaceAll(FOLDER_MARK, bench.root))
    const server = await bench.serve()
    const { preferences, recent, notice } = await server.call('app.info')
    assert.equal(notice, undefined)
    assert.deepEqual(recent, [bench.path('games/played.tgn')])
    await server.call('app.remember', { preferences: { ...preferences, theme: 'light' } })
    assert.deepEqual(bench.names('home/config', /./), ['settings.json'])
    const { version: _, ...saved } = JSON.parse(bench.read(SETTINGS).replaceAll(bench.root, FOLDER_MARK))
    return { preferences, saved }
  },
}
