import { compileMessage } from '@lingui/message-utils/compileMessage'
import { afterEach, describe, expect, it } from 'vitest'
import { inEnglish, withoutContext } from '../english'
import { showBytes, showDuration, showList } from '../format'
import { learnPhrases, msg, phrasesIn, say, setTranslator, t, withoutTranslating } from '../messages'
import { sayHeard } from './heard'
import { LANGUAGES, languageFor, PSEUDO } from './languages'
import { loadTranslator } from './translator'

const [english, chinese, pseudo] = await Promise.all(['en', 'zh-CN', PSEUDO].map(loadTranslator))
const IDS = [...chinese.ids]
const WRITTEN = '{games, plural, one {# game} other {# games}} written in {time}'

/** Each value that a message takes, with its kind and its branches. */
function argumentsOf(tokens) {
  return [tokens].flat().flatMap((token) => {
    if (!Array.isArray(token)) return []
    const [name, kind, branches] = token
    const nested = /plural|select/.test(kind) ? Object.values(branches).flatMap(argumentsOf) : []
    return [{ name, kind, keys: kind === 'select' ? Object.keys(branches) : [] }, ...nested]
  })
}

function samplesOf(id) {
  const wanted = argumentsOf(compileMessage(withoutContext(id)))
  const numbers = new Set(
    wanted.filter(({ kind }) => kind === 'plural' || kind === 'number').map(({ name }) => name),
  )
  const keysOf = (name) => wanted.find((each) => each.name === name && each.keys.length > 0)?.keys
  return [1, 0, 2, 1234567].map((count, turn) =>
    Object.fromEntries(
      wanted.map(({ name }) => [name, numbers.has(name) ? count : (keysOf(name)?.[turn] ?? `<${name} $& #>`)]),
    ),
  )
}

afterEach(() => setTranslator(undefined))

describe.each(Object.keys(LANGUAGES).filter((code) => code !== 'en'))('the catalogue of %s', async (code) => {
  const entries = Object.entries((await LANGUAGES[code].load()).default)

  it('translates every message', () => {
    expect(entries.length).toBeGreaterThan(1000)
    expect(entries.filter(([, text]) => !text.trim())).toEqual([])
  })

  it('keeps the values and the marks of each', () => {
    const partsOf = (text) =>
      [
        ...new Set([
          ...argumentsOf(compileMessage(text)).map(({ name }) => name),
          ...(text.match(/<\/?\w+>/g) ?? []),
        ]),
      ]
        .sort()
        .join()
    expect(entries.filter(([id, text]) => partsOf(id) !== partsOf(text))).toEqual([])
  })
})

it('words every message in main as Lingui does in a page', () => {
  for (const id of IDS)
    for (const values of samplesOf(id)) expect(inEnglish(id, values), id).toBe(english.format(id, values))
})

it('leaves no plain letter in the pseudo-language', () => {
  const blank = (id) => Object.fromEntries(Object.keys(samplesOf(id)[0]).map((name) => [name, 1]))
  expect(IDS.filter((id) => /[a-z]/i.test(pseudo.format(id, blank(id))))).toEqual([])
})

it.each([
  [undefined, ['zh-Hans-SG', 'en'], 'zh-CN'],
  ['', ['de', 'zh-TW'], 'zh-CN'],
  ['', ['en-US', 'zh-CN'], 'en'],
  ['', ['zu'], 'en'],
  ['en', ['zh-CN'], 'en'],
  ['constructor', ['zh'], 'zh-CN'],
])('takes the choice %j and the preferences %j to %s', (chosen, preferred, code) => {
  expect(languageFor(chosen, preferred)).toBe(code)
})

it('says numbers, units and lists as the language does', () => {
  const all = () => [t(WRITTEN, { games: 1, time: showDuration(75) }), showBytes(2500), showList(['a', 'b'])]
  const plain = ['1 game written in 1 min 15 s', '2.5 kB', 'a, b']
  expect(all()).toEqual(plain)
  setTranslator(english)
  expect(all()).toEqual(plain)
  setTranslator(chinese)
  expect(all()).toEqual(['已写入 1 局，用时 1分钟15秒', '2.5 kB', 'a、b'])
  expect(withoutTranslating(all)).toEqual(plain)
})

it('translates what main has said, with its cause, and leaves other text alone', () => {
  const said = msg('A worker thread died: {cause}', { cause: msg('the point is taken') })
  const phrases = JSON.parse(JSON.stringify(phrasesIn({ jobs: [{ error: said }] })))
  expect(said).toBe('A worker thread died: the point is taken')
  learnPhrases({ 'from a store': phrases[said] })
  expect(say('from a store', chinese)).toMatch(/^[^a-z]+该点已有子$/)
  expect(say('An error of long ago.', chinese)).toBe('An error of long ago.')
  expect(say(said, english)).toBe(said)
})

it('finds the code of English that came without one', () => {
  const fault = 'White cannot play zzy: the point is taken.'
  setTranslator(chinese)
  expect(sayHeard(`${fault} The 1,200 moves before it were read.`)).toMatch(
    /^白方不能下 zzy：该点已有子。[^a-z]*1,200[^a-z]*$/,
  )
  expect(sayHeard(`${fault} The move before it was read.`)).toMatch(/^白方不能下 zzy：[^a-z]+$/)
  expect(sayHeard('Rain stopped play')).toBe('Rain stopped play')
})
