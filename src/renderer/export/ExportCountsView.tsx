import type { ReactNode } from 'react'
import { showLosses } from '../../shared/datasets/losses'
import type { ExportEstimate, ExportPreview, SkipReason, SplitName } from '../../shared/datasets/options'
import { showOverlap, skipReasonMsg } from '../../shared/datasets/options'
import { showBytes, showCount, showShare } from '../../shared/format'
import { MAX_NORMAL_REPEAT_SHARE } from '../../shared/library/position-report'
import { t } from '../../shared/messages'
import type { Winner } from '../../shared/rules/result'
import { LeftOutNotice } from '../library/public'
import { StatList, Stone } from '../ui/layout'
import { Notice } from '../ui/Notice'

function WinBalance({ wins: { black, white, draw } }: { wins: Record<Winner, number> }): ReactNode {
  const all = black + white + draw
  return (
    <>
      <Stone colour="black" /> {showShare(black, all)} <Stone colour="white" /> {showShare(white, all)}
      {draw > 0 && <span className="muted"> {t('· {draw} drawn', { draw: showShare(draw, all) })}</span>}
    </>
  )
}

/** Shows how many games each split gets and how many are skipped. In a preview, the sizes are estimates. */
export function ExportCountsView({ counts }: { counts: ExportEstimate | ExportPreview }): ReactNode {
  const { read, kept, skipped, written, positions, bytes, splits, skippedBecause } = counts
  const wins = 'wins' in counts ? counts.wins : undefined
  const about = wins ? '≈ ' : ''
  const losses = showLosses(counts)
  const keptRows = Object.keys(splits).length > 0 ? Object.entries(splits) : [['', kept] as const]
  const order = ['', 'train', 'validation', 'test']
  const rows = [
    ...keptRows
      .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
      .map(([name, games]) => ({
        name: t(
          'Kept for {split, select, train {train} validation {validation} test {test} other {the dataset}}',
          { split: name },
        ),
        games,
        isKept: true,
        won: wins?.[name as SplitName],
      })),
    ...Object.entries(skippedBecause).map(([reason, games]) => ({
      name: t('Skipped: {reason}', { reason: skipReasonMsg(reason as SkipReason) }),
      games,
      isKept: false,
      won: undefined,
    })),
  ]
  return (
    <>
      {losses.length > 0 && (
        <Notice tone="warning">
          {losses.map((sentence) => (
            <div key={sentence}>{sentence}</div>
          ))}
        </Notice>
      )}
      <StatList
        stats={[
          [t('Read'), showCount(read)],
          [t('Skipped'), showCount(skipped)],
          [t('Kept'), showCount(kept)],
          ...(written === kept
            ? []
            : [[t('With augmentation'), about + showCount(written)] as [string, string]]),
          ...(positions === undefined
            ? []
            : [[t('Positions'), about + showCount(positions)] as [string, string]]),
          [t('Size'), about + showBytes(bytes)],
        ]}
      />
      <div className="card">
        <table className="table">
          <thead>
            <tr>
              <th>{t('Where the games go')}</th>
              <th>{t('Games')}</th>
              <th>{t('Share')}</th>
              {wins && <th>{t('Won by')}</th>}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, games, isKept, won }) => (
              <tr key={name}>
                <td>{name}</td>
                <td>{showCount(games)}</td>
                <td>{showShare(games, read)}</td>
                {wins && <td className="balance">{won && <WinBalance wins={won} />}</td>}
                <td className="bar-cell">
                  <i data-muted={!isKept} style={{ width: showShare(games, read) }} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {counts.overlap !== undefined && (
        <Notice tone={counts.overlap > MAX_NORMAL_REPEAT_SHARE ? 'warning' : 'info'}>
          {showOverlap(counts)}
        </Notice>
      )}
      <LeftOutNotice leftOut={counts.leftOut} />
    </>
  )
}
