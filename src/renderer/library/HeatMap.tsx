import { type ReactNode, useMemo } from 'react'
import { showShare } from '../../shared/format'
import { pointCount, type Shape } from '../../shared/rules/shape'
import { Stage, useView } from '../board/Stage'
import { PAINT, type Scene } from '../board/scene'
import { isActive } from '../client/jobs'
import { useLasting } from '../client/lasting'
import { useCall } from '../client/use-call'
import { Segmented } from '../ui/Button'
import { Notice } from '../ui/Notice'
import { useScan } from './shelf'
import { library, useLibrary } from './store'

const MAPS = [
  ['first moves', 'First moves'],
  ['ownership', 'Final ownership'],
] as const

export function HeatMap({ shape }: { shape: Shape }): ReactNode {
  const [of, setOf] = useLasting<(typeof MAPS)[number][0]>('heat map', 'first moves')
  const revision = useLibrary((state) => state.revision)
  const isScanning = isActive(useScan(library))
  const { result, error, progress, isLoading } = useCall(
    'library.heat',
    isScanning ? null : { shape, of },
    revision,
    100,
  )
  const values = isLoading ? undefined : result
  const most = values?.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) ?? 0
  const scene = useMemo((): Scene => {
    const colours: [string, string] =
      of === 'ownership' ? [PAINT.stones[1], PAINT.stones[2]] : [PAINT.last, PAINT.last]
    const field = values && {
      values: values.map((value) => value && Math.sign(value) * (value / most) ** 2),
      colours,
    }
    return { shape, stones: new Uint8Array(pointCount(shape)), field, marks: [] }
  }, [shape, values, of, most])
  const show = (value: number): string =>
    of === 'ownership'
      ? `${value < 0 ? 'Black' : 'White'} owns it in ${showShare(Math.abs(value))} more of the games`
      : `${showShare(value)} of the games`
  const largest = values?.find((value) => Math.abs(value) === most)
  return (
    <div className="board-panel">
      <div className="panel-bar">
        <Segmented label="Heat map" value={of} choices={MAPS} onChange={setOf} />
        {(isLoading || isScanning) && (
          <progress aria-label="Reading games" value={progress?.done} max={progress?.total} />
        )}
      </div>
      {error && <Notice>{error}</Notice>}
      <Stage
        scene={scene}
        view={useView('heat map', shape)}
        describe={(point) => values && show(values[point])}
      />
      <p className="hint panel-bar">
        {largest === undefined ? 'Counting…' : `The largest diamond: ${show(largest)}.`}
      </p>
    </div>
  )
}
