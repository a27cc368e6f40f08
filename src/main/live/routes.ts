import { Router } from 'express'
import { KEYS, roomStateOf } from '../../shared/arena/room'
import { UserError } from '../../shared/errors'
import { makePlainMove, parseMoves } from '../../shared/notation/coordinates'
import { parsePlayer } from '../../shared/players/names'
import type { Move } from '../../shared/rules/moves'
import { parseShape, pointCount, type Shape } from '../../shared/rules/shape'
import { QUICK_SOLVED_POINTS } from '../../shared/solver/states'
import type { Pool } from '../jobs/pool'
import { listTournaments } from '../tournaments/records'
import type { ArenaStore } from './store'

const MAX_PENDING_EVALUATIONS = 8
/**
 * The budget of an estimate, as playouts times board points. It keeps a search to a fraction of a second on any
 * board.
 */
const ESTIMATE_WORK = 250_000

/** Solves a position on a small board exactly, and ranks the moves on a larger one with a short search. */
async function evaluatePosition(shape: Shape, moves: Move[], pool: Pool, signal: AbortSignal): Promise<object> {
  const named = <T extends { move: Move }>(each: T): object => ({
    ...each,
    move: makePlainMove(shape, each.move),
  })
  if (pointCount(shape) <= QUICK_SOLVED_POINTS) {
    const solution = await pool.run('solveMoves', { shape, moves }, signal)
    return { solved: true, ...solution, moves: solution.moves.map(named) }
  }
  const player = parsePlayer(`mcts:${Math.ceil(ESTIMATE_WORK / pointCount(shape))}`)
  const { candidates } = await pool.run('evaluate', { player, shape, moves, seed: 0, moveTime: 0 }, signal)
  const ranked = candidates.map(({ move, winRate, visits }) => named({ move, winRate, visits }))
  return {
    solved: false,
    value: 'unsolved',
    margin: null,
    remoteness: null,
    estimatedBy: player.name,
    moves: ranked,
  }
}

/** The arena's HTTP routes, all of which are read-only. */
export function arenaRoutes(store: ArenaStore, folder: string, pool: Pool, signal: AbortSignal): Router {
  let pendingEvaluations = 0
  const router = Router()
  router.get('/games', async (_request, response) =>
    response.json({ games: (await store.list()).map(({ summary }) => summary) }),
  )
  router.get('/games/:room', async (request, response, next) => {
    const room = await store.find(KEYS.name(request.params.room))
    return room ? response.json(roomStateOf(room, store.now())) : next()
  })
  router.get('/leaderboard', async (_request, response) => response.json({ players: await store.players() }))
  router.get('/tournaments', (_request, response) => {
    const tournaments = listTournaments(folder).map(
      ({ id, status, state: { format, board, players, done, total } }) => ({
        id,
        status,
        format,
        board,
        players,
        done,
        total,
      }),
    )
    response.json({ tournaments })
  })
  router.get('/tournaments/:id', (request, response, next) => {
    const record = listTournaments(folder).find(({ id }) => id === request.params.id)
    return record ? response.json({ id: record.id, status: record.status, ...record.state }) : next()
  })
  router.get('/position', async (request, response) => {
    const { board, moves = '' } = request.query
    if (typeof board !== 'string' || typeof moves !== 'string')
      throw new UserError('Ask as in /position?board=3x3&moves=00+a0')
    const shape = parseShape(board)
    const played = parseMoves(shape, moves)
    if (pendingEvaluations >= MAX_PENDING_EVALUATIONS)
      return response.status(429).json({ error: 'Too many positions are being weighed. Try again.' })
    pendingEvaluations++
    try {
      return response.json(await evaluatePosition(shape, played, pool, signal))
    } finally {
      pendingEvaluations--
    }
  })
  return router
}
