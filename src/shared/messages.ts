// Every text that a person may read in the window is a message: English in ICU's syntax, which is its code as well.
// docs/languages.md says how they travel, and how to add one.

import { inEnglish } from './english'

export type Values = Record<string, string | number | null | undefined>

/** A message with its values, for as long as the reader's language is unknown. */
export interface Phrase {
  id: string
  values?: Record<string, Values[string] | Phrase>
}

/** By their English. */
export type Phrases = Record<string, Phrase>

export interface Translator {
  /** For `Intl`. */
  locale: string
  /** The messages of its catalogue. English has none. */
  ids: ReadonlySet<string>
  format(id: string, values?: Values): string
}

const PHRASES_KEPT = 20_000

/** Only a page has one. Main speaks English, since it writes the files, and its pages may differ. */
let translator: Translator | undefined
/** The latest English texts of this thread, with what each was made from. */
const phrasebook = new Map<string, Phrase>()

export function setTranslator(next: Translator | undefined): void {
  translator = next
}

export function currentTranslator(): Translator | undefined {
  return translator
}

function note(text: string, phrase: Phrase): void {
  phrasebook.delete(text)
  phrasebook.set(text, phrase)
  if (phrasebook.size > PHRASES_KEPT) phrasebook.delete(phrasebook.keys().next().value as string)
}

/** A value that is itself a message stays one, such as the cause of a fault. One word is more likely a name. */
function phraseOf(id: string, values?: Values): Phrase {
  if (!values) return { id }
  const nested: Phrase['values'] = {}
  for (const [name, value] of Object.entries(values))
    nested[name] = (typeof value === 'string' && value.includes(' ') && phrasebook.get(value)) || value
  return { id, values: nested }
}

function render({ id, values }: Phrase, by: Translator): string {
  const shown = Object.entries(values ?? {}).map(([name, value]) => [
    name,
    value instanceof Object ? render(value, by) : value,
  ])
  return by.format(id, values && Object.fromEntries(shown))
}

/** In English, for a file, or for a table that is made once. `say` can put it into another language later. */
export function msg(id: string, values?: Values): string {
  const text = inEnglish(id, values)
  note(text, phraseOf(id, values))
  return text
}

/** In the reader's language. In main that is `msg`. */
export function t(id: string, values?: Values): string {
  return translator ? render(phraseOf(id, values), translator) : msg(id, values)
}

/** What `msg` or main has said, in the reader's language. Any other text stays as it is, such as an earlier release's error. */
export function say<Text extends string | null | undefined>(text: Text, by = translator): Text | string {
  if (!by || !text) return text
  const phrase = phrasebook.get(text) ?? (by.ids.has(text) && { id: text })
  return phrase ? render(phrase, by) : text
}

/** For a page's work whose text goes into a file. */
export function withoutTranslating<Result>(work: () => Result): Result {
  const before = translator
  translator = undefined
  try {
    return work()
  } finally {
    translator = before
  }
}

/** Those of the texts anywhere in some data, to go along with it to another thread, to a page, or into a stored job. */
export function phrasesIn(data: unknown): Phrases | undefined {
  let found: Phrases | undefined
  function search(part: unknown): void {
    const phrase = typeof part === 'string' && phrasebook.get(part)
    if (phrase && (phrase.values || part.includes(' '))) found = Object.assign(found ?? {}, { [part]: phrase })
    else if (Array.isArray(part) ? typeof part[0] !== 'number' : part?.constructor === Object)
      for (const each of Object.values(part as object)) search(each)
  }
  search(data)
  return found
}

export function learnPhrases(phrases: Phrases | undefined): void {
  for (const [text, phrase] of Object.entries(phrases ?? {})) note(text, phrase)
}
