// A seed is a stored batch: it must give the same games in every release.

import { hashOfGames } from '../answers.mjs'

const LINES = [
  'generate -c 40 --seed 1',
  'generate -c 40 -b 5x5x5 --seed 2',
  'generate -c 20 -b 8x4x4,13x10,6x6x6 --seed 3',
  'generate -c 40 -b 2-6x2-6x1-3 -m 5-40 --seed 9007199254740991',
  'generate -c 20 -b 4x4x4,13x13 --black tidy --white tidy --until passes --seed 5',
  'generate -c 20 -b 7x7,6x6x6 --pass-chance 0.15 --until quiet --seed 6',
  'generate -c 20 -b 4x4x4,12x12 --black tidy --opening 6 --seed 7',
  'generate -c 40 -b 5x5 --shard 2/3 --seed 8',
  'generate -c 4 -b 3x3x3,6x6x4 -m 16 --black mcts:60 --white mcts:20 --opening 2 --seed 9',
  'generate -c 3 -b 4x4 --black montecarlo:4 --seed 10',
  'generate -c 3 -b 4x4 -m 20 --black minimax:2 --white minimax:1 --seed 11',
  'generate -c 6 -b 3x3 --black perfect --white perfect --opening 2 -m 30 --seed 12',
  'match mcts:40 tidy -b 3x3x2 --games 6 --opening 2 --seed 13',
  'generate -c 3 -b 5x5x5,9x9 -m 40 --black mcts:300 --white mcts:300 --seed 14',
  'generate -c 3 -b 12x12,6x6x6 -m 12 --black mcts:200 --white mcts:100 --seed 15',
  'generate -c 6 -b 3x3,4x1 --black mcts:50 --white mcts:50 --until passes --temperature 1 --seed 16',
  'generate -c 6 -b 5x5x5,9x9 -m 30 --black net --white net --seed 17',
  'generate -c 2 -b 4x4x4 -m 12 --black net:8 --white net:8 --seed 18',
  'generate -c 8 -b 2x2,3x2 --black montecarlo:3 --white minimax:1 --until passes --seed 19',
  'match net:4 mcts:30 -b 4x4 --games 2 --komi 0.5 --seed 20',
  'generate -c 2 -b 5x5x5,9x9 -m 20 --black mcts:200+net --white mcts:100+net --komi 6.5 --seed 21',
  'generate -c 4 -b 3x3x3,4x4 --black mcts:60+net --white net --until passes --komi 0-9 --seed 22',
  'generate -c 6 -b 4x4x4 -m 30 --black net --white net --temperature 1.5 --temperature-moves 8 --seed 23',
  'generate -c 10 -b 4x4 --black tidy --white tidy --komi fair --seed 24',
  'generate -c 4 --from games/full --at 4 -m 20 --black mcts:40 --white tidy --seed 25',
  'match mcts:50+net mcts:50 -b 3x3x3 --games 2 --komi 2.5 --seed 26',
]

export const SEED_CHECKS = Object.fromEntries(
  LINES.map((line) => [
    `seeds: ${line}`,
    async (bench) => {
      await bench.run(`${line} -o seeded`)
      const texts = Object.values(bench.contents('seeded'))
      return { files: texts.length, games: hashOfGames(texts) }
    },
  ]),
)
