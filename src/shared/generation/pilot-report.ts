// What the pilot of a fair komi found, as a batch's record keeps it and as its summary says it.

import { showDecimal, showList, showRoughShare, showSentences } from '../format'
import { t } from '../messages'
import { showBoardText } from '../rules/shape'
import { type BoardKomis, makeBoardKomis } from './komi'
import type { PilotResult, Trial } from './komi-curve'

export interface FairKomi extends PilotResult {
  /** Whether `komi` is the mean of a mix, whose lower and upper half point are the two `trials`. */
  isMixed: boolean
  /** The names of Black and White, for whom the komi holds. */
  players: string[]
}

/** The results of a batch's pilot, by board. A komi that was found before 0.3.0 has no details. */
export interface FairKomis {
  fairKomi: BoardKomis
  fairKomiDetails: Record<string, FairKomi>
}

/** If a whole komi draws this share of the pilot's games, the summary advises a mix. */
const MANY_DRAWS = 0.1

function isTrial(value: unknown): value is Trial {
  const { komi, games, blackScore, draws } = Object(value)
  return [komi, games, blackScore, draws].every(Number.isFinite)
}

export function isFairKomi(value: unknown): value is FairKomi {
  const { komi, interval, games, trials, isMixed, players } = Object(value)
  const isList = (list: unknown, length: number, isItem: (item: unknown) => boolean): boolean =>
    Array.isArray(list) && list.length === length && list.every(isItem)
  return (
    [komi, games].every(Number.isFinite) &&
    typeof isMixed === 'boolean' &&
    (interval === null || isList(interval, 2, Number.isFinite)) &&
    isList(trials, isMixed ? 2 : 1, isTrial) &&
    isList(players, 2, (name) => typeof name === 'string')
  )
}

/** Lists the komi of each board. A mix is shown by its half points, because no game gets its mean. */
export function showFairKomis({ fairKomi = {}, fairKomiDetails = {} }: Partial<FairKomis>): string {
  return showList(
    Object.entries(fairKomi).map(([name, komi]) => {
      const board = showBoardText(name)
      const details = fairKomiDetails[name]
      if (!details?.isMixed || details.trials.some((trial) => trial.komi === komi))
        return t('{komi} on {board}', { komi, board })
      const [lower, upper] = details.trials.map((trial) => trial.komi)
      const lowerShare = showRoughShare(upper - komi)
      const upperShare = showRoughShare(komi - lower)
      return t('{lower} in {lowerShare} and {upper} in {upperShare} of the games on {board}', {
        lower,
        lowerShare,
        upper,
        upperShare,
        board,
      })
    }),
  )
}

function showTrials(board: string, { games, trials: [first, second] }: FairKomi): string {
  const values = { board, komi: first.komi, games: first.games, score: showRoughShare(first.blackScore) }
  if (!second)
    return t('On {board}, Black scored {score} in {games, number} trial games at a komi of {komi}.', values)
  const both = {
    ...values,
    upper: second.komi,
    upperGames: second.games,
    upperScore: showRoughShare(second.blackScore),
  }
  return second.games === games
    ? t(
        'On {board}, Black scored {score} in {games, number} trial games at a komi of {komi}, and {upperScore} in the same games at {upper}.',
        both,
      )
    : t(
        'On {board}, Black scored {score} in {games, number} trial games at a komi of {komi}, and {upperScore} in {upperGames, number} at {upper}.',
        both,
      )
}

function showInterval({ komi, interval, isMixed }: FairKomi): string {
  if (!interval) return t('No komi evens these games.')
  const [low, high] = interval.map((end) => showDecimal(end, 2))
  return isMixed
    ? t('The mean komi is {komi}, with a 95% interval of {low} to {high}.', { komi, low, high })
    : t('The komi that evens the games has a 95% interval of {low} to {high}.', { low, high })
}

/** Returns a paragraph on each board's trial games, and a last one on whom they hold for and how to skip them. */
export function showPilot(
  { fairKomi = {}, fairKomiDetails = {} }: Partial<FairKomis>,
  showName: (name: string) => string = String,
): string[] {
  const boards = Object.entries(fairKomiDetails)
  if (boards.length === 0) return []
  const [[, { players, isMixed }]] = boards
  const [black, white] = players.map((name) => showName(name))
  return [
    ...boards.map(([board, found]) =>
      showSentences(showTrials(showBoardText(board), found), showInterval(found)),
    ),
    t(
      'This holds for {black} as Black and {white} as White, with the options of this batch. To skip the trial games next time, give the komi as {komi}.',
      { black, white, komi: makeBoardKomis(fairKomi, isMixed) },
    ),
  ]
}

/** Returns a warning if a whole komi drew many trial games. It names the board that drew the most. */
export function showPilotWarning({ fairKomiDetails = {} }: Partial<FairKomis>): string | undefined {
  const [worst] = Object.entries(fairKomiDetails)
    .map(([board, { komi, trials }]) => ({ board, komi, share: trials[0].draws / trials[0].games }))
    .sort((a, b) => b.share - a.share)
  if (!worst || worst.share < MANY_DRAWS) return undefined
  return t(
    'A komi of {komi} drew {share} of the trial games on {board}. For even games without draws, give the komi as fair-mix.',
    { komi: worst.komi, share: showRoughShare(worst.share), board: showBoardText(worst.board) },
  )
}
