// The game of `trigo.GymEnv`, in which Python's agent plays one colour and a player of the workbench plays the other.

import { observationsOf } from '../../shared/datasets/observations'
import { UsageError } from '../../shared/errors'
import { moveAt } from '../../shared/evaluation/examples'
import { msg } from '../../shared/messages'
import type { Tag } from '../../shared/notation/record'
import { type Fields, oneOf, parseOptions, switchOption, type Values } from '../../shared/options'
import { isExternal, isModel, MOVE_TIME_OPTION, playerOption, RUNTIME_OPTION } from '../../shared/players/names'
import { BLACK, type Colour, makeColourName, opponentOf, WHITE } from '../../shared/rules/moves'
import { WINNER_SIGNS } from '../../shared/rules/result'
import { measureArea, scoreOf, signOfOwner } from '../../shared/rules/territory'
import { Pool, type SharedPool } from '../jobs/pool'
import { checkedPlayer, tryPlayers } from '../players/prepare'
import { Episode, type EpisodeOptions, IllegalAction } from './episode'
import { EpisodeFiles } from './episode-files'
import type { Reply } from './serve'

const OPPONENT_OPTIONS = {
  opponent: playerOption('The other player', 'random'),
  colour: {
    describe: "The agent's colour",
    fallback: 'black',
    example: 'white',
    parse: oneOf(['black', 'white']),
  },
  strict: switchOption('Refuse an illegal action, instead of forfeiting the game'),
  moveTime: MOVE_TIME_OPTION,
  runtime: RUNTIME_OPTION,
}

export type OpponentFields = Fields<typeof OPPONENT_OPTIONS>

export class OpponentEnvironment {
  readonly files: EpisodeFiles
  private readonly colour: Colour
  private readonly pool: SharedPool
  private episode: Episode | undefined
  private seed = 0

  private constructor(private readonly options: EpisodeOptions & Values<typeof OPPONENT_OPTIONS>) {
    this.files = new EpisodeFiles(options.output)
    this.colour = options.colour === 'black' ? BLACK : WHITE
    this.pool = Pool.shared({ threads: 1, runsModels: isModel(options.opponent) })
  }

  /** Throws if the opponent cannot play on the board. */
  static async open(
    options: EpisodeOptions,
    fields: OpponentFields,
    signal: AbortSignal,
  ): Promise<OpponentEnvironment> {
    const given = parseOptions(OPPONENT_OPTIONS, fields)
    const opponent = checkedPlayer(given.opponent, given.runtime, options.board)
    if (!isExternal(opponent)) await tryPlayers([opponent], [options.board], { signal, report() {} })
    const environment = new OpponentEnvironment({ ...options, ...given, opponent })
    if (isExternal(opponent))
      await environment.pool.run('startBot', opponent, signal).catch(async (error) => {
        await environment.close()
        throw error
      })
    return environment
  }

  reset(seed: number, signal: AbortSignal): Promise<Reply> {
    const players = ([BLACK, WHITE] as const).map(
      (colour): Tag => [makeColourName(colour), colour === this.colour ? 'Agent' : this.options.opponent.name],
    )
    this.files.flush()
    this.seed = seed
    return this.continueWith(new Episode(this.options, seed, 0, players), signal)
  }

  step(action: number, signal: AbortSignal): Promise<Reply> {
    const episode = this.episodeAt()
    const { referee, board } = episode
    if (referee.ruling) throw new UsageError('The game is over. Call reset to begin another.')
    this.files.flush()
    const refusal = episode.explainRefusal(action)
    if (refusal && this.options.strict) throw new IllegalAction(0, `Action ${action} is illegal. ${refusal}`)
    const move = moveAt(action, board.stones.length)
    if (refusal)
      referee.forfeit(
        this.colour,
        msg('termination.illegalMove', 'played an illegal move ({refusal})', {
          refusal: action < 0 ? 'outside' : board.refusal(move),
        }),
      )
    else episode.play(move)
    return this.continueWith(episode, signal)
  }

  episodeAt(): Episode {
    if (!this.episode) throw new UsageError('No game is in progress. Call reset first.')
    return this.episode
  }

  close(): Promise<void> {
    return this.pool.close()
  }

  /** Lets the opponent move if it is its turn. If that fails, the game is abandoned. */
  private async continueWith(episode: Episode, signal: AbortSignal): Promise<Reply> {
    const { referee, board, komi } = episode
    const { opponent: player, moveTime } = this.options
    this.episode = undefined
    if (!referee.ruling && board.player !== this.colour) {
      const request = { shape: board.shape, moves: referee.moves, komi, player, moveTime, seed: this.seed }
      const { move, forfeit } = await this.pool.run('chooseMove', request, signal)
      if (forfeit) referee.forfeit(opponentOf(this.colour), forfeit.causeMsg ?? forfeit.cause, forfeit.output)
      else episode.play(move)
    }
    this.episode = episode
    const { ruling, moves } = referee
    if (ruling) this.files.add(episode)
    const info = ruling && {
      winner: WINNER_SIGNS[ruling.winner],
      score: scoreOf(measureArea(board)),
      length: moves.length,
      termination: ruling.termination,
    }
    return {
      result: {
        reward: signOfOwner(this.colour) * episode.whiteReward(),
        terminated: ruling !== undefined && !episode.isTruncated,
        truncated: episode.isTruncated,
        info: info ?? {},
      },
      arrays: observationsOf(board.shape, [board], [komi]),
    }
  }
}
