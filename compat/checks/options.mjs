// The flags for positions, encodings and runtimes.

import { hashOfGames } from '../answers.mjs'

const SETUP = '[Black "Zo\xeb"]\n[Board 3x3]\n[SetupBlack "00"]\n[ToPlay "White"]\n1. aa a0\n'

function writeSamples(bench) {
  bench.write('in/setup.tgn', Buffer.from(SETUP, 'latin1'))
  bench.write('in/plain.tgn', '[Board 3x3]\n1. 00 zz\n2. z0 0z\n')
}

const FILTERS = ['--setup', '--no-setup --file pl*', '--position in/plain.tgn --at 2 --encoding windows-1252']

export const OPTION_CHECKS = {
  async 'options: setups, positions and encodings'(bench) {
    writeSamples(bench)
    const answer = {
      inspect: await bench.json('inspect in/setup.tgn --encoding windows-1251'),
      batch: await bench.json('export games --to made --dry-run --batch 11'),
    }
    for (const filter of FILTERS)
      answer[filter] = [
        await bench.jsonLines(`stats in --list ${filter}`),
        await bench.json(`export in --to made --style full --dry-run ${filter}`),
      ]
    return answer
  },

  async 'options: the network analyses, and plays everywhere'(bench) {
    writeSamples(bench)
    const { moves } = await bench.json('analyze in/setup.tgn --player net:4 --runtime wasm --encoding latin1')
    await bench.run('play --from in/setup.tgn --black net --runtime wasm --seed 1 -o made/played.tgn', {
      input: 'zz\nresign\n',
    })
    await bench.run('generate -c 1 -b 3x3 --black net --runtime wasm --seed 1 -o made')
    for (const command of ['match', 'tournament'])
      await bench.run(`${command} net tidy -b 3x3 --games 1 --runtime wasm --seed 1 -o made/${command}`)
    const gtp = await bench.run('gtp --player net --runtime wasm --seed 1', {
      input: 'boardsize 5\ngenmove b\n',
    })
    const server = await bench.serve('--arena')
    const [live] = await Promise.all(
      ['net', 'tidy'].map((player) =>
        bench.json(`connect ${server.arena} --player ${player} -b 2x2 --runtime wasm --seed 1`),
      ),
    )
    return {
      best: moves.map(({ best }) => best),
      games: hashOfGames(Object.values(bench.contents('made'))),
      gtp,
      live: live.games,
    }
  },
}
