import { showAlternatives } from '../format'
import { msg, type Translatable, t, translatable, translate } from '../messages'
import { ERRORS } from '../notation/problem-codes'
import { showScore } from '../rules/moves'
import { showBoardText } from '../rules/shape'
import { type Filter, type FilterFields, parseFilter } from './filter'
import { HEALTH } from './rows'

const DIMENSIONS = ['', msg('filter.oneDimension', 'line'), translatable('flat'), '3D']
const WINS = {
  black: translatable('won by Black'),
  white: translatable('won by White'),
  draw: translatable('drawn'),
}
const ENDS = {
  settled: translatable('settled'),
  passes: translatable('ended by two passes'),
  resignation: translatable('resigned'),
  forfeit: translatable('forfeited'),
  unfinished: translatable('unfinished'),
}
/** Each switch has two phrases: for excluding such games, and for keeping only them. */
const TRAITS = {
  wipeOut: [translatable('no wipe-outs'), translatable('only wipe-outs')],
  setup: [translatable('no games with setup stones'), translatable('only games with setup stones')],
  duplicate: [translatable('no duplicates'), translatable('only duplicates')],
  problems: [translatable('no games with problems'), translatable('only games with problems')],
}

function showLength({ minMoves: least, maxMoves: most }: Filter): string | undefined {
  if (least === undefined) return most === undefined ? undefined : t('{most, number} or fewer moves', { most })
  if (most === undefined) return t('{least, number} or more moves', { least })
  return least === most
    ? t('{least, number} moves', { least })
    : t('{least, number} to {most, number} moves', { least, most })
}

function showScores({ minScore, maxScore }: Filter): string | undefined {
  const least = minScore === undefined ? undefined : showScore(minScore)
  const most = maxScore === undefined ? undefined : showScore(maxScore)
  if (!least) return most && t('a score of {most} or better for Black', { most })
  if (!most) return t('a score of {least} or better for White', { least })
  return least === most
    ? t('a score of {least}', { least })
    : t('a score of {least} to {most}', { least, most })
}

/** Describes each condition of a valid filter in a phrase, such as `20 or more moves` or `no wipe-outs`. */
export function showFilter(fields: FilterFields): string[] {
  const filter = parseFilter(fields)
  const { dimensions, winner, ending, player, file, batch, health, error } = filter
  const either = (words: Translatable[]): string => showAlternatives(words.map((each) => translate(each)))
  const line = health && translate(HEALTH[health])
  const phrases = [
    batch && t('from one batch'),
    filter.position && t('through one position'),
    file && t('in files named “{file}”', { file }),
    filter.shape &&
      t('on {board}', { board: showAlternatives(showBoardText(fields.shape?.trim() ?? '').split(/\s*,\s*/)) }),
    dimensions && t('on {kinds} boards', { kinds: either(dimensions.map((count) => DIMENSIONS[count])) }),
    showLength(filter),
    showScores(filter),
    winner && either(winner.map((each) => WINS[each])),
    ending && either(ending.map((each) => ENDS[each])),
    player && t('played by “{player}”', { player }),
    ...(Object.keys(TRAITS) as (keyof typeof TRAITS)[]).map(
      (name) => filter[name] !== undefined && translate(TRAITS[name][Number(filter[name])]),
    ),
    error &&
      (error === 'any'
        ? t('with an error')
        : t('with the error “{name}”', { name: translate(ERRORS[error].name) })),
    line && line[0].toLowerCase() + line.slice(1),
  ]
  return phrases.filter((phrase) => typeof phrase === 'string')
}
