// What is kept of a check's result. A later build must give the same values, and may add keys to any object.

import { createHash } from 'node:crypto'

/** Of these keys only the type is kept. */
const LOOSE = new Set([
  // They differ from run to run.
  ...['seconds', 'output', 'to', 'clock', 'token', 'created', 'started', 'application', 'bytes', 'filesRead'],
  // Wording.
  ...['message', 'error', 'reason', 'cause', 'termination'],
  // Estimates and charts, which a release may improve.
  ...['elo', 'interval', 'sprt', 'lengthBins', 'scoreBins'],
])

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))
}

/** A list stands for its first item. */
export function typesOf(value) {
  if (value === null) return '<null>'
  if (Array.isArray(value)) return value.slice(0, 1).map(typesOf)
  return typeof value === 'object' ? mapValues(value, typesOf) : `<${typeof value}>`
}

function loosen(value) {
  if (Array.isArray(value)) return value.map(loosen)
  if (value === null || typeof value !== 'object') return value
  return mapValues(value, (each, key) => (LOOSE.has(key) ? typesOf(each) : loosen(each)))
}

export function answerOf(result) {
  return loosen(JSON.parse(JSON.stringify(result)))
}

export function hashOf(data) {
  return createHash('sha256').update(data).digest('hex').slice(0, 16)
}

/** A hash of the boards, moves and scores in some TGN texts, in order, whatever their other tags. */
export function hashOfGames(texts) {
  const lines = texts.flatMap((text) => text.split('\n'))
  return hashOf(lines.filter((line) => /^(\[Board |\d+\. |; )/.test(line)).join('\n'))
}

/** Keys a list by position, so that more items may follow. */
export function columnsOf(list) {
  return { ...list }
}
