import { type SgfNode, stringify } from '@sabaki/sgf'
import { type GameRecord, tagValue } from '../../shared/notation/record'
import { makeGoResult } from '../../shared/notation/statement'
import { PRODUCT, VERSION } from '../../shared/product'
import { PASS, RESIGN } from '../../shared/rules/moves'
import type { Result } from '../../shared/rules/result'
import { isInProgress } from '../../shared/rules/result'

export const SGF_LETTERS = 'abcdefghijklmnopqrstuvwxyzA'

/** The SGF property of each tag that has one. */
export const SGF_TAGS: Record<string, string> = {
  Event: 'EV',
  Site: 'PC',
  Date: 'DT',
  Round: 'RO',
  Black: 'PB',
  White: 'PW',
  BlackRank: 'BR',
  WhiteRank: 'WR',
  Name: 'GN',
  Rules: 'RU',
  Komi: 'KM',
  Result: 'RE',
}

/** The main line of a game on a board with an axis of size 1. The other two axes become column and row. */
export function makeSgf(record: GameRecord, result: Result): string {
  const [width, height] = record.shape.filter((_, axis) => axis !== record.shape.lastIndexOf(1))
  const data: SgfNode['data'] = { FF: ['4'], GM: ['1'], CA: ['UTF-8'], AP: [`${PRODUCT}:${VERSION}`] }
  Object.assign(data, {
    SZ: [width === height ? `${width}` : `${width}:${height}`],
    RU: ['Chinese'],
    KM: ['0'],
  })
  for (const [name, key] of Object.entries(SGF_TAGS)) {
    const value = tagValue(record, name)
    if (value) data[key] = [name === 'Date' ? value.replaceAll('.', '-') : value]
  }
  if (!isInProgress(result)) data.RE = [makeGoResult(result)]
  const moves = record.line.moves.filter((move) => move !== RESIGN)
  const nodes = moves.map((move, ply) => {
    const point = move === PASS ? '' : SGF_LETTERS[Math.floor(move / height)] + SGF_LETTERS[move % height]
    return `;${ply % 2 === 0 ? 'B' : 'W'}[${point}]`
  })
  // The library recurses once a node, so it writes the root alone: a long game would overflow the stack.
  return `${stringify([{ data, children: [] }], { linebreak: '' }).slice(0, -1)}\n${nodes.join('')})\n`
}
