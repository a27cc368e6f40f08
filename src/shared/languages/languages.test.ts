import { compileMessage } from '@lingui/message-utils/compileMessage'
import { afterEach, describe, expect, it } from 'vitest'
import { showBytes, showDuration, showList } from '../format'
import {
  inEnglish,
  msg,
  optionName,
  setTranslator,
  t,
  translate,
  withoutContext,
  withoutTranslating,
} from '../messages'
import { OptionError } from '../options'
import { TRAIN_OPTIONS } from '../training/options'
import ENGLISH from './en.json'
import { LANGUAGES, languageFor, PSEUDO } from './languages'
import { loadTranslator } from './translator'

const [english, chinese, pseudo] = await Promise.all(['en', 'zh-CN', PSEUDO].map(loadTranslator))
const WRITTEN = '{games, plural, one {# game} other {# games}} written in {time}'

/** The names of the placeholders in a compiled template, including those inside its branches. */
function placeholdersOf(tokens) {
  return [tokens].flat().flatMap((token) => {
    if (!Array.isArray(token)) return []
    const [name, kind, branches] = token
    return [name, ...(/plural|select/.test(kind) ? Object.values(branches).flatMap(placeholdersOf) : [])]
  })
}

/** Each message of the English catalogue, with the number 1 for each placeholder. */
const SAMPLES = Object.entries(ENGLISH).map(([code, text]) => ({
  code,
  template: withoutContext(text),
  values: Object.fromEntries(placeholdersOf(compileMessage(text)).map((name) => [name, 1])),
}))

afterEach(() => setTranslator(undefined))

describe.each(Object.keys(LANGUAGES).filter((code) => code !== 'en'))('the catalogue of %s', async (code) => {
  const catalogue = (await LANGUAGES[code].load()).default
  const keys = Object.keys(ENGLISH)

  it('translates every message', () => {
    expect(keys.length).toBeGreaterThan(1000)
    expect(keys.filter((key) => !catalogue[key]?.trim())).toEqual([])
  })

  it('keeps the placeholders and the tags of each message', () => {
    const partsOf = (text) =>
      [...new Set([...placeholdersOf(compileMessage(text)), ...(text.match(/<\/?\w+>/g) ?? [])])].sort().join()
    expect(keys.filter((key) => partsOf(ENGLISH[key]) !== partsOf(catalogue[key]))).toEqual([])
  })
})

it('formats every message in main as an English page does', () => {
  for (const message of SAMPLES) expect(inEnglish(message), message.code).toBe(translate(message, english))
})

it('leaves no plain letter in the pseudo-language', () => {
  expect(SAMPLES.filter((message) => /[a-z]/i.test(translate(message, pseudo)))).toEqual([])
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

it('formats numbers, units and lists as the language does', () => {
  const all = () => [t(WRITTEN, { games: 1, time: showDuration(75) }), showBytes(2500), showList(['a', 'b'])]
  const plain = ['1 game written in 1 min 15 s', '2.5 kB', 'a, b']
  expect(all()).toEqual(plain)
  setTranslator(english)
  expect(all()).toEqual(plain)
  setTranslator(chinese)
  expect(all()).toEqual(['已写入 1 局，用时 1分钟15秒', '2.5 kB', 'a、b'])
  expect(withoutTranslating(all)).toEqual(plain)
})

describe('a message', () => {
  it('is translated by its code after a trip through JSON, together with its cause', () => {
    const cause = msg('job.cancelled', 'Cancelled.')
    const stored = JSON.parse(JSON.stringify(msg('worker.died', 'A worker thread died: {cause}', { cause })))
    expect(inEnglish(stored)).toBe('A worker thread died: Cancelled.')
    expect(translate(stored, english)).toBe('A worker thread died: Cancelled.')
    expect(translate(stored, chinese)).toMatch(/^[^a-z]+已取消。$/)
  })

  it('is shown in English if its code is unknown, and so is text without a code', () => {
    const unknown = msg('future.code', '{games, plural, one {# game} other {# games}} rained off', { games: 1 })
    expect(translate(unknown, chinese)).toBe('1 game rained off')
    expect(translate('An error of long ago.', chinese)).toBe('An error of long ago.')
  })

  it('keeps the backslashes and braces of its values, at every depth', () => {
    const path = String.raw`C:\x64\u0041\{a}\\x41 # $&`
    const inner = msg('test.inner', '{path} is gone.', { path })
    expect(inEnglish(msg('test.outer', 'Sorry. {inner}', { inner }))).toBe(`Sorry. ${path} is gone.`)
  })

  it('names an option by its flag on the command line, and by its label in the window', () => {
    const error = new OptionError(
      'seed',
      msg('test.reason', 'needs {npz}.', { npz: optionName('format', 'npz') }),
    )
    expect(error.message).toBe('--seed needs --format npz.')
    expect(translate(error.msg, english)).toBe('“Seed” needs “Format: npz”.')
    expect(translate(new OptionError('seed', '…').msg, chinese)).toMatch(/^“(随机)?种子”：…$/)
  })

  it('names an option by the label of its own form, where forms label it differently', () => {
    const { describe: help } = TRAIN_OPTIONS.partnerGames
    expect(inEnglish(help)).toContain('as many as --games')
    expect(translate(help, english)).toContain('as many as “Self-play games”')
  })
})
