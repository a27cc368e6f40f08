// Converts SGF's game-info properties, such as the players and the result, to a record's tags.

import { msg } from '../../messages'
import { PRODUCT } from '../../product'
import type { Shape } from '../../rules/shape'
import { explainIgnoredTag, explainOddKomi } from '../outcome'
import type { Tag } from '../record'
import { readPoints } from '../result-text'
import { isSetupTag } from '../setup-tags'
import type { Source } from '../source'
import { isTagName, normalTagName, UNREAD_TAG } from '../tags'
import { hasCommand } from './comment-commands'
import {
  CYBERORO_KEYS,
  FILE_KEYS,
  joinLines,
  OTHER_TAG_KEY,
  PLAY_KEYS,
  PRIVATE_TAG,
  SGF_TAGS,
  TAG_KEYS,
} from './properties'
import { lineFrom, type SgfNode } from './tree'

/** The usual komi of 5 to 8 points falls in this range when it is given in stones. */
function isInStones(komi: number): boolean {
  return komi >= 2.5 && komi <= 4
}

/**
 * The komi in points that a `KM` value stands for, or undefined if the value is already in points. `application` is
 * the game's `AP`. Some servers write komi in hundredths, or in the stones of Chinese counting, or both: 375 is 3.75
 * stones, or 7.5 points.
 */
function rescaledKomi(text: string, application = ''): { points: number; isSure: boolean } | undefined {
  const komi = readPoints(text)
  if (!komi || application.startsWith(PRODUCT)) return undefined
  const isSure = /fox/i.test(application)
  if (komi % 25 === 0 && (isSure || (komi >= 250 && komi <= 1000)))
    return { points: (komi / 100) * (isInStones(komi / 100) ? 2 : 1), isSure }
  return komi % 0.5 === 0.25 && isInStones(komi) ? { points: 2 * komi, isSure } : undefined
}

interface InfoProperty {
  /** The property's values, of which only the first becomes a tag. */
  values: string[]
  offset: number
}

/** Reads a value of `OTHER_TAG_KEY`. Tags that would change the board or the moves are not accepted from it. */
function readOtherTag(value: string): Tag | undefined {
  const colon = value.indexOf(':')
  const name = normalTagName(value.slice(0, Math.max(0, colon)))
  const isAllowed = isTagName(name) && name !== 'Board' && name !== UNREAD_TAG && !isSetupTag(name)
  return isAllowed ? [name, value.slice(colon + 1)] : undefined
}

export class GameInfo {
  /** For each property, its first occurrence on the main line that has a value. */
  private readonly infoProperties = new Map<string, InfoProperty>()
  private readonly otherTags: Tag[] = []
  /** The number of each property's values that are already held by the tags or the setup. */
  private readonly taken = new Map<string[], number>()

  constructor(root: SgfNode) {
    const { infoProperties, taken } = this
    let hasMoved = false
    for (const { properties, offset } of lineFrom(root)) {
      for (const [key, values] of properties) {
        if (infoProperties.has(key) || !values[0]?.trim()) continue
        infoProperties.set(key, { values, offset })
        if (TAG_KEYS.has(key) || (key === 'PL' && !hasMoved)) taken.set(values, 1)
      }
      hasMoved ||= properties.has('B') || properties.has('W')
    }
    for (const [key, { key: own, form }] of Object.entries(CYBERORO_KEYS)) {
      const values = root.properties.get(own) ?? []
      if (infoProperties.has(key) || !form.test(values[0] ?? '')) continue
      infoProperties.set(key, { values, offset: 0 })
      taken.set(values, 1)
    }
    for (const [key, values] of root.properties) {
      const tags = taken.has(values) ? [] : this.otherTagsOf(key, values)
      if (tags.length > 0) taken.set(values, values.length)
      for (const tag of tags) this.otherTags.push(tag)
    }
  }

  /** A property's first value as it is written, with any spaces around it. */
  value(key: string): string | undefined {
    return this.infoProperties.get(key)?.values[0]
  }

  /** The values of a property that are not held by the tags. */
  untaken(values: string[]): string[] {
    return values.slice(this.taken.get(values))
  }

  /** Returns the tags, and adds a warning to `source` for each one that is ignored or suspicious. */
  tags(shape: Shape, source: Source): Tag[] {
    const tags = Object.entries(SGF_TAGS).flatMap(([name, key]): Tag[] => {
      const fact = this.infoProperties.get(key)
      if (!fact) return []
      const [value] = fact.values
      const tag: Tag = [name, key === 'KM' ? this.komi(fact, source) : key === 'GC' ? joinLines(value) : value]
      const warning = explainIgnoredTag(tag) ?? explainOddKomi(tag, shape)
      if (warning) source.warn('spelling', fact.offset, warning)
      return [tag]
    })
    return [...tags, ...this.otherTags]
  }

  /** The tags for a root property that SGF does not define. There are none unless tags can hold all of its content. */
  private otherTagsOf(key: string, values: string[]): Tag[] {
    if (key === OTHER_TAG_KEY) {
      const tags = values.map(readOtherTag)
      if (tags.every((tag) => tag !== undefined)) return tags
    }
    const isKnown = PLAY_KEYS.has(key) || FILE_KEYS.has(key) || TAG_KEYS.has(key) || hasCommand(key)
    const name = `SGF-${key}`
    const fits = values.length === 1 && values[0].trim() !== '' && !values[0].includes('\n')
    return !isKnown && fits && PRIVATE_TAG.test(name) ? [[name, values[0]]] : []
  }

  private komi({ values: [value], offset }: InfoProperty, source: Source): string {
    const rescaled = rescaledKomi(value, this.value('AP')?.trim())
    if (rescaled && !rescaled.isSure)
      source.warn(
        'spelling',
        offset,
        msg(
          'sgf.komiRescaled',
          'The komi {value} was read as {points} points, since some servers write it in stones or in hundredths.',
          {
            value,
            points: rescaled.points,
          },
        ),
      )
    return rescaled ? String(rescaled.points) : value
  }
}
