// A game's information, such as its players and its result, which becomes the record's tags.

import { msg } from '../../messages'
import type { Shape } from '../../rules/shape'
import { explainIgnoredTag, explainOddKomi } from '../outcome'
import type { Tag } from '../record'
import { isSetupTag } from '../setup-tags'
import type { Source } from '../source'
import { isTagName, normalTagName, UNREAD_TAG } from '../tags'
import { rescaledKomi } from './komi'
import { hasCommand } from './notes'
import {
  CYBERORO_KEYS,
  FILE_KEYS,
  joinLines,
  OTHER_TAG_KEY,
  PLAY_KEYS,
  PRIVATE_TAG,
  SGF_TAGS,
  TAG_KEYS,
} from './terms'
import { lineFrom, type SgfNode } from './tree'

interface InfoProperty {
  /** The property's values, of which the first is the fact. */
  values: string[]
  offset: number
}

/** A value of `OTHER_TAG_KEY`. Tags that would change the board or the moves are not taken from there. */
function readOtherTag(value: string): Tag | undefined {
  const colon = value.indexOf(':')
  const name = normalTagName(value.slice(0, Math.max(0, colon)))
  const isAllowed = isTagName(name) && name !== 'Board' && name !== UNREAD_TAG && !isSetupTag(name)
  return isAllowed ? [name, value.slice(colon + 1)] : undefined
}

export class GameInfo {
  /** The first value of each property on the main line that has one, and where it stands. */
  private readonly infoProperties = new Map<string, InfoProperty>()
  private readonly otherTags: Tag[] = []
  /** How many of a property's values the tags or the setup hold. */
  private readonly taken = new Map<string[], number>()

  constructor(root: SgfNode) {
    const { infoProperties: facts, taken } = this
    let hasMoved = false
    for (const { properties, offset } of lineFrom(root)) {
      for (const [key, values] of properties) {
        if (facts.has(key) || !values[0]?.trim()) continue
        facts.set(key, { values, offset })
        if (TAG_KEYS.has(key) || (key === 'PL' && !hasMoved)) taken.set(values, 1)
      }
      hasMoved ||= properties.has('B') || properties.has('W')
    }
    for (const [key, { key: own, form }] of Object.entries(CYBERORO_KEYS)) {
      const values = root.properties.get(own) ?? []
      if (facts.has(key) || !form.test(values[0] ?? '')) continue
      facts.set(key, { values, offset: 0 })
      taken.set(values, 1)
    }
    for (const [key, values] of root.properties) {
      const tags = taken.has(values) ? [] : this.otherTagsOf(key, values)
      if (tags.length > 0) taken.set(values, values.length)
      for (const tag of tags) this.otherTags.push(tag)
    }
  }

  /** As it is written, with any spaces around it. */
  value(key: string): string | undefined {
    return this.infoProperties.get(key)?.values[0]
  }

  /** Those of a property's values that are not in the tags. */
  untaken(values: string[]): string[] {
    return values.slice(this.taken.get(values))
  }

  /** Warns in `source` of any that are in doubt. */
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

  /** The tags for a property of the first node that SGF does not define. It has none unless they can hold all of it. */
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
        msg('sgf.komiRescaled', 'The komi {value} was read as {points} points, as some servers mean it.', {
          value,
          points: rescaled.points,
        }),
      )
    return rescaled ? String(rescaled.points) : value
  }
}
