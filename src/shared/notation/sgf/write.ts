import { PRODUCT, VERSION } from '../../product'
import { BLACK, type Colour, PASS, playerAfter, RESIGN } from '../../rules/moves'
import { isInProgress, type Result } from '../../rules/result'
import { type GameRecord, tagValue } from '../record'
import { makeGoResult, readStatement } from '../statement'
import { makeSgfPoint, SGF_TAGS } from './terms'

const STANDARD_RESULT = /^(?:[BW]\+(?:\d+(?:\.\d{1,9})?|R|Resign|T|Time|F|Forfeit)?|0|Draw|Void|\?)$/

/** A record's own words stand, where SGF can read them or we cannot. A game in progress has no result. */
function makeResult(record: GameRecord, result: Result): string | undefined {
  const stated = tagValue(record, 'Result')?.trim()
  if (stated && (STANDARD_RESULT.test(stated) || !readStatement(stated))) return stated
  return isInProgress(result) ? undefined : makeGoResult(result)
}

function letterOf(colour: Colour): string {
  return colour === BLACK ? 'B' : 'W'
}

/** The main line of a game on a board with an axis of size 1. The other two axes become column and row. */
export function makeSgf(record: GameRecord, result: Result): string {
  const { shape, setup, line } = record
  const [width, height] = shape.filter((_, axis) => axis !== shape.lastIndexOf(1))
  const root: Record<string, string | string[] | undefined> = {
    FF: '4',
    GM: '1',
    CA: 'UTF-8',
    AP: `${PRODUCT}:${VERSION}`,
    SZ: width === height ? `${width}` : `${width}:${height}`,
    RU: 'Chinese',
    KM: '0',
  }
  for (const [name, key] of Object.entries(SGF_TAGS)) {
    const value = tagValue(record, name)
    if (value) root[key] = name === 'Date' ? value.replaceAll('.', '-') : value
  }
  if (result.komi !== 0) root.KM = String(result.komi)
  root.RE = makeResult(record, result)
  root.AB = setup?.black.map((point) => makeSgfPoint(point, height))
  root.AW = setup?.white.map((point) => makeSgfPoint(point, height))
  root.PL = setup && letterOf(setup.player)
  const properties = Object.entries(root).map(([key, given = []]) => {
    const values = [given].flat().map((value) => `[${value.replace(/[\\\]]/g, '\\$&')}]`)
    return values.length === 0 ? '' : key + values.join('')
  })
  const nodes = line.moves
    .filter((move) => move !== RESIGN)
    .map(
      (move, ply) =>
        `;${letterOf(playerAfter(ply, setup?.player))}[${move === PASS ? '' : makeSgfPoint(move, height)}]`,
    )
  return `(;${properties.join('')}\n${nodes.join('')})\n`
}
