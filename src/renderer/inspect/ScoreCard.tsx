import type { ReactNode } from 'react'
import { showCount, showKomiTerm } from '../../shared/format'
import { t, translatable, translate } from '../../shared/messages'
import { komiOf, outcomeOf } from '../../shared/notation/outcome'
import { tagValue } from '../../shared/notation/record'
import { showExpectedLead } from '../../shared/players/analysis'
import { showPlayer } from '../../shared/players/names'
import type { Board } from '../../shared/rules/board'
import { BLACK, makeColour, makeColourName, showColour, showScore, WHITE } from '../../shared/rules/moves'
import {
  type Ending,
  isInProgress,
  resultOf,
  roundPoints,
  showLead,
  showResult,
} from '../../shared/rules/result'
import { measureArea } from '../../shared/rules/territory'
import { Stone } from '../ui/layout'
import { rich } from '../ui/rich'
import { type Estimate, useEstimate } from './estimate'
import { type GameLocation, setStatedScore, timelineOf } from './store'

interface Props {
  location: GameLocation
  board: Board
  /** The estimates of this position that there already are, with the best first. */
  estimates: (Estimate | undefined)[]
  /**
   * Whether this is the last position of a fully read game's main line, which is the one that a stated score refers
   * to.
   */
  isFinal: boolean
  finalScore: number
}

/** The note for each way that a game can end. An unfinished game counts as ended only if its record states a result. */
const ENDING_NOTES: Record<Ending, string> = {
  settled: translatable('settled'),
  passes: translatable('two passes'),
  resignation: translatable('resignation'),
  forfeit: translatable('forfeit'),
  unfinished: translatable('stated result'),
}

function EstimateRow({
  estimate,
  komi,
  children,
}: {
  estimate: Estimate
  komi: number
  children: ReactNode
}): ReactNode {
  const { expectedScore, analyst, isStale } = estimate
  return (
    <div className="score-side">
      <Stone colour="neutral" />
      <div>
        <p className="score-name">
          {t('Estimate')}
          <small> {t('· by {player}', { player: showPlayer(analyst) })}</small>
        </p>
        <p className="hint">{children}</p>
      </div>
      <output aria-label={t('Estimate')} aria-busy={isStale} aria-live="off">
        {expectedScore === undefined ? '…' : showExpectedLead(expectedScore, komi)}
      </output>
    </div>
  )
}

export function ScoreCard({ location, board, estimates, isFinal, finalScore }: Props): ReactNode {
  const { record, ply } = location
  const area = measureArea(board)
  const { statedScore } = record
  const result = isFinal ? outcomeOf(record, board, area) : resultOf(board, komiOf(record), undefined, area)
  // A lone first stone owns the whole board by area scoring, which must not count as territory or as a settled game.
  const hasBegun = board.captures.some(Boolean) || (area.black > 0 && area.white > 0)
  const isEnd = board.isOver || (isFinal && (result.isStated || (hasBegun && !isInProgress(result))))
  const estimate = useEstimate(timelineOf(location), ply, estimates, !isEnd)
  const neutral = t('{neutral} neutral', { neutral: showCount(area.neutral) })
  return (
    <section className="score-card" aria-label={t('Score')}>
      {isEnd ? (
        <div className="score-side">
          <Stone colour="neutral" />
          <div>
            <p className="score-name">{t('Result')}</p>
            <p className="hint">{`${neutral} · ${translate(ENDING_NOTES[result.reason])}`}</p>
          </div>
          <output aria-label={t('Lead')}>{showResult(result)}</output>
        </div>
      ) : (
        <EstimateRow estimate={estimate} komi={result.komi}>
          {hasBegun
            ? rich({ lead: <output aria-label={t('Lead')}>{showLead(result)}</output> }, (parts) =>
                t('{neutral} · {lead} on the board', { neutral, ...parts }),
              )
            : t('There is no territory to count yet')}
        </EstimateRow>
      )}
      {([BLACK, WHITE] as const).map((colour) => {
        const side = makeColour(colour)
        const stones = board.stones.reduce((count, stone) => count + Number(stone === colour), 0)
        const counted = hasBegun || isEnd ? area[side] : stones
        const sum = { stones, territory: counted - stones }
        return (
          <div key={colour} className="score-side">
            <Stone colour={side} />
            <div>
              <p className="score-name">
                {showPlayer(tagValue(record, makeColourName(colour)) || showColour(colour))}
                {board.captures[colour] > 0 && (
                  <small> {t('· captured {captures}', { captures: showCount(board.captures[colour]) })}</small>
                )}
              </p>
              <p className="hint">
                {colour === WHITE && result.komi !== 0
                  ? t(
                      '{stones, plural, one {# stone} other {# stones}} + {territory, number} territory {komi} komi',
                      { ...sum, komi: showKomiTerm(result.komi) },
                    )
                  : t('{stones, plural, one {# stone} other {# stones}} + {territory, number} territory', sum)}
              </p>
            </div>
            <b>
              {colour === WHITE && result.komi !== 0 ? roundPoints(counted + result.komi) : showCount(counted)}
            </b>
          </div>
        )
      })}
      {statedScore !== null && statedScore !== finalScore && (
        <p className="score-dispute">
          <span>
            {t('Stated')} <b>{showScore(statedScore)}</b>
          </span>
          <span>
            {t('Computed')} <b>{showScore(finalScore)}</b>
          </span>
          <button type="button" className="link" onClick={() => setStatedScore(finalScore)}>
            {t('Correct it')}
          </button>
        </p>
      )}
    </section>
  )
}
