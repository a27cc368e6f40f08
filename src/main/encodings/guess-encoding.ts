// Tells old encodings apart by what the text would say in each. A game's record often has no more to go on than
// two names, where general detectors such as chardet give every East Asian encoding the same score. So each
// reading is priced, roughly in bits, by how likely its characters are in a record of Go, and the cheapest wins.

import { bufferOf, decodeAs } from './codecs'

/** The price of a character past ASCII, given the one before it. */
type Pricing = (character: string, before: string) => number

const PRICE = { ascii: 4.5, frequent: 8, common: 13, rare: 19, broken: 22 }
const LATIN = /[A-Za-z]/
/** Bytes past ASCII, with any trail bytes among them and a neighbour on each side. */
const RUN = /[ -~]?[\x80-\xff](?:[@-~]?[\x80-\xff]){0,200}[ -~]?/g
const SAMPLE_BYTES = 1500

/** Words of Go, numbers, the usual surnames, and the commonest words of each language. */
const HAN =
  '黑白棋段九八七六五四三二一十半目子手局方名人王天本大中李林山小金高田石井安不是的了在有上下年月日第初先'
const FREQUENT = {
  gbk: `${HAN}胜负盘赛战届杯围选对贴让这个我们为时后国张刘陈杨黄赵吴周马常古柯洁聂孔江朴轮决联甲队，。、：`,
  big5: `${HAN}勝負盤賽戰屆盃圍選對貼讓這個我們為時後國張劉陳楊黃趙吳周許蕭俊勳台灣輪決，。、：`,
  japanese: `${HAN}黒碁番勝負戦期聖因坊院対押藤佐木村川野原武宮加秀治太郎依羽根張趙日、。ー`,
  korean:
    '흑백돌단승패불계집반수국기전배회바둑이김박최조정신강유서창호세훈현진환원영민지준의는은을를가에다고한하대',
}

/** The characters of an encoding whose first byte is in one of these ranges. */
function charactersOf(encoding: string, ranges: [number, number][]): Set<string> {
  const bytes: number[] = []
  for (const [from, to] of ranges)
    for (let lead = from; lead <= to; lead++)
      for (let trail = encoding === 'big5' ? 0x40 : 0xa1; trail < 0xff; trail++) bytes.push(lead, trail, 10)
  return new Set(decodeAs(encoding, Uint8Array.from(bytes)))
}

/** Each national standard puts its punctuation and its everyday characters in ranges of their own. */
function eastAsian(frequent: string, encoding: string, ...everyday: [number, number][]): Pricing {
  let common: Set<string> | undefined
  return (character, before) => {
    common ??= charactersOf(encoding, everyday)
    const isFrequent = frequent.includes(character) || (encoding === 'euc-jp' && /[ぁ-ヶ]/.test(character))
    const price = isFrequent ? PRICE.frequent : common.has(character) ? PRICE.common : PRICE.rare
    return price + (LATIN.test(before) ? 3 : 0)
  }
}

const WESTERN_LETTER = /[àáâãäåçèéêëíîïñóôõöøúûüßÅÄÇÉÖÜ]/
const WESTERN_SIGN = /[\xa0“”„‘’«»–—…°×·©½€]/

const western: Pricing = (character, before) => {
  const crowding = before > '~' ? 4 : 0
  if (WESTERN_SIGN.test(character)) return 8 + crowding
  const isCapitalInWord = /\p{Lu}/u.test(character) && /\p{Ll}/u.test(before)
  return (WESTERN_LETTER.test(character) ? 7 : 13) + crowding + (isCapitalInWord ? 6 : 0)
}

const cyrillic: Pricing = (character, before) => {
  if (!/[а-яёії]/i.test(character)) return /[\xa0«»–—…№“”]/.test(character) ? 9 : 16
  if (LATIN.test(before)) return 14
  if (/\p{Lu}/u.test(character)) return /\p{Ll}/u.test(before) ? 14 : /\p{Lu}/u.test(before) ? 8 : 6.5
  return 'оеаинтсрвлк'.includes(character) ? 4 : 6
}

const japanese = eastAsian(FREQUENT.japanese, 'euc-jp', [0xa1, 0xa1], [0xa3, 0xa3], [0xb0, 0xcf])

const PRICINGS: Record<string, Pricing> = {
  // Other bytes seldom spell the letters of a living script in UTF-8 by chance.
  'utf-8': (character) =>
    /[\xa0-\u017f\u0400-\u045f\u2010-\u2027\u3000-\ud7a3\uff01-\uff5e]/.test(character) ? 9 : 20,
  'windows-1252': western,
  'windows-1251': cyrillic,
  gbk: eastAsian(FREQUENT.gbk, 'gbk', [0xa1, 0xa1], [0xa3, 0xa3], [0xb0, 0xd7]),
  shift_jis: japanese,
  big5: eastAsian(FREQUENT.big5, 'big5', [0xa1, 0xa1], [0xa4, 0xc5]),
  'euc-kr': eastAsian(FREQUENT.korean, 'euc-kr', [0xa1, 0xa1], [0xb0, 0xc8]),
  'euc-jp': japanese,
}

function priceOf(text: string, pricing: Pricing): number {
  let total = 0
  let before = ''
  for (const character of text) {
    if (character === '\ufffd') total += PRICE.broken
    else if (character > '~') total += pricing(character, before)
    // A Latin letter seldom follows one of another script.
    else total += PRICE.ascii + (before > '\u036f' && /\p{L}/u.test(before) && LATIN.test(character) ? 4 : 0)
    before = character
  }
  return total
}

function sampleOf(bytes: Uint8Array): Uint8Array {
  let sample = ''
  for (const [run] of bufferOf(bytes).toString('latin1').matchAll(RUN)) {
    sample += `${run}\n`
    if (sample.length > SAMPLE_BYTES) break
  }
  return Buffer.from(sample, 'latin1')
}

/** For each encoding that can be guessed, how much dearer its reading of the bytes is than the best one. */
export function priceEncodings(bytes: Uint8Array): Map<string, number> {
  const sample = sampleOf(bytes)
  const prices = Object.entries(PRICINGS).map(
    ([name, pricing]) => [name, priceOf(decodeAs(name, sample), pricing)] as const,
  )
  const least = Math.min(...prices.map(([, price]) => price))
  return new Map(prices.map(([name, price]) => [name, price - least]))
}

/** The usual accents and marks, here and there among Latin letters: nothing else would read that way. */
export function isPlainlyWestern(text: string): boolean {
  const unusual = (character: string): boolean =>
    !WESTERN_LETTER.test(character) && !WESTERN_SIGN.test(character)
  return (
    !/[^\0-~]{4}|[^\0-~\xa0-\xbf×“”„‘’–—…]{3}/.test(text) && !(text.match(/[^\0-\x7f]/g) ?? []).some(unusual)
  )
}
