// A game's file is named by its moves alone. The file that a run finds in place of writing its own may therefore
// have another komi or style, and the run's figures must then be those of the file.

import { CHUNK_COLUMN, CHUNK_ROW_SIZE, type Chunk } from '../../shared/generation/chunk'
import { replaySlowGame, type SlowGame } from '../../shared/generation/generator'
import type { Style } from '../../shared/notation/write'
import { WINNERS, winnerOf } from '../../shared/rules/result'

interface GameHeader {
  komi: number
  style: Style
}

/** The line that each style writes for the board. */
const BOARD_TAG = /^\[Board ("?)[\dx]+\1\]\r?$/m
const KOMI_TAG = /^\[Komi "(.*)"\]/m

/** Undefined unless the text begins with a whole header of the kind that a batch writes. */
export function parseGameHeader(text: string): GameHeader | undefined {
  const end = text.search(/\]\r?\n\r?\n/)
  const tags = text.slice(0, end + 1)
  const board = BOARD_TAG.exec(tags)
  const komi = Number(KOMI_TAG.exec(tags)?.[1] ?? 0)
  return board && Number.isFinite(komi) ? { komi, style: board[1] ? 'full' : 'compact' } : undefined
}

/** Sets a game's winner in the chunk to the one that it has at this komi. */
export function rescore(
  { facts, slowGame }: Chunk & { slowGame?: SlowGame },
  game: number,
  komi: number,
): void {
  const at = game * CHUNK_ROW_SIZE
  const ruling = slowGame && replaySlowGame(slowGame, komi).ruling
  facts[at + CHUNK_COLUMN.winner] = WINNERS.indexOf(
    ruling?.winner ?? winnerOf(facts[at + CHUNK_COLUMN.score] + komi),
  )
}
