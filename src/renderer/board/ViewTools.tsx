import { RotateCcw } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { AXES, AXIS_NAMES, type Axis, longAxes, type Shape } from '../../shared/rules/shape'
import { CommandButton } from '../client/CommandButton'
import { showKeys, useCommands } from '../client/commands'
import { Segmented, Tip } from '../ui/Button'
import { canDraw3D } from './Board3D'
import { homePreset, type Preset, type ViewStore } from './view'

const PRESETS: [Preset, string][] = [
  ['corner', '3D'],
  [2, 'Top'],
  [1, 'Front'],
  [0, 'Side'],
]

/** The camera, the slicing axis and the spread, with their keys. A compact board shows the reset button alone. */
export const ViewTools = memo(function ViewTools({
  shape,
  view,
  isCompact,
}: {
  shape: Shape
  view: ViewStore
  isCompact?: boolean
}): ReactNode {
  const [axis, spread, { preset }] = [
    view((state) => state.axis),
    view((state) => state.spread),
    view((state) => state.camera),
  ]
  const isBox = longAxes(shape).length === 3
  const setAxis = (next: Axis): void => view.setState({ axis: next, layer: null })
  const setPreset = (next: Preset): void => view.setState({ camera: { preset: next } })
  /** Stepping past either end shows all the layers again. */
  const stepLayer = (step: number): void => {
    const stops = shape[axis] + 1
    const layer = ((view.getState().layer ?? shape[axis]) + step + stops) % stops
    view.setState({ layer: layer === shape[axis] ? null : layer })
  }
  useCommands({
    resetCamera: () => setPreset(homePreset(shape)),
    nextCamera: () =>
      setPreset(PRESETS[(PRESETS.findIndex(([each]) => each === preset) + 1) % PRESETS.length][0]),
    ...(isBox && {
      sliceAxis: () => setAxis(AXES[(axis + 1) % 3]),
      previousLayer: () => stepLayer(-1),
      nextLayer: () => stepLayer(1),
      spread: () => view.setState({ spread: spread > 0 ? 0 : 0.7 }),
    }),
  })
  return (
    <div className="view-tools">
      {isBox && !isCompact && (
        <div className="tool-group">
          <Tip text="Slice on an axis" keys={showKeys('sliceAxis')}>
            <span>Slice</span>
          </Tip>
          <Segmented
            label="Slicing axis"
            value={axis}
            choices={AXES.map((each) => [each, AXIS_NAMES[each]])}
            onChange={setAxis}
          />
          {canDraw3D() && (
            <Tip text="Spread the layers" keys={showKeys('spread')}>
              <label>
                Spread
                <input
                  type="range"
                  min={0}
                  max={1}
                  step={0.05}
                  value={spread}
                  onChange={({ target }) => view.setState({ spread: Number(target.value) })}
                />
              </label>
            </Tip>
          )}
        </div>
      )}
      {canDraw3D() && (
        <div className="tool-group camera-tools">
          {!isCompact && <Segmented label="Camera" value={preset} choices={PRESETS} onChange={setPreset} />}
          <CommandButton command="resetCamera" icon={RotateCcw} />
        </div>
      )}
    </div>
  )
})
