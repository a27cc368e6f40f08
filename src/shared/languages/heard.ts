// For English that comes without its code, since its form is fixed: an arena's protocol, a Termination tag, the index of
// a folder. The message that it fits best gives it one again.

import { BRANCH, CHOICE, VALUE } from '../english'
import { showSentences } from '../format'
import { currentTranslator, say, type Values } from '../messages'

/** One way in which a message reads. */
interface Reading {
  id: string
  pattern: RegExp
  counts: string[]
  /** The values that chose its branches. */
  chosen: Values
  letters: number
}

/** Shorter messages would fit too much. */
const LEAST_LETTERS = 8

const readings = new WeakMap<Translator, Reading[]>()

function readingsOf(id: string, text = id, chosen: Values = {}): Reading[] {
  const [choice, name, kind, branches] = text.matchAll(CHOICE).next().value ?? []
  if (choice)
    return [...branches.matchAll(BRANCH)].flatMap(([, key, branch]) =>
      readingsOf(
        id,
        text.replace(choice, () => branch.replace('#', `{${name}, number}`)),
        { ...chosen, [name]: kind === 'select' ? key : Number(key === 'one') },
      ),
    )
  const counts: string[] = []
  const seen = new Set<string>()
  const pattern = text.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replace(VALUE, (_, value, isCount) => {
    // No value runs on into the next sentence.
    const part = isCount ? '[\\d,]+' : '(?:(?!\\. [A-Z]).)+?'
    if (seen.has(value)) return part
    seen.add(value)
    if (isCount) counts.push(value)
    return `(?<${value}>${part})`
  })
  return [
    { id, pattern: new RegExp(`^${pattern}$`, 's'), counts, chosen, letters: text.replace(VALUE, '').length },
  ]
}

/** The wordiest first. */
function readingsFor(translator: Translator): Reading[] {
  const all =
    readings.get(translator) ??
    [...translator.ids]
      .flatMap((id) => (id.includes('{') ? readingsOf(id) : []))
      .filter(({ letters }) => letters >= LEAST_LETTERS)
      .sort((a, b) => b.letters - a.letters)
  readings.set(translator, all)
  return all
}

export function sayHeard(text: string): string {
  const said = say(text)
  const translator = currentTranslator()
  if (said !== text || !translator?.ids.size || !text.includes(' ')) return said
  const best = readingsFor(translator).find(({ pattern }) => pattern.test(text))
  if (!best) {
    const [, earlier, last] = /^(.*\.) ([A-Z].*)$/s.exec(text) ?? []
    return last ? showSentences(sayHeard(earlier), sayHeard(last)) : text
  }
  const values = { ...best.chosen }
  for (const [name, value] of Object.entries(best.pattern.exec(text)?.groups ?? {}))
    if (best.counts.includes(name)) values[name] = Number(value.replaceAll(',', ''))
    else values[name] = value.includes(' ') ? sayHeard(value) : value
  return translator.format(best.id, values)
}
