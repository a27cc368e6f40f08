import { type ReactNode, useMemo } from 'react'
import { showShare } from '../../shared/format'
import { mergeSymmetric } from '../../shared/library/openings'
import { t, translatable, translate } from '../../shared/messages'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { Stage, useView } from '../board/Stage'
import type { Scene } from '../board/scene'
import { isBox } from '../board/view'
import { isActive } from '../client/jobs'
import { persistInTab } from '../client/persisted'
import { useCall } from '../client/use-call'
import { Segmented } from '../ui/Button'
import { CheckField } from '../ui/fields'
import { Notice } from '../ui/Notice'
import { useScan } from './game-table-store'
import { type HeatKind, heatScaleOf } from './heat-scale'
import { library, useLibrary } from './store'

const heatKind = persistInTab<HeatKind>('heat map', 'first moves')
const mergesSymmetric = persistInTab('heat map merged', false)

const MAPS = [
  ['first moves', translatable('First moves')],
  ['ownership', translatable('Final ownership')],
] as const

const CAPTIONS = {
  'first moves': translatable('Share of the games that begin at a point'),
  ownership: translatable('How much more often one colour owns a point at the end'),
}

export function HeatMap({ shape }: { shape: Shape }): ReactNode {
  const of = heatKind.use()
  const revision = useLibrary((state) => state.revision)
  const isScanning = isActive(useScan(library))
  const { result, error, progress, isLoading } = useCall(
    'library.heat',
    isScanning ? null : { shape, of },
    revision,
    100,
  )
  const isMerged = mergesSymmetric.use()
  const values = useMemo(
    () => (isLoading || !result ? undefined : isMerged ? mergeSymmetric(shape, result) : result),
    [shape, result, isLoading, isMerged],
  )
  const heat = useMemo(() => values && heatScaleOf(of, values), [of, values])
  const scene = useMemo(
    (): Scene => ({ shape, stones: new Uint8Array(pointCount(shape)), heat, marks: [] }),
    [shape, heat],
  )
  // A 3D heat map hides its own interior, so the view starts as slices.
  const view = useView('heat map', shape, { slicesFill: isBox(shape) })
  const show = (value: number): string =>
    of === 'ownership'
      ? value < 0
        ? t('Black owns it in {value} more of the games', { value: showShare(Math.abs(value)) })
        : t('White owns it in {value} more of the games', { value: showShare(Math.abs(value)) })
      : t('{value} of the games', { value: showShare(value) })
  return (
    <div className="board-panel">
      <div className="panel-bar">
        <Segmented label={t('Heat map')} value={of} choices={MAPS} onChange={heatKind.set} />
        <CheckField
          label={t('Merge symmetric points')}
          value={String(isMerged)}
          onChange={(value) => mergesSymmetric.set(value === 'true')}
        />
        {(isLoading || isScanning) && (
          <progress aria-label={t('Reading games')} value={progress?.done} max={progress?.total} />
        )}
      </div>
      {error && <Notice>{error}</Notice>}
      <Stage isPlain scene={scene} view={view} describe={(point) => values && show(values[point])} />
      <figure className="heat-legend" aria-label={t('Colour scale')}>
        <figcaption>{heat ? translate(CAPTIONS[of]) : t('Counting…')}</figcaption>
        <i style={{ background: heat && `linear-gradient(to right, ${heat.ramp})` }} />
        {['least', 'middle', 'most'].map((end, i) => (
          <span key={end}>{heat?.ticks[i]}</span>
        ))}
      </figure>
    </div>
  )
}
