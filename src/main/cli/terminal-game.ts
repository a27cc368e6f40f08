import { Referee, refereedRecord, type Terms } from '../../shared/arena/referee'
import { neverCancelled } from '../../shared/errors'
import { makeMove } from '../../shared/notation/coordinates'
import { showBoard } from '../../shared/notation/diagram'
import { komiTags } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { makeDate, makeTgn, recordOf } from '../../shared/notation/write'
import { adviserFor, type PlayerSpec, parsePlayer } from '../../shared/players/names'
import type { Player } from '../../shared/players/player'
import { type Move, opponentOf, playerAfter, showColour } from '../../shared/rules/moves'
import { resultOf, showResult } from '../../shared/rules/result'
import { writeAtomically } from '../files/atomic'
import { withDefaultRevision } from '../players/identity'
import { Interruption, personAtTerminal } from './person'
import { printResult } from './terminal'

export type Side = PlayerSpec | 'human'

/** The game of `trigo play`. With an `output`, it is saved after every move. */
export class TerminalGame {
  private referee: Referee
  private readonly tags: Tag[]
  private isSaved = false

  /** `sides` has Black and then White. */
  constructor(
    private readonly terms: Terms,
    opening: readonly Move[],
    private readonly sides: Side[],
    private readonly output: string | undefined,
  ) {
    const [black, white] = sides.map((side) => (side === 'human' ? 'Human' : side.name))
    this.referee = new Referee(terms, opening)
    this.tags = [
      ['Date', makeDate(new Date())],
      ['Black', black],
      ['White', white],
    ]
  }

  /** Returns when the game ends, or the person leaves it. */
  async play(readLine: () => Promise<string | undefined>, botFor: (spec: PlayerSpec) => Player): Promise<void> {
    const person = personAtTerminal({
      readLine,
      adviser: botFor(withDefaultRevision(parsePlayer(adviserFor(this.terms)))),
      keptByUndo: () => this.referee.moves.findLastIndex((_, ply) => this.sideAt(ply) === 'human'),
    })
    const players = this.sides.map((side) => (side === 'human' ? person : botFor(side)))
    while (!this.referee.ruling) {
      try {
        await this.referee.playOut(players, neverCancelled, (move) => this.announce(move))
      } catch (error) {
        if (!(error instanceof Interruption)) throw error
        if (error.keptMoves === undefined) return
        this.referee = new Referee(this.terms, this.referee.moves.slice(0, error.keptMoves))
      }
      this.save()
    }
  }

  printEnd(): void {
    const { board, ruling } = this.referee
    printResult(`\n\n${showBoard(board, process.stdout.columns)}\n`)
    if (ruling?.output) printResult(ruling.output)
    printResult(
      ruling
        ? `Result: ${ruling.result} (${ruling.termination})`
        : `Unfinished, at: ${showResult(resultOf(board, this.terms.komi))}`,
    )
    printResult(this.isSaved ? `Saved to ${this.output}.` : `\n${this.text()}`)
  }

  private sideAt(ply: number): Side {
    return this.sides[playerAfter(ply, this.terms.setup?.player) - 1]
  }

  private announce(move: Move): void {
    const { board, moves } = this.referee
    const side = this.sideAt(moves.length - 1)
    const colour = showColour(opponentOf(board.player))
    if (side !== 'human') printResult(`${colour} (${side.name}) plays ${makeMove(board.shape, move)}.`)
    this.save()
  }

  private text(): string {
    const { terms, tags } = this
    const { moves, ruling } = this.referee
    if (ruling) return makeTgn(refereedRecord(terms, moves, ruling, tags))
    return makeTgn(recordOf(terms.shape, moves, [...tags, ...komiTags(terms.komi)], terms.setup))
  }

  /** A game in which nothing has happened makes no file. */
  private save(): void {
    const { ruling, moves } = this.referee
    if (!this.output || !(this.isSaved || ruling || moves.length > 0)) return
    writeAtomically(this.output, this.text())
    this.isSaved = true
  }
}
