import { excerpt } from '../format'
import { type Message, msg, t } from '../messages'
import type { BoardState } from '../rules/board'
import { isInProgress, type Result, resultOf, type StatedResult, showResult } from '../rules/result'
import type { Shape } from '../rules/shape'
import { pointCount, showShape } from '../rules/shape'
import { type Area, measureArea, scoreOf } from '../rules/territory'
import { type GameRecord, type Tag, tagValue } from './record'
import { readKomi, readStatedResult } from './result-text'

export interface Outcome extends Result {
  area: Area
  /** White's area minus Black's on the board, without komi. */
  score: number
}

export function komiOf(record: GameRecord): number {
  const text = tagValue(record, 'Komi')
  return (text && readKomi(text)) || 0
}

/** A game without komi has no tag for it. */
export function komiTags(komi = 0): Tag[] {
  return komi === 0 ? [] : [['Komi', String(komi)]]
}

/** The result in the Result tag, or else in a closing token such as `B+R`. */
function statedResultOf(record: GameRecord): StatedResult | undefined {
  const tag = tagValue(record, 'Result')
  return (tag && readStatedResult(tag)) || (record.result && readStatedResult(record.result)) || undefined
}

/** The outcome of a recorded game. `board` is the position at the end of its main line. */
export function outcomeOf(record: GameRecord, board: BoardState, area: Area = measureArea(board)): Outcome {
  const { winner, margin, reason, komi, isStated } = resultOf(
    board,
    komiOf(record),
    statedResultOf(record),
    area,
  )
  return { winner, margin, reason, komi, isStated, area, score: scoreOf(area) }
}

/** The warning for a Result or Komi tag that cannot be understood and is ignored, or undefined for any other tag. */
export function explainIgnoredTag([name, value]: Tag): Message | undefined {
  if (name === 'Result' && readStatedResult(value) === undefined)
    return msg(
      'tag.resultIgnored',
      'The result "{value}" names no winner, so the board decides. Write it as B+3.5, W+R or Draw.',
      {
        value: excerpt(value),
      },
    )
  if (name === 'Komi' && value.trim() !== '' && readKomi(value) === undefined)
    return msg('tag.komiIgnored', 'The komi "{value}" is not a number, so none is counted.', {
      value: excerpt(value),
    })
  return undefined
}

/** A result that can be shown without context, because it says if the game is unfinished: `B+18`, or `B+2 so far`. */
export function showOutcome(result: Result): string {
  return isInProgress(result) ? t('{result} so far', { result: showResult(result) }) : showResult(result)
}

function showPlayers(record: GameRecord): string {
  const black = tagValue(record, 'Black')
  const white = tagValue(record, 'White')
  return black || white ? `${black || 'Black'} – ${white || 'White'}` : ''
}

/** A game's title, such as `5×5×5  Random Black – Random White  B+18`. */
export function showTitle(record: GameRecord, result: string): string {
  return [showShape(record.shape), showPlayers(record), result].filter(Boolean).join('  ')
}

/** The warning for a komi larger than the board. Such a komi is still counted, since it may be intended. */
export function explainOddKomi([name, value]: Tag, shape: Shape): Message | undefined {
  return name === 'Komi' && Math.abs(readKomi(value) ?? 0) > pointCount(shape) + 1
    ? msg(
        'tag.komiTooLarge',
        'The komi {value} is more than the whole board, so no move can change who wins.',
        {
          value: excerpt(value),
        },
      )
    : undefined
}
