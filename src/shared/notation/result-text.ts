// Reads results and komi as game records write them, in English, Chinese, Japanese and Korean.

import { makeResult, type Result, roundPoints, type StatedResult } from '../rules/result'

const NUMBER = /^[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e-\d+)?$/
const UNIT = /\s*(?:points?|pts?\.?|moku|目|집)$/
const MAX_POINTS = 100_000

const NO_RESULT =
  /^(?:[?*-]*$|void|unknown|unfinished|no result|none|suspended|left unfinished|打ち?掛|[无無][胜勝][负負]|중단)/
const DRAW = /^(?:0$|=$|d$|draw|tie|jigo|1[/⁄]2\s*-\s*1[/⁄]2|和|平局|持碁|ジゴ|引き?分|무승부|빅)/
/** The length of the game, as in `211手完` and `211수 끝,`, which may stand before or after the result. */
const LENGTH =
  /\(?[共全총]?\s*\d+\s*[手수](?:完|まで|止|\s*끝|만에|\s*이하\s*(?:줄임|생략)|以下略)?\)?[\s,、.]*/
/** `先番` and `先手` mean the player who moves first, and `执黑` the one who holds Black. */
const COLOUR =
  /^[执執]?(?:(black\b|b\b|黑|黒|흑|先[番手着]?|선번)|white\b|w\b|白|백|[後后][番手])(?:[方棋番の이번]|\s)*/
const WINS = /^(?:\+|w(?:ins?|on)\b(?:\s+(?:by|on))?|$|(?=中押し?$))\s*|[胜勝승赢贏][ち리]?/
const LOSES = /^(?:resign(?:s|ed)|forfeit(?:s|ed)|los(?:t|es))\b|[负負败敗输輸패]|投了/
const RESIGNATION = /^r$|\bres|中[盘盤押]|不[计計]|[认認][输輸]|投了|불계/
const FORFEIT = /^[tf]$|time|forf|超[时時]|時間|反則|犯[规規]|不[战戦戰]|[弃棄][权権權]|시간|반칙|기권|부전/
/** Matches a margin in points or in the stones of Chinese counting, as in `3目半`, `반집` and `1又3/4子`. */
const COUNT = /^(\d+(?:\.\d+)?(?![\d/⁄]))?[又\s]*(?:([13])[/⁄]([24]))?([半반])?\s*([目点집子])\s*([半반])?$/
const NO_KOMI = /^(?:none|no komi|(?:コミ)?\s*(?:なし|ナシ|[无無]し?)|[不无無][贴貼][目子]?|(?:덤\s*)?없음)$/
/** Matches the words around a komi that only name it, or say that Black gives it. */
const KOMI_WORDS =
  /[黑黒흑][方棋番]?|先番|コミ|こみ|込み?|出し?|[贴貼](?:目(?=\s*:?\s*\d)|[还還])?|덤|공제|komi|[\s:]/g
/**
 * Matches words that say that White gives the komi. A bare `白6目半` could also mean that White receives it, so it is not
 * read.
 */
const REVERSE_KOMI = /^(?:白[方棋番]?(?=.*[贴貼出])|逆|倒|역)/
const NUMERALS = '零一二三四五六七八九'

function normalize(text: string): string {
  return text.slice(0, 100).replace('½', '.5').normalize('NFKC').replace(/[−–]/g, '-').trim().toLowerCase()
}

/** Reads `6.5`, `6,5`, `6½` or `6.5 points`. */
export function readPoints(text: string): number | undefined {
  const digits = normalize(text)
    .replace(UNIT, '')
    .replace(/\s*(?:\.5|1\/2)$/, '.5')
  const points = NUMBER.test(digits) ? Number(digits.replace(',', '.')) : Number.NaN
  return Math.abs(points) <= MAX_POINTS ? roundPoints(points) : undefined
}

function withDigits(text: string): string {
  return text
    .replace(/[零一二三四五六七八九]/g, (numeral) => String(NUMERALS.indexOf(numeral)))
    .replace(/(\d)?十(\d)?/, (_, tens = '1', ones = '0') => tens + ones)
    .replace(/(\d)分之(\d)/, '$2/$1')
}

/** Reads a margin with its unit, as points. One stone in Chinese counting is two points. */
function readCount(text: string): number | undefined {
  const [, whole = 0, parts = 0, of = 1, halfBefore, unit, halfAfter] = COUNT.exec(withDigits(text)) ?? []
  const count = Number(whole) + Number(parts) / Number(of) + (halfBefore || halfAfter ? 0.5 : 0)
  return unit ? count * (unit === '子' ? 2 : 1) : undefined
}

/** Reads a komi as a number, or in words such as `黒6目半`, `黑贴3又3/4子` and `덤 6집반`. */
export function readKomi(text: string): number | undefined {
  const points = readPoints(text)
  if (points !== undefined) return points
  const words = normalize(text)
  if (NO_KOMI.test(words)) return 0
  const amount = words.replace(REVERSE_KOMI, '').replace(KOMI_WORDS, '')
  const komi = /[\d半반]/.test(withDigits(amount)) ? (readPoints(amount) ?? readCount(amount)) : undefined
  if (komi === undefined || !(komi <= MAX_POINTS)) return undefined
  return roundPoints(komi > 0 && REVERSE_KOMI.test(words) ? -komi : komi)
}

/**
 * Reads `B+3.5`, `W+Resign`, `0`, `White wins on time` and the like. It returns null if the text says that there is no
 * result, and undefined if the text cannot be understood. `1-0` is not understood, since it is White's win in chess and
 * Black's in Go.
 */
export function readStatedResult(text: string): StatedResult | null | undefined {
  const words = normalize(text.replace(/^½[-–]½$/, 'draw'))
    .replace(LENGTH, '')
    .trim()
  if (NO_RESULT.test(words)) return null
  if (DRAW.test(words)) return { winner: 'draw', margin: 0 }
  const colour = COLOUR.exec(words)
  const rest = words.slice(colour?.[0].length)
  const loses = LOSES.test(rest) && !/^\+|[胜勝승]/.test(rest)
  if (!colour || !(loses || WINS.test(rest))) return undefined
  const winner = Boolean(colour[1]) !== loses ? 'black' : 'white'
  const how = rest.replace(WINS, '').trim()
  if (RESIGNATION.test(how)) return { winner, margin: null, reason: 'resignation' }
  if (FORFEIT.test(how)) return { winner, margin: null, reason: 'forfeit' }
  const margin = readPoints(how) ?? readCount(how.replace(LOSES, '').trim()) ?? 0
  return { winner, margin: margin > 0 ? margin : null }
}

/** Writes a result as SGF and GTP do, with `0` for a draw. */
export function makeGoResult(result: Result): string {
  return result.winner === 'draw' ? '0' : makeResult(result)
}
