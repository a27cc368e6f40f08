// A parser for the syntax of SGF (FF[4]) that recovers from errors. It is used in place of a library so that a syntax
// error costs only the rest of its own game, and not the whole collection.

import { type CancelCheck, neverCancelled } from '../../errors'
import { excerpt } from '../../format'
import { msg, type Translatable } from '../../messages'
import { toHalfWidth } from '../full-width'
import { matchAt } from '../tags'

/** An error or a warning from the parser. Its offset counts from the start of the game. */
export interface SyntaxProblem {
  offset: number
  message: Translatable
  /** Whether the text at this offset is left out of the game. */
  isLoss?: boolean
}

export interface SgfNode {
  offset: number
  properties: Map<string, string[]>
  children: SgfNode[]
  /** A syntax error in this node, after which the rest of the game cannot be trusted. */
  syntaxError?: SyntaxProblem
}

export interface SgfGame {
  /** The game's offset in the whole text. `line` is its first line, counted from 1. */
  start: number
  line: number
  text: string
  /** The text between the previous game and this one. `after` is the text that follows the last game of a file. */
  before: string
  after: string
  root: SgfNode
  warnings: SyntaxProblem[]
}

/** Describes a text that is only a part of its file. */
export interface SgfExcerpt {
  /** The number of its first line in the file, counted from 1. */
  line?: number
  /** Whether the file continues. If so, the last game may be incomplete, and is not returned. */
  isCut?: boolean
  /**
   * Whether the caller can retry with a longer text. If so, a game that is still open at the end is not reported as
   * lacking its `)`.
   */
  canGrow?: boolean
  check?: CancelCheck
}

/** In ordinary text, no pattern in this file looks further ahead than this many characters. */
export const LOOKAHEAD = 4096

const MAX_WARNINGS = 20
const GAME_START = /\(\s*(?:;(?![-^_])|[A-Z]{1,2}\s*\[)/g
/** An opening parenthesis whose node has a property that only a game's first node has. */
const ROOT = String.raw`\(\s*;?\s*(?:[A-Z]{1,2}\s*(?:\[[^\]]{0,200}\]\s*){1,3}){0,12}?(?:GM|FF|SZ|CA|AP|PB|PW)\s*\[`
const ROOT_HERE = new RegExp(ROOT, 'y')
const NEXT_ROOT = new RegExp(ROOT, 'g')
/** The end of a value that was never closed, and has run on into the first property of the next game. */
const RUN_ON = /\(\s*;\s*(?:GM|FF|SZ|CA|AP|PB|PW|EV)\[[^\]\n]{0,40}$/
const NAME = /([A-Za-z]+)\s*(?=\[)/y
const VALUE_END = /\\.|\]|$/gs
const BLANKS = /[\s\ufeff\p{Cc}]*/uy
/** Matches what may legally follow a value. */
const GOES_ON = /[\s\ufeff\p{Cc}]*(?:[[();]|[A-Za-z]+\s*\[|$)/uy
/** The rest of a text in which a `]` was not escaped. It holds nothing like a property. */
const REST_OF_TEXT = /(?:(?![A-Z]\[).){0,2000}?\](?=\s*(?:[();]\s*(?:[();]|[A-Z]{1,2}\[|$)|[A-Z]{1,2}\[))/sy
const TEXT_KEYS = /^(?:C|GC|N|GN|EV|RO|PC|P[BW]|[BW][RT]|US|SO|AN|CP|ON|OT|AP)$/
const STRAY = /.(?:(?![A-Z]{1,2}\[)[^[();\n])*/suy
const MOVE = /;\s*[BW]\[/

/** A node and its chain of first children, up to the end of the line or the first syntax error. */
export function lineFrom(first: SgfNode): SgfNode[] {
  const nodes: SgfNode[] = []
  for (let node: SgfNode | undefined = first; node; node = node.syntaxError ? undefined : node.children[0])
    nodes.push(node)
  return nodes
}

/** Normalizes a property's name. Old files write names in full, as in `AddBlack`, and some use no capitals at all. */
function shortName(name: string): string {
  return name.length === 1 ? name.toUpperCase() : name.replace(/[a-z]/g, '') || name.toUpperCase()
}

function unescaped(value: string): string {
  return value.includes('\\') ? value.replace(/\\\n|\\(.)/gs, '$1') : value
}

/** Parses one game. It never recurses, since some servers nest each move in the one before. */
class GameParser {
  readonly root: SgfNode = { offset: 0, properties: new Map(), children: [] }
  at: number
  /** How many parentheses are open. */
  depth = 0
  hasSyntaxError = false
  readonly warnings: SyntaxProblem[] = []
  /** Whether a variation looked like the start of another game. */
  hasInnerRoot = false
  private node: SgfNode = this.root
  /** The node from which each open variation branches. */
  private readonly forks: SgfNode[] = []
  /** Whether a parenthesis has opened whose first node has not yet begun. */
  private isFresh = false

  /**
   * With `splitsAtInnerRoot`, a variation that looks like the start of another game ends this one. That is how a
   * missing `)` is recovered from.
   */
  constructor(
    private readonly text: string,
    private readonly plain: string,
    private readonly start: number,
    splitsAtInnerRoot: boolean,
    check: CancelCheck,
  ) {
    this.at = start
    do {
      const mark = plain[this.at]
      if (mark === '(' && this.depth > 0 && matchAt(ROOT_HERE, plain, this.at)) {
        if (splitsAtInnerRoot || this.hasSyntaxError) break
        this.hasInnerRoot = true
      }
      if (mark === '(') check()
      if (mark === '(') this.open()
      else if (mark === ')') this.close()
      else if (mark === ';') this.beginNode(this.at++)
      else this.readProperty()
      if (this.depth > 0) this.skipBlanks()
    } while (this.depth > 0 && this.at < text.length)
  }

  private skipBlanks(): void {
    if (this.plain.charCodeAt(this.at) > 32 && this.plain.charCodeAt(this.at) < 127) return
    matchAt(BLANKS, this.plain, this.at)
    this.at = BLANKS.lastIndex
  }

  private open(): void {
    this.forks[this.depth++] = this.node
    this.isFresh = true
    this.at++
  }

  private close(): void {
    this.node = this.forks[--this.depth]
    this.isFresh = false
    this.at++
  }

  private beginNode(at: number): void {
    const isRoot = this.isFresh && this.depth === 1
    this.isFresh = false
    if (isRoot) return
    const node = { offset: at - this.start, properties: new Map(), children: [] }
    this.node.children.push(node)
    this.node = node
  }

  private readProperty(): void {
    const { plain } = this
    if (this.isFresh) this.beginNode(this.at)
    const name = matchAt(NAME, plain, this.at)
    if (!name && plain[this.at] !== '[') {
      this.skipStray()
      return
    }
    if (name) this.at = NAME.lastIndex
    else this.fail(this.at, msg('sgf.valueWithoutProperty', 'This value belongs to no property.'))
    const key = shortName(name?.[1] ?? '')
    const values = this.node.properties.get(key) ?? []
    this.node.properties.set(key, values)
    for (; plain[this.at] === '['; this.skipBlanks()) this.readValue(values, key)
  }

  /**
   * Skips text that is not SGF. It is an error if the text is all that a node has, or ends in a bracket, since it may
   * be a damaged move.
   */
  private skipStray(): void {
    const { at } = this
    const [stray] = matchAt(STRAY, this.plain, at) as RegExpExecArray
    const shown = excerpt(this.text.slice(at, at + stray.length).trim())
    if (/\w.*\]/.test(stray) || (/[A-Za-z]/.test(stray) && this.node.properties.size === 0))
      this.fail(
        at,
        msg('sgf.misplacedText', '"{shown}" is out of place. In a comment, write "]" as "\\]".', { shown }),
      )
    else
      this.warn(
        at,
        msg('sgf.textSkipped', '"{shown}" is not SGF, and was skipped.', { shown }),
        /[\p{L}\p{N}]/u.test(stray),
      )
    this.at += stray.length
  }

  private readValue(values: string[], key: string): void {
    const { at } = this
    // In a value that opens with an ASCII bracket, a full-width bracket is ordinary text.
    const text = this.text[at] === '[' ? this.text : this.plain
    let end = matchAt(VALUE_END, text, at) as RegExpExecArray
    while (end[0].length > 1) end = VALUE_END.exec(text) as RegExpExecArray
    const value = this.text.slice(at + 1, end.index)
    const tail = value.length > 5 ? value.slice(-100) : ''
    const runOn = tail.search(RUN_ON)
    this.at = runOn < 0 ? end.index + end[0].length : end.index - tail.length + runOn
    if (end[0] === ']' && runOn < 0)
      values.push(unescaped(value + (TEXT_KEYS.test(key) && value.includes('[') ? this.restOfText() : '')))
    else this.fail(at, msg('sgf.unclosedValue', 'This value lacks its closing "]".'))
  }

  /** Consumes the rest of a text value after an unescaped `]` that cannot have ended it, as in `C[Ann [3d]: hello]`. */
  private restOfText(): string {
    const { at } = this
    const rest = !matchAt(GOES_ON, this.plain, at) && matchAt(REST_OF_TEXT, this.text, at)
    if (!rest) return ''
    this.warn(at - 1, msg('sgf.unescapedBracket', 'This "]" was read as part of the text. Write it as "\\]".'))
    this.at += rest[0].length
    return `]${rest[0].slice(0, -1)}`
  }

  private warn(at: number, message: Translatable, isLoss = false): void {
    if (this.warnings.length < MAX_WARNINGS && !this.hasSyntaxError)
      this.warnings.push({ offset: at - this.start, message, isLoss })
  }

  private fail(at: number, cause: Translatable): void {
    this.hasSyntaxError = true
    this.node.syntaxError ??= {
      offset: at - this.start,
      message: msg('sgf.unreadable', 'The rest of this SGF cannot be read. {cause}', { cause }),
    }
  }
}

/** The offset of the first thing that can only be the start of a game, and not of a variation. */
export function findSgfRoot(text: string): number | undefined {
  return matchAt(NEXT_ROOT, toHalfWidth(text), 0)?.index
}

/** Splits a text into games, and parses each of them. The text's line breaks must be LF. */
export function* splitSgf(
  text: string,
  { line = 1, isCut, canGrow, check = neverCancelled }: SgfExcerpt = {},
): Generator<SgfGame> {
  const plain = toHalfWidth(text)
  const find = (pattern: RegExp, from: number): number => matchAt(pattern, plain, from)?.index ?? text.length
  let splitsAtInnerRoot = false
  let counted = 0
  let end = 0
  for (let start = find(GAME_START, 0); start < text.length; ) {
    const { root, at, depth, hasSyntaxError, hasInnerRoot, warnings }: GameParser = new GameParser(
      text,
      plain,
      start,
      splitsAtInnerRoot,
      check,
    )
    if (canGrow && at >= text.length) return
    if (depth > 0 && hasInnerRoot && !splitsAtInnerRoot) {
      splitsAtInnerRoot = true
      continue
    }
    if (depth > 0 && !hasSyntaxError)
      warnings.push({
        offset: text.slice(start, at).trimEnd().length,
        message: msg('sgf.unclosedGame', 'The game lacks its closing ")", so it may be truncated.'),
      })
    let next = find(GAME_START, at)
    const strayMove = plain.slice(at, next).search(MOVE)
    if (strayMove >= 0) {
      next = find(NEXT_ROOT, at)
      if (!hasSyntaxError)
        warnings.push({
          offset: at + strayMove - start,
          message: msg('sgf.movesAfterEnd', 'Moves follow the game\'s closing ")". They were left out.'),
          isLoss: true,
        })
    }
    if (isCut && next > text.length - LOOKAHEAD) return
    for (; counted < start; counted++) if (text.charCodeAt(counted) === 10) line++
    const before = text.slice(end, start)
    end = strayMove < 0 ? at : next
    const after = next < text.length ? '' : text.slice(end)
    yield { start, line, text: text.slice(start, end), before, after, root, warnings }
    start = next
  }
}
