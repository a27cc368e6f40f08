import { LayoutGrid, Maximize2, RotateCcw } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { CommandId } from '../../shared/api/commands'
import { LOOKS, type Look } from '../../shared/api/preferences'
import { t, translatable } from '../../shared/messages'
import { BLACK, WHITE } from '../../shared/rules/moves'
import { AXES, AXIS_NAMES, type Axis, type Shape } from '../../shared/rules/shape'
import { CommandButton } from '../client/CommandButton'
import { showKeys, useCommands } from '../client/commands'
import { persistInSettings } from '../client/persisted'
import { Segmented, Tip } from '../ui/Button'
import { canDraw3D } from './Board3D'
import {
  type CameraPreset,
  type ColourMode,
  colourModeOf,
  defaultPreset,
  focusLayer,
  isBox,
  type ViewStore,
} from './view'

export const boardLook = persistInSettings('look')

interface Props {
  shape: Shape
  view: ViewStore
  isCompact?: boolean
}

const PRESETS: [CameraPreset, string][] = [
  ['corner', '3D'],
  [2, translatable('Top')],
  [1, translatable('Front')],
  [0, translatable('Side')],
]
const LOOK_NAMES: Record<Look, string> = {
  stones: translatable('Stones'),
  areas: translatable('Areas'),
  groups: translatable('Groups'),
}
const COLOUR_MODES: [ColourMode, string][] = [
  ['both', translatable('Both')],
  ['apart', translatable('Apart')],
  [BLACK, translatable('Black')],
  [WHITE, translatable('White')],
]

function nextChoice<T>(choices: [T, string][], value: T): T {
  return choices[(choices.findIndex(([each]) => each === value) + 1) % choices.length][0]
}

function Tool({
  text,
  commands,
  children,
}: {
  text: string
  commands: CommandId[]
  children: ReactNode
}): ReactNode {
  return (
    <Tip text={text} keys={commands.map(showKeys).join(' ')}>
      <div className="tool">{children}</div>
    </Tip>
  )
}

function LookTools({ shape, view, look, isCompact }: Props & { look: Look }): ReactNode {
  const has3D = view((state) => !state.slicesFill) && canDraw3D()
  const choices = COLOUR_MODES.filter(([each]) => each !== 'apart' || (has3D && isBox(shape)))
  const colourMode = view((state) => colourModeOf(state, look))
  const shown = choices.some(([each]) => each === colourMode) ? colourMode : 'both'
  const setColourMode = (next: ColourMode): void =>
    view.setState((state) => ({
      colourMode: { ...state.colourMode, [look]: next },
      group: null,
      isSpread: state.isSpread && next !== 'apart',
    }))
  useCommands({
    ...Object.fromEntries(LOOKS.map((each) => [each, () => boardLook.set(each)])),
    nextSides: () => setColourMode(nextChoice(choices, shown)),
  })
  return (
    <>
      <Tool text={t('What the board shows')} commands={[...LOOKS]}>
        <Segmented
          label={t('View')}
          value={look}
          choices={LOOKS.map((each) => [each, LOOK_NAMES[each]])}
          onChange={boardLook.set}
        />
      </Tool>
      {!isCompact && (
        <Tool text={t('Which colours')} commands={['nextSides']}>
          <Segmented label={t('Colours')} value={shown} choices={choices} onChange={setColourMode} />
        </Tool>
      )}
    </>
  )
}

/** The controls for slicing, cutting away and spreading layers. A compact board gets only their keyboard shortcuts. */
function LayerTools({ shape, view, isCompact }: Props): ReactNode {
  const [axis, cutLayers, isSpread, slicesFill] = view(
    useShallow((state) => [state.axis, state.cutLayers, state.isSpread, state.slicesFill] as const),
  )
  const setAxis = (next: Axis): void => view.setState({ axis: next, layer: null, cutLayers: 0 })
  const setCutLayers = (layers: number): void =>
    view.setState({ cutLayers: Math.max(0, Math.min(shape[axis] - 1, layers)), layer: null })
  /** Stepping past either end shows all the layers again. */
  const stepLayer = (step: number): void => {
    const stops = shape[axis] + 1
    const layer = ((view.getState().layer ?? shape[axis]) + step + stops) % stops
    focusLayer(view, layer === shape[axis] ? null : layer)
  }
  const has3D = canDraw3D() && !slicesFill
  useCommands({
    sliceAxis: () => setAxis(AXES[(axis + 1) % 3]),
    previousLayer: () => stepLayer(-1),
    nextLayer: () => stepLayer(1),
    ...(canDraw3D() && { slicesFill: () => view.setState({ slicesFill: !slicesFill, hover: null }) }),
    ...(has3D && {
      peel: () => setCutLayers(cutLayers + 1),
      unpeel: () => setCutLayers(cutLayers - 1),
      spread: () => view.setState({ isSpread: !isSpread }),
    }),
  })
  return (
    !isCompact && (
      <div className="tool-row">
        <Tool text={t('The axis of the layers')} commands={['sliceAxis']}>
          <Segmented
            label={t('Slicing axis')}
            value={axis}
            choices={AXES.map((each) => [each, AXIS_NAMES[each]])}
            onChange={setAxis}
          />
        </Tool>
        {canDraw3D() && (
          <>
            <Tool text={t('Cut layers away')} commands={['unpeel', 'peel']}>
              <label>
                {t('Cut|layers')}
                <input
                  type="range"
                  min={0}
                  max={shape[axis] - 1}
                  value={cutLayers}
                  disabled={!has3D}
                  onChange={({ target }) => setCutLayers(Number(target.value))}
                />
              </label>
            </Tool>
            <CommandButton command="spread" icon={LayoutGrid} aria-pressed={isSpread} disabled={!has3D}>
              {t('Spread')}
            </CommandButton>
            <CommandButton command="slicesFill" icon={Maximize2} aria-pressed={slicesFill}>
              {t('Slices')}
            </CommandButton>
          </>
        )}
      </div>
    )
  )
}

/** The toolbar above a board. */
export const ViewTools = memo(function ViewTools({
  look,
  isPlain,
  tools,
  ...props
}: Props & { look: Look; isPlain?: boolean; tools?: ReactNode }): ReactNode {
  return (
    <div className="view-tools">
      {!isPlain && <LookTools look={look} {...props} />}
      {tools}
      {isBox(props.shape) && <LayerTools {...props} />}
    </div>
  )
})

export const CameraTools = memo(function CameraTools({ shape, view, isCompact }: Props): ReactNode {
  const preset = view((state) => state.camera.preset)
  const setPreset = (next: CameraPreset): void => view.setState({ camera: { preset: next } })
  useCommands({
    resetCamera: () => setPreset(defaultPreset(shape)),
    nextCamera: () => setPreset(nextChoice(PRESETS, preset)),
  })
  return (
    <div className="camera-tools">
      <CommandButton command="resetCamera" icon={RotateCcw} />
      {!isCompact && <Segmented label={t('Camera')} value={preset} choices={PRESETS} onChange={setPreset} />}
    </div>
  )
})
