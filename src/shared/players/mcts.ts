import { Tree, type Tried } from '../playout/tree'
import { PASS } from '../rules/moves'
import { History } from './history'
import type { Evaluation, Player, PlayerContext, Search, Turn } from './player'
import { winsByPassing } from './playouts'

const LINE_LENGTH = 10
/** Between two looks at whether to stop. */
const PLAYOUTS_A_ROUND = 16

/** One move's rate is noise while the search is undecided. Squared visits trust it as far as the search does. */
export function winRateOf(tried: Tried[]): number {
  const weigh = (value: (each: Tried) => number): number =>
    tried.reduce((sum, each) => sum + each.visits ** 2 * value(each), 0)
  return weigh((each) => each.winRate) / weigh(() => 1)
}

/** It keeps its tree from move to move, whichever colours it is asked to play, and never repeats a position. */
export function mctsPlayer(playouts: number, { random, check }: PlayerContext): Player {
  const history = new History()
  let kept: { tree: Tree; komi: number } | undefined

  function grow(tree: Tree, stopsEarly: boolean): void {
    for (
      let done = tree.visits;
      done < playouts && !(stopsEarly && tree.isDecided(playouts));
      done += PLAYOUTS_A_ROUND
    ) {
      check()
      tree.search(Math.min(PLAYOUTS_A_ROUND, playouts - done))
    }
  }

  function close(): void {
    kept?.tree.release()
    kept = undefined
  }

  function search(turn: Turn, isWhole = false): Search | undefined {
    const { board, komi } = turn
    const since = history.follow(turn)
    if (!since || kept?.komi !== komi) close()
    for (const move of since ?? []) kept?.tree.step(move)
    if (board.isOver || winsByPassing(turn) || board.legalPoints().length === 0) return undefined
    kept ??= { tree: new Tree(board.shape, komi, false), komi }
    const { tree } = kept
    tree.prepare(board, random)
    for (;;) {
      grow(tree, !isWhole)
      const tried = tree.ranked()
      if (!history.repeats(tried[0].move)) return { tried, winRate: winRateOf(tried) }
      tree.ban(tried[0].move)
    }
  }

  function evaluate({ board, komi }: Turn): Evaluation {
    const tree = new Tree(board.shape, komi, true)
    try {
      tree.prepare(board, random)
      grow(tree, false)
      const tried = tree.ranked()
      const candidates = tried.map((each) => ({ ...each, line: tree.expectedLine(each.move, LINE_LENGTH) }))
      return { candidates, winRate: winRateOf(tried), ownership: tree.ownership() }
    } finally {
      tree.release()
    }
  }

  return { chooseMove: (turn) => search(turn)?.tried[0].move ?? PASS, search, evaluate, close }
}
