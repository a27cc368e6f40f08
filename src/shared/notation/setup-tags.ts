import { excerpt } from '../format'
import { msg, type Translatable } from '../messages'
import { BLACK, type Colour, makeColourName, WHITE } from '../rules/moves'
import { type Setup, setupOf } from '../rules/setup'
import { pointCount, type Shape } from '../rules/shape'
import { EVEN_ZERO, explainSetupError, makeMove, readMove } from './coordinates'
import type { ReadErrorCode } from './problem-codes'
import type { Tag } from './record'
import type { Source } from './source'
import type { ScannedTag } from './tags'

const STONE_TAGS: Record<string, Colour> = { SetupBlack: BLACK, SetupWhite: WHITE }

export function isSetupTag(name: string): boolean {
  return name === 'SetupBlack' || name === 'SetupWhite' || name === 'ToPlay'
}

/** Moves are numbered in pairs that begin with Black's, so where White plays first, that move is `1...`. */
export function firstPlyOf(setup: Setup | undefined): number {
  return setup?.player === WHITE ? 1 : 0
}

export function setupTagsOf(shape: Shape, setup: Setup | undefined): Tag[] {
  if (!setup) return []
  const list = (points: Setup['black']): string => points.map((point) => makeMove(shape, point)).join(' ')
  const tags: Tag[] = [
    ['SetupBlack', list(setup.black)],
    ['SetupWhite', list(setup.white)],
    ['ToPlay', setup.player === BLACK ? '' : makeColourName(setup.player)],
  ]
  return tags.filter(([, value]) => value !== '')
}

/**
 * Reads the setup. It returns undefined for the ordinary empty board, and null, with an error in `source`, if the tags
 * are not a legal position.
 */
export function readSetupTags(source: Source, shape: Shape, tags: ScannedTag[]): Setup | undefined | null {
  const stones = new Uint8Array(pointCount(shape))
  let player: Colour = BLACK
  const refuse = (offset: number, message: Translatable, code: ReadErrorCode = 'bad-setup'): null => {
    source.error(code, offset, message)
    return null
  }
  for (const { name, value, offset } of tags) {
    const text = value.normalize('NFKC').trim()
    if (name === 'ToPlay') {
      if (!/^(b|black|w|white|)$/i.test(text))
        return refuse(
          offset,
          msg('setup.badToPlay', 'ToPlay is Black or White, not "{value}".', { value: excerpt(value) }),
        )
      player = /^w/i.test(text) ? WHITE : BLACK
      continue
    }
    for (const word of text.match(/[^\s,;、]+/g) ?? []) {
      const reading = readMove(shape, word)
      if (reading.move === undefined)
        return refuse(offset, msg('setup.inTag', 'In {name}, {cause}', { name, cause: reading.error }))
      if (reading.move < 0)
        return refuse(
          offset,
          msg('setup.badPoint', '{name} must list points, and "{word}" is not one.', { name, word }),
        )
      if (stones[reading.move] && stones[reading.move] !== STONE_TAGS[name])
        return refuse(
          offset,
          msg('setup.bothColours', 'The setup gives {word} to both colours.', { word }),
          'illegal-setup',
        )
      if (reading.evenZero) source.warn('spelling', offset, EVEN_ZERO)
      stones[reading.move] = STONE_TAGS[name]
    }
  }
  const setup = setupOf({ stones, player })
  const cause = setup && explainSetupError(shape, setup)
  return cause ? refuse(tags[0].offset, cause, 'illegal-setup') : setup
}
