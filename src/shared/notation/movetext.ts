import { excerpt } from '../format'
import { joinSentences, msg, type Translatable } from '../messages'
import { MAX_MOVES, type Move, PASS } from '../rules/moves'
import type { Setup } from '../rules/setup'
import type { Shape } from '../rules/shape'
import { MAX_VARIATION_DEPTH } from '../rules/tree'
import { coordinateLength, EVEN_ZERO, offsetsOf, readMove } from './coordinates'
import { LineBuilder } from './line-builder'
import { MoveNumberChecker } from './numbering'
import type { ReadErrorCode } from './problem-codes'
import { codeOfWord } from './problem-codes'
import { movesKeptMsg } from './record'
import { firstPlyOf } from './setup-tags'
import type { Source } from './source'
import { matchAt } from './tags'
import { RESULT, readScore, type Tokenizer, type TokenKind } from './tokens'

const TOKENS_PER_CHECK = 1024
/** Matches the start of a line that is a comment in other formats. */
const REMARK = /#|%|\/\//y

/**
 * Whether a line is a title or a remark, and not moves. Inside a game an unclear line counts as moves, so that a
 * mistyped move is an error. After the score or the result, it counts as prose.
 */
function isProse(shape: Shape, line: string, isConcluded: boolean): boolean {
  const movetext = line.slice(0, 200).split(/[;{(]/)[0]
  if (/^[1-9]\d*\s?[.…)]/.test(movetext)) return false
  const words = movetext.split(/[\s,)`!?]+/).filter((word) => word !== '' && !/^([1-9]\d*|\$\d+$)/.test(word))
  const isMove = (word: string): boolean => readMove(shape, word).move !== undefined
  RESULT.lastIndex = 0
  if (RESULT.test(movetext)) return false
  if (isConcluded) return !words.every(isMove)
  return (
    2 * words.filter((word) => word.length === coordinateLength(shape) || isMove(word)).length < words.length
  )
}

/** Reads the part of a game after its tags: moves, numbers, comments, variations, the result and the score. */
export class MovetextReader {
  readonly main: LineBuilder
  score: { value: number; offset: number } | undefined
  result: string | null = null
  /** Whether an error stopped the reading of the main line. */
  isCut = false

  private readonly offsets: Int32Array
  /** The number of characters in a coordinate. */
  private readonly width: number
  private readonly numbering: MoveNumberChecker
  private line: LineBuilder
  /** The line in which the last score appeared. If a later score replaces it, it is kept there as a comment. */
  private scoreLine: LineBuilder | undefined
  private total = 0
  /** Whether a score, a result or a closing code fence has appeared since the last move. */
  private isConcluded = false
  /** Whether a variation has opened or closed since the last move. */
  private isResumed = false

  constructor(
    private readonly source: Source,
    private readonly tokens: Tokenizer,
    private readonly shape: Shape,
    setup: Setup | undefined,
  ) {
    this.main = LineBuilder.main(shape, setup)
    this.line = this.main
    this.offsets = offsetsOf(shape)
    this.width = coordinateLength(shape)
    this.numbering = new MoveNumberChecker(source, firstPlyOf(setup))
  }

  /** Reads from the tokenizer's position to the end of the text. */
  read(): void {
    const { tokens, source } = this
    tokens.next()
    // A title may follow the last tag on its line.
    tokens.startsLine = true
    let count = 0
    for (let { kind } = tokens; kind !== 'end'; kind = tokens.next()) {
      if (++count % TOKENS_PER_CHECK === 0) source.check()
      if (kind === 'word' && this.readPlainMove()) continue
      if (kind === 'number' && tokens.dots > 0) this.readNumber()
      else this.readToken(kind)
    }
    if (this.line.parent)
      source.warn(
        'spelling',
        source.text.trimEnd().length,
        msg('tgn.unclosedVariation', 'A variation lacks its closing ")".'),
      )
    while (this.line.parent) this.closeVariation()
  }

  private readPlainMove(): boolean {
    const { codes, start, end, startsLine } = this.tokens
    const { offsets, width } = this
    // A coordinate that starts a line may be the first word of a sentence, if it is short or the game is over.
    if (end - start !== width || (startsLine && (width < 3 || this.isConcluded))) return false
    let point = 0
    for (let axis = 0; axis < width; axis++) point += offsets[axis * 128 + ((codes >> (8 * axis)) & 127)]
    if (point < 0) return false
    this.play(point)
    return true
  }

  private readToken(kind: TokenKind): void {
    const { tokens } = this
    if (kind === 'fence') this.isConcluded ||= this.total > 0
    else if (kind === 'remark') this.readRemark()
    else if (kind === 'comment') this.readComment()
    else if (kind === '(') this.openVariation()
    else if (kind === ')' && this.line.parent) this.closeVariation()
    else if (kind !== ')' && tokens.startsLine && this.readProse()) return
    else if (kind === ')' || kind === '}')
      this.source.warn(
        'spelling',
        tokens.start,
        msg('tgn.strayBracket', 'This "{kind}" closes nothing.', { kind }),
      )
    else if (kind === 'number') this.readNumber()
    else if (kind === 'result') this.readResult()
    else this.readWord()
  }

  private readProse(): boolean {
    const { source, tokens } = this
    const end = tokens.lineEnd()
    const plain = tokens.plain.slice(tokens.start, end)
    const text = source.text.slice(tokens.start, end)
    if (!matchAt(REMARK, plain, 0)) {
      if (this.line.parent || !isProse(this.shape, plain, this.isConcluded)) return false
      if (this.total > 0 && !this.isConcluded)
        source.warn(
          'spelling',
          tokens.start,
          msg('tgn.textKeptAsComment', '"{text}" holds no moves. It was kept as a comment.', {
            text: excerpt(text),
          }),
          'prose',
        )
    }
    this.line.comment(text.trim())
    tokens.seek(end)
    return true
  }

  private readRemark(): void {
    const { tokens } = this
    const value = readScore(tokens.word.slice(1))
    if (value === undefined) this.line.comment(tokens.note)
    else {
      if (this.score) this.scoreLine?.comment(String(this.score.value))
      this.score = { value, offset: tokens.start }
      this.scoreLine = this.line
      this.isConcluded = true
    }
  }

  private readComment(): void {
    const { isClosed, start, note } = this.tokens
    if (!isClosed)
      this.source.error(
        'cut-off',
        start,
        msg(
          'tgn.unclosedComment',
          'This comment lacks its closing "{brace}", so it hides the rest of the game.',
          { brace: '}' },
        ),
      )
    this.line.comment(note)
  }

  private openVariation(): void {
    const { tokens, source } = this
    if (this.line.depth >= MAX_VARIATION_DEPTH) {
      this.stop(
        'too-large',
        msg('tgn.variationsTooDeep', 'Variations may be at most {maxVariationDepth} deep.', {
          maxVariationDepth: MAX_VARIATION_DEPTH,
        }),
      )
    } else if (this.line.moves.length === 0) {
      const { start } = tokens
      source.warn(
        'spelling',
        start,
        msg('tgn.variationWithoutMove', 'This variation follows no move. It was kept as a comment.'),
      )
      this.skipVariation()
      this.line.comment(source.text.slice(start, tokens.end))
    } else {
      this.line = this.line.branch()
      this.isResumed = true
    }
  }

  private closeVariation(): void {
    const parent = this.line.parent as LineBuilder
    parent.addVariation(this.line)
    this.line = parent
    this.isResumed = true
  }

  /** Advances to the parenthesis that closes the current variation, or to the end of the text. */
  private skipVariation(): void {
    const { tokens } = this
    for (let depth = 1; depth > 0 && tokens.next() !== 'end'; )
      depth += Number(tokens.kind === '(') - Number(tokens.kind === ')')
  }

  private readResult(): void {
    if (this.line.parent) this.line.comment(this.tokens.word)
    else this.result = this.tokens.word
    this.isConcluded ||= !this.line.parent
  }

  private readNumber(): void {
    const { tokens, line } = this
    this.numbering.checkNumber(tokens.start, tokens.number, tokens.dots, line.played, this.isResumed)
    if (tokens.dots === 0 && tokens.plain[tokens.end] === ')' && !line.parent) tokens.seek(tokens.end + 1)
  }

  private readWord(): void {
    const { word, start } = this.tokens
    if (word === 'Pass') {
      this.play(PASS)
      return
    }
    const [, core, glyph = ''] = /^(.*?)(?:([!?]{1,3}|\$\d+)|\.)?$/s.exec(word) as RegExpExecArray
    if (core === '') {
      this.line.comment(glyph)
      return
    }
    const reading = readMove(this.shape, core)
    if (reading.move === undefined) {
      this.stop(
        codeOfWord(core, this.width, this.source.text.trimEnd().length <= this.tokens.end),
        reading.error,
      )
      return
    }
    if (reading.evenZero) this.source.warn('spelling', start, EVEN_ZERO)
    if (this.play(reading.move)) this.line.comment(glyph)
  }

  private play(move: Move): boolean {
    const { line } = this
    this.numbering.checkMove(this.tokens.start, line.played)
    const isTooLong = ++this.total > MAX_MOVES
    const refusal = isTooLong
      ? msg('tgn.tooManyMoves', 'A game may have at most {maxMoves, number} moves.', { maxMoves: MAX_MOVES })
      : line.play(move)
    if (refusal) {
      this.stop(isTooLong ? 'too-large' : line.codeOf(move), refusal)
      return false
    }
    this.isConcluded = false
    this.isResumed = false
    return true
  }

  /**
   * Reports an error and abandons the current line. Its remaining text is kept as a comment, so that saving loses
   * nothing.
   */
  private stop(code: ReadErrorCode, cause: Translatable): void {
    const { line, source, tokens } = this
    const { start } = tokens
    source.error(
      code,
      start,
      joinSentences(
        cause,
        line.parent
          ? msg('tgn.variationSkipped', 'The rest of this variation was skipped.')
          : movesKeptMsg(line.moves.length),
      ),
    )
    tokens.seek(start)
    if (line.parent) this.skipVariation()
    const end = line.parent ? tokens.start : source.text.length
    line.comment(`Not read: ${source.text.slice(start, end).trim()}`)
    this.isCut ||= !line.parent
    tokens.seek(end)
  }
}
