import type { ReactNode } from 'react'
import type { ExportEstimate, ExportPreview, SplitName } from '../../shared/datasets/options'
import { showOverlap } from '../../shared/datasets/options'
import { showBytes, showCount, showShare } from '../../shared/format'
import { FEW_REPEATS } from '../../shared/library/positions'
import type { Winner } from '../../shared/rules/result'
import { LeftOutNotice } from '../library/LeftOutNotice'
import { Figures, Stone } from '../ui/layout'
import { Notice } from '../ui/Notice'

function Balance({ wins: { black, white, draw } }: { wins: Record<Winner, number> }): ReactNode {
  const all = black + white + draw
  return (
    <>
      <Stone colour="black" /> {showShare(black, all)} <Stone colour="white" /> {showShare(white, all)}
      {draw > 0 && <span className="muted"> · {showShare(draw, all)} drawn</span>}
    </>
  )
}

/** Where each game of the library goes, or went. A preview's sizes are estimates. */
export function Counts({ counts }: { counts: ExportEstimate | ExportPreview }): ReactNode {
  const { read, kept, skipped, written, positions, bytes, splits, skippedBecause } = counts
  const wins = 'wins' in counts ? counts.wins : undefined
  const about = wins ? '≈ ' : ''
  const keptRows = Object.keys(splits).length > 0 ? Object.entries(splits) : [['the dataset', kept] as const]
  const order = ['the dataset', 'train', 'validation', 'test']
  const rows = [
    ...keptRows
      .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
      .map(([name, games]) => ({
        name: `Kept for ${name}`,
        games,
        isKept: true,
        won: wins?.[(name === 'the dataset' ? '' : name) as SplitName],
      })),
    ...Object.entries(skippedBecause).map(([reason, games]) => ({
      name: `Skipped: ${reason}`,
      games,
      isKept: false,
      won: undefined,
    })),
  ]
  return (
    <>
      <Figures
        figures={[
          ['Read', showCount(read)],
          ['Skipped', showCount(skipped)],
          ['Kept', showCount(kept)],
          ...(written === kept ? [] : [['With images', about + showCount(written)] as [string, string]]),
          ...(positions === undefined ? [] : [['Positions', about + showCount(positions)] as [string, string]]),
          ['Size', about + showBytes(bytes)],
        ]}
      />
      <div className="card">
        <table className="table">
          <thead>
            <tr>
              <th>Where the games go</th>
              <th>Games</th>
              <th>Share</th>
              {wins && <th>Won by</th>}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, games, isKept, won }) => (
              <tr key={name}>
                <td>{name}</td>
                <td>{showCount(games)}</td>
                <td>{showShare(games, read)}</td>
                {wins && <td className="balance">{won && <Balance wins={won} />}</td>}
                <td className="bar-cell">
                  <i data-muted={!isKept} style={{ width: showShare(games, read) }} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {counts.overlap !== undefined && (
        <Notice tone={counts.overlap > FEW_REPEATS ? 'warning' : 'info'}>{showOverlap(counts)}</Notice>
      )}
      <LeftOutNotice leftOut={counts.leftOut} />
    </>
  )
}
