import { ByteWriter } from '../../shared/notation/byte-writer'
import { makeHeader, makeTgn, recordOf } from '../../shared/notation/write'
import type { Game } from '../../shared/rules/setup'

let text: ByteWriter | undefined

/**
 * A game's compact TGN, which is hashed to give its file name. The result is a view that the next call may overwrite.
 */
export function compactTextOf({ shape, setup, moves }: Game, score: number): Uint8Array {
  if (setup) return Buffer.from(makeTgn(recordOf(shape, moves, [], setup)))
  text ??= new ByteWriter()
  text.length = 0
  text.append(Buffer.from(makeHeader(shape, [])))
  text.appendBody(shape, moves, score)
  return text.written()
}
