import type { Tag } from './record'

/** The tags that come before Board in the full style. */
export const LEADING_TAGS: readonly string[] = ['Event', 'Site', 'Date', 'Round', 'Black', 'White']
/**
 * This tag marks a game that had an error when it was converted to TGN, so that it is not mistaken for a complete game.
 */
export const UNREAD_TAG = 'Unread'
const KNOWN_TAGS = new Map(
  [
    ...LEADING_TAGS,
    'Board',
    'Rules',
    'Application',
    'Result',
    'Komi',
    'Termination',
    'SetupBlack',
    'SetupWhite',
    'ToPlay',
  ].map((name) => [name.toLowerCase(), name]),
)

const NAME = /\[[^\S\n]*([A-Za-z][\w-]{0,99})[^\S\n]*(?:[:=][^\S\n]*)?/y
const USUAL = /\[([A-Za-z]{1,100}) "([^"\\\n]*)"\]/y
const STRAIGHT_END = /\\[\\"]|"[^\S\n]{0,20}\]|\n|$/g
const CURLY_END = /["'“”‘’«»][^\S\n]{0,20}\]|\n|$/g
const BARE_END = /[\]\n]|$/g
const ALONE = /[^\S\n]*(?:[[\n;{]|1\.|$)/y

export interface ScannedTag {
  name: string
  value: string
  offset: number
  /** The offset just past the tag. */
  end: number
  /** Whether the tag has its closing quote and bracket. If not, it runs to the end of its line. */
  isClosed: boolean
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/** A known tag's name in its usual letter case, or any other name as it is. */
export function normalTagName(name: string): string {
  return KNOWN_TAGS.get(name.toLowerCase()) ?? name
}

export function isTagName(name: string): boolean {
  return /^[A-Za-z][\w-]{0,99}$/.test(name)
}

function findClosing(pattern: RegExp, text: string, from: number): RegExpExecArray {
  let closing = matchAt(pattern, text, from) as RegExpExecArray
  while (closing[0][0] === '\\') closing = pattern.exec(text) as RegExpExecArray
  return closing
}

/**
 * Reads the tag whose `[` is at `offset`. Returns undefined for brackets in prose, such as a chat's `[Mon 12:30] Zoë:`.
 * `plain` is the same text with its full-width characters converted to ASCII.
 */
export function scanTag(text: string, plain: string, offset: number): ScannedTag | undefined {
  const usual = matchAt(USUAL, text, offset)
  if (usual)
    return { name: normalTagName(usual[1]), value: usual[2], offset, end: USUAL.lastIndex, isClosed: true }
  const opening = matchAt(NAME, plain, offset)
  if (!opening) return undefined
  const name = normalTagName(opening[1])
  const quote = plain.charAt(offset + opening[0].length)
  const isQuoted = quote !== '' && `"'“”„‘’«»`.includes(quote)
  const start = offset + opening[0].length + Number(isQuoted)
  const pattern = quote === '"' ? STRAIGHT_END : isQuoted ? CURLY_END : BARE_END
  // Full-width punctuation belongs to the value, unless the tag has no other end or is typed that way throughout.
  const narrow = text[offset] === '[' ? findClosing(pattern, text, start) : undefined
  const closing = narrow?.[0].endsWith(']') ? narrow : findClosing(pattern, plain, start)
  const isClosed = closing[0].endsWith(']')
  const end = closing.index + (isClosed ? closing[0].length : 0)
  const raw = text.slice(start, closing.index)
  if (!isQuoted && name !== 'Board' && !(isClosed && matchAt(ALONE, plain, end))) return undefined
  const inner = isClosed ? raw : raw.trimEnd().replace(/["”]?\]?$/, '')
  return {
    name,
    value:
      isQuoted && inner.includes('\\') ? inner.replace(/\\([\\"])/g, '$1') : isQuoted ? inner : inner.trim(),
    offset,
    end,
    isClosed,
  }
}

/** A tag must fit on one line, so line breaks and other control characters in its value become spaces. */
export function makeTag([name, value]: Tag): string {
  return `[${name} "${value.replace(/[\\"]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"]`
}
