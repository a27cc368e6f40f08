import type { ReactNode } from 'react'
import { showRoughShare } from '../../shared/format'
import { t } from '../../shared/messages'
import { type Loss, showPointsLost } from '../../shared/players/review'

/** Shows the points and the win rate that a move lost. A figure that rounds to nothing has no sign. */
export function LossFigures({ loss, pointsLost, isMistake }: Loss & { isMistake: boolean }): ReactNode {
  return (
    <span className="loss" data-mistake={isMistake}>
      {pointsLost !== undefined && (
        <span title={t('The points that this move lost')}>
          {pointsLost >= 0.05 && '−'}
          {showPointsLost(pointsLost)}
        </span>
      )}
      <span title={t('The win rate that this move lost')}>
        {loss >= 0.005 && '−'}
        {showRoughShare(loss)}
      </span>
    </span>
  )
}
