import type { RoomRequest } from '../../../shared/arena/live-client'
import { isAbandoned } from '../../../shared/arena/live-client'
import { BOARD_OPTION, parseLiveName, SERIES_OPTION } from '../../../shared/arena/options'
import { parseOptions, SEED_OPTION } from '../../../shared/options'
import {
  isBuiltIn,
  isExternal,
  MOVE_TIME_OPTION,
  playerOption,
  RUNTIME_OPTION,
} from '../../../shared/players/names'
import { freshSeed } from '../../../shared/random'
import { makeShape } from '../../../shared/rules/shape'
import { playBotSeries } from '../../live/bot-series'
import { checkedPlayer, tryPlayers } from '../../players/prepare'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showTable } from '../output'
import { makeJson, printNotice, printResult } from '../terminal'

const OPTIONS = {
  player: playerOption('The player that plays in the arena', 'mcts:1000'),
  name: {
    describe: 'The name on the leaderboard (default: the name of a built-in player, and bot for any other)',
    example: 'my-model-v2',
    parse: parseLiveName,
  },
  board: BOARD_OPTION,
  games: SERIES_OPTION,
  room: {
    describe: 'Join or open this room, instead of being paired automatically',
    example: 'final',
    parse: parseLiveName,
  },
  seed: SEED_OPTION,
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
  ...JSON_OPTION,
}

export const command = defineSubcommand({
  positionals: { usage: 'URL', min: 1, max: 1 },
  example: '"http://127.0.0.1:7358/?key=…" --player mcts:1000 --board 4x4x4',
  options: OPTIONS,
  groups: {
    Player: ['player', 'name', 'seed', 'moveTime', 'runtime'],
    Games: ['board', 'games', 'room'],
  },
  async run({ fields, positionals: [address], json, signal }) {
    const { room, games, seed = freshSeed(), moveTime, ...options } = parseOptions(OPTIONS, fields)
    const shapes = room && !fields.board ? [] : [options.board]
    const player = checkedPlayer(options.player, options.runtime, shapes[0])
    const job = { signal, report: printNotice }
    if (!isExternal(player)) await tryPlayers([player], shapes, job)
    const board = makeShape(options.board)
    // An existing room has its own board and series length, so the request names only those that the user gave.
    const request: RoomRequest = room
      ? { type: 'join', room, board: fields.board && board, games: fields.games ? games : undefined }
      : { type: 'seek', board, games }
    // The name of any other player is a path or a command, which must not be shown to the arena.
    const name = options.name ?? (isBuiltIn(player) ? player.name : 'bot')
    const ended = await playBotSeries({ address, name, request, player, seed, moveTime }, job)
    if (isAbandoned(ended.room))
      printNotice(`Both players stayed disconnected, so game ${ended.room.game} has no result.`)
    const { results, players } = ended.room
    const count = (seat: number | null): number => results.filter((result) => result.seat === seat).length
    const totals = {
      games: results.length,
      wins: count(ended.seat),
      losses: count(1 - ended.seat),
      draws: count(null),
    }
    const rows = results.map(({ seat, result, termination }, i) => [
      String(i + 1),
      players[seat ?? -1]?.name ?? '',
      result,
      termination,
    ])
    printResult(
      json
        ? makeJson({ room: ended.room.room, ...totals, results })
        : showTable([['Game', 'Winner', 'Result', 'By'], ...rows]),
    )
  },
})
