import { TOURNAMENT_OPTIONS } from '../../../shared/arena/options'
import { defineSubcommand, JSON_OPTION } from '../command'
import { playWithProgress, showStandings } from '../standings'
import { makeJson, printResult } from '../terminal'

export const command = defineSubcommand({
  positionals: { usage: 'PLAYER PLAYER…', min: 2 },
  example: 'random tidy mcts:100 mcts:1000 --board 4x4x4 --format knockout --best-of 5',
  options: { ...TOURNAMENT_OPTIONS, ...JSON_OPTION },
  groups: {
    Games: ['board', 'komi', 'maxMoves', 'opening', 'seed', 'output'],
    Schedule: ['format', 'games', 'bestOf', 'sprt'],
    Players: ['moveTime', 'runtime'],
  },
  async run({ fields, positionals, json, signal }) {
    const result = await playWithProgress(positionals, fields, signal)
    const { done: games, distinct, standings, pairings, players, format, sprt, illegalShares } = result
    const { olderPlayers, seed, resumed, output } = result
    const summary = {
      standings,
      games,
      distinct,
      neutralGames: result.neutralGames,
      format,
      players,
      pairings,
      sprt,
      illegalShares,
      olderPlayers,
      seed,
      resumed,
      output,
    }
    printResult(json ? makeJson(summary) : showStandings(result))
  },
})
