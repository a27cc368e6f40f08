// The request behind `trigo.read_games`, which takes the games of some paths a page at a time.

import { showFormat } from '../../shared/datasets/options'
import { UsageError } from '../../shared/errors'
import { policyIndexOf } from '../../shared/evaluation/examples'
import { ENCODING_OPTION } from '../../shared/notation/encodings'
import { outcomeOf } from '../../shared/notation/outcome'
import { firstError, showProblem } from '../../shared/notation/record'
import { hasEnded, isScored } from '../../shared/notation/targets'
import { makeTgn } from '../../shared/notation/write'
import { parseOptions } from '../../shared/options'
import { RESIGN } from '../../shared/rules/moves'
import { WINNER_SIGNS } from '../../shared/rules/result'
import { signOfOwner } from '../../shared/rules/territory'
import { containingArchive } from '../archives/archives'
import type { Handlers } from '../bridge/serve'
import { exportAt } from '../datasets/stored-export'
import { isFolder } from '../games/walk'
import { type FoundGame, gamesAt } from './games'

const GAMES_PER_PAGE = 200

/** A game with an error becomes only the text of that error. */
function describe({ file, game, reading }: FoundGame): object {
  const error = firstError(reading.problems)
  if (error || !reading.record) return { error: showProblem(file, error ?? reading.problems[0]) }
  const { record, board, area } = reading
  const { shape, setup, tags, line } = record
  const outcome = outcomeOf(record, board, area)
  const actions = line.moves.filter((move) => move !== RESIGN)
  return {
    file,
    number: game,
    shape,
    moves: actions.map((move) => policyIndexOf(move, board.stones.length)),
    setup: setup ? { ...setup, player: signOfOwner(setup.player) } : null,
    komi: outcome.komi,
    winner: WINNER_SIGNS[outcome.winner],
    score: outcome.score,
    finished: hasEnded(record, outcome),
    scored: isScored(record, outcome),
    tags: Object.fromEntries(tags),
    tgn: makeTgn(record),
  }
}

/** Throws for a path that does not exist, and for an export that has no game files. */
function checkPath(path: string): void {
  if (containingArchive(path) || !isFolder(path)) return
  const format = exportAt(path)?.format
  if (format && format !== 'tgn' && format !== 'sgf')
    throw new UsageError(
      `${path} is an export as ${showFormat(format)}, which has no game files. Read it with ${format === 'npz' ? 'trigo.Dataset' : 'the loader in its README.md'}.`,
    )
}

export function createReadingHandlers(): Handlers {
  let games: Iterator<FoundGame>
  return {
    'games.open'({ paths, fields }: { paths: string[]; fields: { encoding?: string } }) {
      const { encoding } = parseOptions({ encoding: ENCODING_OPTION }, fields)
      for (const path of paths) checkPath(path)
      games = gamesAt(paths, encoding)
      return {}
    },
    'games.next'() {
      const page: object[] = []
      for (let next = games.next(); !next.done; next = games.next())
        if (page.push(describe(next.value)) === GAMES_PER_PAGE) break
      return { result: page }
    },
  }
}
