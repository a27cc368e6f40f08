import { MATCH_OPTIONS } from '../../../shared/arena/options'
import { defineSubcommand, JSON_OPTION } from '../command'
import { playWithProgress, showStandings } from '../standings'
import { makeJson, printResult } from '../terminal'

export const command = defineSubcommand({
  positionals: { usage: 'PLAYER PLAYER', min: 2, max: 2 },
  example: 'mcts:1000 random --board 4x4x4 --games 20',
  options: { ...MATCH_OPTIONS, ...JSON_OPTION },
  groups: {
    Games: ['board', 'komi', 'maxMoves', 'opening', 'seed', 'output'],
    'Length of the match': ['games', 'bestOf', 'sprt'],
    Players: ['moveTime', 'runtime'],
  },
  async run({ fields, positionals, json, signal }) {
    const result = await playWithProgress(positionals, fields, signal)
    const { done: games, distinct, pairings, standings, players, sprt, seed, resumed, output } = result
    const [{ wins, draws, forfeits }] = pairings
    const summary = {
      games,
      distinct,
      neutralGames: result.neutralGames,
      wins,
      draws,
      forfeits: forfeits[0] + forfeits[1],
      players,
      standings,
      sprt,
      illegalShares: result.illegalShares,
      olderPlayers: result.olderPlayers,
      seed,
      resumed,
      output,
    }
    printResult(json ? makeJson(summary) : showStandings(result))
  },
})
