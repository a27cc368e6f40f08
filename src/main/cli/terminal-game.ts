import { type GameSettings, Referee, refereedRecord } from '../../shared/arena/referee'
import { neverCancelled, UserError } from '../../shared/errors'
import { makeMove, parseLegalMove } from '../../shared/notation/coordinates'
import { showBoard } from '../../shared/notation/diagram'
import { komiTags } from '../../shared/notation/outcome'
import type { Tag } from '../../shared/notation/record'
import { makeDate, makeTgn, recordOf } from '../../shared/notation/write'
import { analystFor, type PlayerSpec, parsePlayer } from '../../shared/players/names'
import type { Player, Turn } from '../../shared/players/player'
import { type Move, opponentOf, playerAfter, showColour } from '../../shared/rules/moves'
import { resultOf, showResult } from '../../shared/rules/result'
import { writeAtomically } from '../files/atomic'
import { withDefaultRevision } from '../players/identity'
import { printResult } from './terminal'

export type Side = PlayerSpec | 'human'

/** Thrown to break out of the referee's loop. With `keptMoves` it is an undo, and without it the player has quit. */
class GameInterrupted extends Error {
  constructor(readonly keptMoves?: number) {
    super()
  }
}

interface HumanInput {
  readLine(): Promise<string | undefined>
  hintPlayer: Player
  /** Returns how many moves an undo would keep, or −1 if no human has moved yet. */
  keptByUndo(): number
}

/** Creates a player that reads moves from the terminal, along with the commands hint, undo and quit. */
function createHumanPlayer({ readLine, hintPlayer, keptByUndo }: HumanInput): Player {
  async function answer(word: string, turn: Turn): Promise<Move | undefined> {
    if (word === 'quit' || word === 'exit') throw new GameInterrupted()
    if (word === 'undo')
      throw keptByUndo() < 0
        ? new UserError('There is no move of yours to take back.')
        : new GameInterrupted(keptByUndo())
    if (word !== 'hint') return word === '' ? undefined : parseLegalMove(turn.board, word)
    printResult(`Try ${makeMove(turn.board.shape, await hintPlayer.chooseMove(turn))}.`)
    return undefined
  }
  return {
    async chooseMove(turn) {
      printResult(`\n${showBoard(turn.board, process.stdout.columns)}\n`)
      for (;;) {
        process.stdout.write(`${showColour(turn.board.player)}, move ${turn.moves.length + 1}: `)
        try {
          const move = await answer(((await readLine()) ?? 'quit').trim().toLowerCase(), turn)
          if (move !== undefined) return move
        } catch (error) {
          if (!(error instanceof UserError)) throw error
          printResult(error.message)
        }
      }
    },
  }
}

/** The game that `trigo play` runs. If `output` names a file, the game is saved there after every move. */
export class TerminalGame {
  private referee: Referee
  private readonly tags: Tag[]
  private isSaved = false

  /** `sides` holds Black's player and then White's. */
  constructor(
    private readonly terms: GameSettings,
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

  /** Returns when the game ends, or the user quits. */
  async play(readLine: () => Promise<string | undefined>, botFor: (spec: PlayerSpec) => Player): Promise<void> {
    const person = createHumanPlayer({
      readLine,
      hintPlayer: botFor(withDefaultRevision(parsePlayer(analystFor(this.terms)))),
      keptByUndo: () => this.referee.moves.findLastIndex((_, ply) => this.sideAt(ply) === 'human'),
    })
    const players = this.sides.map((side) => (side === 'human' ? person : botFor(side)))
    while (!this.referee.ruling) {
      try {
        await this.referee.playOut(players, neverCancelled, (move) => this.announce(move))
      } catch (error) {
        if (!(error instanceof GameInterrupted)) throw error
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
        : `The game is unfinished. As it stands: ${showResult(resultOf(board, this.terms.komi))}`,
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

  /** Saves the game, but creates no file until it has a move or a result. */
  private save(): void {
    const { ruling, moves } = this.referee
    if (!this.output || !(this.isSaved || ruling || moves.length > 0)) return
    writeAtomically(this.output, this.text())
    this.isSaved = true
  }
}
