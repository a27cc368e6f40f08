// The games of `trigo.VectorEnv`, in which Python plays both colours.

import type { NumpyArrays } from '../../shared/datasets/numpy'
import { observationsOf } from '../../shared/datasets/observations'
import { UsageError } from '../../shared/errors'
import { moveAt } from '../../shared/evaluation/examples'
import { WINNER_SIGNS } from '../../shared/rules/result'
import { pointCount } from '../../shared/rules/shape'
import { measureArea, scoreOf, signOfOwner } from '../../shared/rules/territory'
import { Episode, type EpisodeOptions, IllegalAction } from './episode'
import { EpisodeFiles } from './episode-files'

export class VectorEnvironment {
  readonly files: EpisodeFiles
  private episodes: Episode[] = []
  /** The number of games that have begun under this seed. */
  private begun = 0

  constructor(
    private readonly options: EpisodeOptions,
    private readonly size: number,
    private seed: number,
  ) {
    this.files = new EpisodeFiles(options.output)
  }

  reset(seed?: number): NumpyArrays {
    if (seed !== undefined) {
      this.seed = seed
      this.begun = 0
    }
    this.episodes = Array.from({ length: this.size }, () => this.begin())
    return this.observe(this.episodes, 'observations')
  }

  /** Plays one action in each game, unless any of them is illegal. A game that ends is replaced by a new one. */
  step(actions: ArrayLike<number>): NumpyArrays {
    const { size } = this
    this.files.flush()
    for (let game = 0; game < size; game++) {
      const refusal = this.episodeAt(game).explainRefusal(actions[game])
      if (refusal)
        throw new IllegalAction(game, `Action ${actions[game]} is illegal in game ${game}. ${refusal}`)
    }
    const outcomes = {
      rewards: new Float32Array(size),
      terminated: new Uint8Array(size),
      truncated: new Uint8Array(size),
      'info/winner': new Int8Array(size),
      'info/score': new Int16Array(size),
      'info/length': new Int32Array(size),
    }
    const points = pointCount(this.options.board)
    const ended: Episode[] = []
    for (const [game, episode] of this.episodes.entries()) {
      const { board, referee } = episode
      const mover = signOfOwner(board.player)
      episode.play(moveAt(actions[game], points))
      if (!referee.ruling) continue
      // Adding 0 turns the −0 of a draw into 0.
      outcomes.rewards[game] = mover * episode.whiteReward() + 0
      outcomes[episode.isTruncated ? 'truncated' : 'terminated'][game] = 1
      outcomes['info/winner'][game] = WINNER_SIGNS[referee.ruling.winner]
      outcomes['info/score'][game] = scoreOf(measureArea(board))
      outcomes['info/length'][game] = referee.moves.length
      ended.push(episode)
      this.files.add(episode)
      this.episodes[game] = this.begin()
    }
    return {
      ...this.observe(this.episodes, 'observations'),
      ...this.observe(ended, 'final'),
      ...Object.fromEntries(Object.entries(outcomes).map(([name, data]) => [name, { data, shape: [size] }])),
    }
  }

  episodeAt(game: number): Episode {
    if (this.episodes.length === 0) throw new UsageError('No game has begun. Call reset first.')
    if (!this.episodes[game])
      throw new UsageError(`There is no game ${game}. The games are 0 to ${this.size - 1}.`)
    return this.episodes[game]
  }

  private begin(): Episode {
    return new Episode(this.options, this.seed, this.begun++)
  }

  private observe(episodes: Episode[], group: string): NumpyArrays {
    const boards = episodes.map(({ board }) => board)
    const komis = episodes.map(({ komi }) => komi)
    const arrays = Object.entries(observationsOf(this.options.board, boards, komis))
    return Object.fromEntries(arrays.map(([name, array]) => [`${group}/${name}`, array]))
  }
}
