// The worker task that supplies one game of a play-out. A game depends only on the question, its candidate and its
// index, so it is the same on any thread and beside any other candidates.

import { existsSync, readFileSync } from 'node:fs'
import { type GameSettings, Referee, type Ruling, refereedRecord } from '../../shared/arena/referee'
import { UserError } from '../../shared/errors'
import { playToEnd } from '../../shared/generation/play-out-game'
import type { PlayOutGame } from '../../shared/generation/play-out-tally'
import { msg } from '../../shared/messages'
import { makeMove } from '../../shared/notation/coordinates'
import { komiOf } from '../../shared/notation/outcome'
import { readGame } from '../../shared/notation/read'
import { firstError, gameOf, type Tag } from '../../shared/notation/record'
import { makeDate, makeTgn } from '../../shared/notation/write'
import { PLAYER_KINDS } from '../../shared/players/kinds'
import type { PlayerSpec } from '../../shared/players/names'
import type { Player } from '../../shared/players/player'
import { Random } from '../../shared/random'
import { type Move, RESIGN } from '../../shared/rules/moves'
import { type Game, isSameGame } from '../../shared/rules/setup'
import { canonicalGame } from '../../shared/rules/symmetry'
import { measureArea, scoreOf } from '../../shared/rules/territory'
import { withIoErrors } from '../files/io-errors'
import { sha256 } from '../files/names'
import type { TaskContext } from '../jobs/task'
import { createWorkerPlayer } from '../players/create'

/** Each candidate has this many of the seed's random streams, one for each game. */
const STREAMS_PER_MOVE = 2 ** 20

/** All that the games after a candidate depend on. */
export interface PlayOutQuestion extends Game {
  komi: number
  player: PlayerSpec
  seed: number
  moveTime: number
}

interface GameRequest {
  question: PlayOutQuestion
  move: Move
  index: number
  /** The game's file, which an earlier run may have written. */
  path: string
}

function termsOf({ shape, setup, komi }: PlayOutQuestion): GameSettings {
  return { shape, setup, komi }
}

function factsOf({ terms, board, moves, isEndless }: Referee, { winner }: Ruling): PlayOutGame {
  return {
    winner,
    score: isEndless ? 0 : scoreOf(measureArea(board)),
    ending: isEndless ? 'endless' : board.resigned ? 'resignation' : 'passes',
    fingerprint: sha256(canonicalGame({ ...terms, moves }).moves.join()),
  }
}

/** A file that no longer holds the game may hold the user's edits, so it is neither counted nor replaced. */
function readStoredGame({ question, move, path }: GameRequest): PlayOutGame {
  const { record, problems } = readGame(withIoErrors('read', path, () => readFileSync(path, 'utf8')))
  if (record && !firstError(problems) && komiOf(record) === question.komi) {
    const game = gameOf(record)
    const opening = [...question.moves, move]
    const referee = new Referee(termsOf(question), opening)
    if (isSameGame({ ...game, moves: game.moves.slice(0, opening.length) }, { ...question, moves: opening })) {
      for (const each of game.moves.slice(opening.length)) referee.play(each)
      if (referee.ruling) return factsOf(referee, referee.ruling)
    }
  }
  throw new UserError(
    msg(
      'playOut.gameChanged',
      '{path} is no longer a finished game of this play-out. Move or delete it, and the game will be played again.',
      { path },
    ),
  )
}

/** Returns the game's TGN only if it had to be played. */
export async function playOutGame(
  request: GameRequest,
  { check }: TaskContext,
): Promise<{ game: PlayOutGame; text?: string }> {
  const { question, move, index, path } = request
  if (existsSync(path)) return { game: readStoredGame(request) }
  const { shape, moves, player, seed, moveTime } = question
  const context = { random: new Random(seed, (move - RESIGN) * STREAMS_PER_MOVE + index), check }
  const create = (): Player => createWorkerPlayer(player, context, moveTime)
  const isSolved = Boolean(PLAYER_KINDS[player.kind].usesSolver)
  const referee = await playToEnd(termsOf(question), [...moves, move], { create, isSolved }, context)
  const failure = referee.forfeitDetails
  // The player has both colours, so its failure says nothing about the move.
  if (failure)
    throw new UserError(
      msg('playOut.playerFailed', 'A game could not be finished, because {name} {cause}.', {
        name: player.name,
        cause: failure.causeMsg ?? failure.cause,
      }),
    )
  const ruling = referee.ruling as Ruling
  const tags: Tag[] = [
    ['Event', `Play-out of ${makeMove(shape, move)} at move ${moves.length + 1}, seed ${seed}`],
    ['Date', makeDate(new Date())],
    ['Round', String(index + 1)],
    ['Black', player.name],
    ['White', player.name],
  ]
  return {
    game: factsOf(referee, ruling),
    text: makeTgn(refereedRecord(referee.terms, referee.moves, ruling, tags)),
  }
}
