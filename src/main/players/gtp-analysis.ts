// `lz-analyze`, Leela Zero's extension of GTP, with which programs such as Sabaki and Lizzie show an engine's candidates.
// Its response stays open, and gains a line at each interval, until the controller sends anything more.

import { imagesOf } from '../../shared/players/analysis'
import type { Evaluation } from '../../shared/players/player'
import type { Board } from '../../shared/rules/board'
import type { Move } from '../../shared/rules/moves'
import type { Game } from '../../shared/rules/setup'
import type { JobContext } from '../jobs/pool'

export interface GtpAnalyst {
  /** Reports ever deeper analyses. It resolves once it is cancelled or has nothing to add, and never rejects. */
  analyse(game: Game, komi: number, job: JobContext<Evaluation>): Promise<void>
  write(text: string): void
}

/** Win rates and priors are whole numbers out of this. */
const SCALE = 10_000

/** Reads `[COLOUR] [[interval] CENTISECONDS] [minmoves N]`. Every candidate is sent, so `minmoves` changes nothing. */
export function parseAnalysisWords(words: string[]): { colour?: string; milliseconds: number } {
  const options = words
    .join(' ')
    .replace(/\bminmoves \d+/i, '')
    .trim()
  const match = /^(b|black|w|white)?\s*(?:(?:interval\s+)?(\d{1,8}))?$/i.exec(options)
  if (!match) throw new Error('syntax error')
  return { colour: match[1], milliseconds: 10 * Number(match[2] ?? 0) }
}

/** The protocol knows nothing of symmetry, so each of several equivalent moves is listed with the figures of all. */
export function makeInfoLine(
  { candidates }: Evaluation,
  board: Board,
  makeVertices: (moves: Move[]) => string,
): string {
  return candidates
    .flatMap((candidate) => imagesOf(candidate, board))
    .map(({ move, visits, winRate, policy = 0, line }, order) => {
      const figures = `visits ${Math.max(1, visits)} winrate ${Math.round(SCALE * winRate)} prior ${Math.round(SCALE * policy)}`
      return `info move ${makeVertices([move])} ${figures} order ${order} pv ${makeVertices(line)}`
    })
    .join(' ')
}

/**
 * Writes the first analysis at once, and then the latest at every interval, or each new one if the interval is 0. Returns
 * the function that stops it.
 */
export function startAnalysis(
  { analyse, write }: GtpAnalyst,
  { game, komi, milliseconds }: { game: Game; komi: number; milliseconds: number },
  makeLine: (evaluation: Evaluation) => string,
): () => Promise<void> {
  const controller = new AbortController()
  let latest = ''
  const send = (): void => {
    if (latest && !controller.signal.aborted) write(`${latest}\n`)
  }
  const timer = milliseconds > 0 ? setInterval(send, milliseconds) : undefined
  const finished = analyse(game, komi, {
    signal: controller.signal,
    report(evaluation) {
      const isDue = !latest || !timer
      latest = makeLine(evaluation)
      if (isDue) send()
    },
  })
  return () => {
    clearInterval(timer)
    controller.abort()
    return finished
  }
}
