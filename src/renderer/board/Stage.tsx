import './board.css'
import { type ReactNode, useEffect, useMemo } from 'react'
import { showCounted } from '../../shared/format'
import { pointLabels } from '../../shared/notation/coordinates'
import { groupAt } from '../../shared/rules/groups'
import { EMPTY } from '../../shared/rules/moves'
import { longAxes, type Point, packShape, type Shape, showShape } from '../../shared/rules/shape'
import { Board3D, canDraw3D } from './Board3D'
import { Slices } from './Slices'
import { hoverMarks, type Scene } from './scene'
import { ViewTools } from './ViewTools'
import { createView, type ViewStore } from './view'

interface Props {
  scene: Scene
  view: ViewStore
  onPick?(point: Point): void
  /** Without slices and tools, for a preview. */
  isCompact?: boolean
  /** What to say of the hovered point, besides its name. */
  describe?(point: Point): string | undefined
  /** Laid over the stage. */
  children?: ReactNode
}

const views = new Map<string, { code: number; view: ViewStore }>()

/** Each owner's view lasts as long as its board keeps its shape: from game to game, and over a change of screen. */
export function useView(owner: string, shape: Shape): ViewStore {
  const code = packShape(shape)
  const kept = views.get(owner)
  const view = kept?.code === code ? kept.view : createView(shape)
  views.set(owner, { code, view })
  useEffect(() => () => view.setState({ hover: null }), [view])
  return view
}

function describeStone(scene: Scene, point: Point): string | undefined {
  if (scene.stones[point] === EMPTY) return undefined
  const { stones, liberties } = groupAt(scene, point)
  return `${showCounted(stones.length, 'stone')}, ${showCounted(liberties.length, 'liberty', 'liberties')}`
}

/** A board in 3D, with its slices. */
export function Stage({ scene, view, onPick, isCompact, describe, children }: Props): ReactNode {
  const hover = view((state) => state.hover)
  const marks = useMemo(() => [...hoverMarks(scene, hover), ...scene.marks], [scene, hover])
  const board = { scene, marks, view, onPick }
  const has3D = canDraw3D()
  return (
    <div className="stage" data-picks={Boolean(onPick) && hover !== null && scene.stones[hover] === EMPTY}>
      <div className="stage-view">
        {has3D ? (
          <div className="stage-3d" role="img" aria-label={`The ${showShape(scene.shape)} board in 3D`}>
            <Board3D {...board} />
          </div>
        ) : (
          <Slices {...board} fills />
        )}
        <ViewTools shape={scene.shape} view={view} isCompact={isCompact} />
        {hover !== null && (
          <output className="stage-readout">
            <b>{pointLabels(scene.shape)[hover]}</b> {describe?.(hover) ?? describeStone(scene, hover)}
          </output>
        )}
        {children}
      </div>
      {has3D && !isCompact && longAxes(scene.shape).length === 3 && <Slices {...board} fills={false} />}
    </div>
  )
}
