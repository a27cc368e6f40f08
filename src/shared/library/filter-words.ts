import { showCount } from '../format'
import { ERRORS } from '../notation/problem-codes'
import { showScore } from '../rules/moves'
import { showBoardText } from '../rules/shape'
import { type Filter, type FilterFields, parseFilter } from './filter'
import { HEALTH } from './rows'

const DIMENSIONS = ['', 'line', 'flat', '3D']
const WINS = { black: 'won by Black', white: 'won by White', draw: 'drawn' }
const ENDS = {
  settled: 'settled',
  passes: 'ended by two passes',
  resignation: 'resigned',
  forfeit: 'forfeited',
  unfinished: 'unfinished',
}

/** `open` has the words for a range with no upper end, and for one with no lower. */
function showRange(
  least: number | undefined,
  most: number | undefined,
  show: (value: number) => string,
  open: [above: string, below: string],
): string | undefined {
  if (least === undefined) return most === undefined ? undefined : `${show(most)} or ${open[1]}`
  if (most === undefined) return `${show(least)} or ${open[0]}`
  return least === most ? show(least) : `${show(least)} to ${show(most)}`
}

function showTrait(isWanted: Filter['wipeOut'], games: string): string | false {
  return isWanted !== undefined && `${isWanted ? 'only' : 'no'} ${games}`
}

/** Each part of a valid filter as a phrase: `20 or more moves`, `no wipe-outs`. */
export function showFilter(fields: FilterFields): string[] {
  const filter = parseFilter(fields)
  const { minMoves, maxMoves, minScore, maxScore, dimensions, winner, ending, player, file, batch, health } =
    filter
  const length = showRange(minMoves, maxMoves, showCount, ['more', 'fewer'])
  const score = showRange(minScore, maxScore, showScore, ['better for White', 'better for Black'])
  const phrases = [
    batch && 'of one batch',
    filter.position && 'through one position',
    file && `in files named “${file}”`,
    filter.shape && `on ${showBoardText(fields.shape?.trim() ?? '').replace(/\s*,\s*/g, ' or ')}`,
    dimensions && `on ${dimensions.map((count) => DIMENSIONS[count]).join(' or ')} boards`,
    length && `${length} moves`,
    score && `a score of ${score}`,
    winner?.map((each) => WINS[each]).join(' or '),
    ending?.map((each) => ENDS[each]).join(' or '),
    player && `played by “${player}”`,
    showTrait(filter.wipeOut, 'wipe-outs'),
    showTrait(filter.setup, 'games with setup stones'),
    showTrait(filter.duplicate, 'duplicates'),
    showTrait(filter.problems, 'games with problems'),
    filter.error &&
      (filter.error === 'any' ? 'with an error' : `with the error “${ERRORS[filter.error].name}”`),
    health && HEALTH[health][0].toLowerCase() + HEALTH[health].slice(1),
  ]
  return phrases.filter((phrase) => typeof phrase === 'string')
}
