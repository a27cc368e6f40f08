import { t, translatable } from '../../shared/messages'
import './board.css'
import { type ReactNode, useEffect, useMemo } from 'react'
import { pointLabels } from '../../shared/notation/coordinates'
import { type Group, groupAt } from '../../shared/rules/groups'
import { EMPTY } from '../../shared/rules/moves'
import { type Point, packShape, type Shape, showShape } from '../../shared/rules/shape'
import { useCommands } from '../client/commands'
import { Split } from '../client/Split'
import { keepFocus } from '../ui/Button'
import { Board3D, canDraw3D } from './Board3D'
import { Legend, legendEntriesOf } from './Legend'
import { Slices } from './Slices'
import { hoverMarks, libertyMarks, type Scene } from './scene'
import { boardLook, CameraTools, ViewTools } from './ViewTools'
import { colourModeOf, createView, isBox, type View, type ViewStore } from './view'
import { groupOf, nextGroup } from './visibility'

interface Props {
  scene: Scene
  view: ViewStore
  onPick?(point: Point): void
  /** Hides the slices and the layer tools, as a preview needs. */
  isCompact?: boolean
  /** Puts the slices beside the 3D view instead of below it, for a screen with little height. */
  hasSlicesBeside?: boolean
  /** Always uses the Stones view and offers no other, for a scene that is not a game, such as a heat map. */
  isPlain?: boolean
  /** Sends a click on a stone to `onPick` even in the Groups view, where it would otherwise isolate the group. */
  picksStones?: boolean
  /** Returns the text that is shown after the hovered point's coordinates. */
  describe?(point: Point): string | undefined
  /** Extra controls for the toolbar. */
  tools?: ReactNode
  /** Elements that are overlaid on the board. */
  children?: ReactNode
}

const SPLITS = {
  usual: { name: translatable('Board and slices'), orientation: 'vertical', initialPercent: 27 },
  large: { name: translatable('Large board and slices'), orientation: 'vertical', initialPercent: 46 },
  beside: { name: translatable('Board beside slices'), orientation: 'horizontal', initialPercent: 42 },
} as const

const views = new Map<string, { code: number; view: ViewStore }>()

/**
 * Returns the view store that is cached under the key `owner`. It survives a change of game or of screen, and is
 * replaced only when the board's shape changes.
 */
export function useView(owner: string, shape: Shape, initial?: Partial<View>): ViewStore {
  const code = packShape(shape)
  const cached = views.get(owner)
  const view = cached?.code === code ? cached.view : createView(shape, initial)
  views.set(owner, { code, view })
  useEffect(() => () => view.setState({ hover: null, group: null }), [view])
  return view
}

function showGroup({ stones, liberties }: Group): string {
  return t(
    '{stones, plural, one {# stone} other {# stones}}, {liberties, plural, one {# liberty} other {# liberties}}',
    { stones: stones.length, liberties: liberties.length },
  )
}

/** The board component that the screens use: the 3D view with its slices, toolbar and legend. */
export function Stage({
  scene,
  view,
  onPick,
  isCompact,
  hasSlicesBeside,
  isPlain,
  picksStones,
  describe,
  tools,
  children,
}: Props): ReactNode {
  const { shape } = scene
  const chosenLook = boardLook.use()
  const look = isPlain ? 'stones' : chosenLook
  const hover = view((state) => state.hover)
  const stone = view((state) => state.group)
  const group = useMemo(() => groupOf(scene, stone), [scene, stone])
  const colourMode = view((state) => (group ? 'both' : colourModeOf(state, look)))
  const has3D = view((state) => !state.slicesFill) && canDraw3D()
  const marks = useMemo(
    () => [...hoverMarks(scene, hover), ...libertyMarks(group?.liberties ?? []), ...scene.marks],
    [scene, hover, group],
  )
  useCommands(isPlain ? {} : { nextGroup: () => view.setState({ group: nextGroup(scene, stone) }) })
  const isolatesGroup = (point: Point): boolean =>
    look === 'groups' && !picksStones && scene.stones[point] !== EMPTY
  function pick(point: Point): void {
    if (isolatesGroup(point)) view.setState({ group: group?.stones.includes(point) ? null : point })
    else onPick?.(point)
  }
  const board = { scene, look, colourMode, group, marks, view, onPick: pick }
  const isPickable =
    hover !== null &&
    (isolatesGroup(hover) || (Boolean(onPick) && (picksStones || scene.stones[hover] === EMPTY)))

  const main = (
    <div className="stage-view" data-flat={!has3D}>
      {has3D ? (
        <div
          className="stage-3d"
          role="img"
          aria-label={t('The {shape} board in 3D', { shape: showShape(shape) })}
        >
          <Board3D {...board} />
        </div>
      ) : (
        <Slices {...board} />
      )}
      {has3D && <CameraTools shape={shape} view={view} isCompact={isCompact} />}
      <Legend entries={legendEntriesOf(scene, look, marks)} />
      <div className="stage-notes">
        {group && (
          <p role="status">
            {t('One group: {group}', { group: showGroup(group) })}
            <button
              type="button"
              className="link"
              onMouseDown={keepFocus}
              onClick={() => view.setState({ group: null })}
            >
              {t('Show all')}
            </button>
          </p>
        )}
        {hover !== null && (
          <output className="stage-readout">
            <b>{pointLabels(shape)[hover]}</b>{' '}
            {describe?.(hover) ?? (scene.stones[hover] !== EMPTY && showGroup(groupAt(scene, hover)))}
          </output>
        )}
      </div>
      {children}
    </div>
  )
  const split = hasSlicesBeside ? SPLITS.beside : Math.max(...shape) > 9 ? SPLITS.large : SPLITS.usual
  return (
    <div className="stage" data-picks={isPickable}>
      <ViewTools {...{ shape, view, look, isCompact, isPlain, tools }} />
      {has3D && !isCompact && isBox(shape) ? (
        <Split key={split.name} {...split} minSizes={[140, 110]}>
          {main}
          <Slices {...board} />
        </Split>
      ) : (
        main
      )}
    </div>
  )
}
