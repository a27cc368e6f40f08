import { Canvas, useThree } from '@react-three/fiber'
import { type ReactNode, useEffect, useLayoutEffect, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { Look } from '../../shared/api/preferences'
import type { Group } from '../../shared/rules/groups'
import { BLACK, WHITE } from '../../shared/rules/moves'
import type { Point } from '../../shared/rules/shape'
import { useApp } from '../client/store'
import { BoardMeshes } from './board-meshes'
import { Camera } from './Camera'
import { directionOf, FIELD_OF_VIEW } from './framing'
import { GridLines } from './GridLines'
import { Layout } from './layout'
import type { Mark, Scene } from './scene'
import { usePicking } from './use-picking'
import { useRenderLoop } from './use-render-loop'
import type { ColourMode, ViewStore } from './view'
import { filterScene } from './visibility'

export interface BoardProps {
  scene: Scene
  look: Look
  colourMode: ColourMode
  /** The group that the user has isolated, if any. */
  group?: Group
  /** The scene's own marks, plus those for the hovered point and the isolated group's liberties. */
  marks: Mark[]
  view: ViewStore
  onPick(point: Point): void
}

function Contents({ scene, look, colourMode, group, marks, view, onPick }: BoardProps): ReactNode {
  const [axis, focus, cutLayers, isSpread, request] = view(
    useShallow((state) => [state.axis, state.layer, state.cutLayers, state.isSpread, state.camera] as const),
  )
  const invalidate = useThree((state) => state.invalidate)
  const { width, height } = useThree((state) => state.size)
  const isDark = useApp((state) => state.isDark)
  const foreground = isDark ? '#e6ebf4' : '#232b39'
  const accent = isDark ? '#b3d0ff' : '#173fa3'
  const { shape } = scene
  const aspect = isSpread ? width / height : 0
  const layout = useMemo(
    () =>
      new Layout(shape, axis, aspect ? { direction: directionOf(request.preset, axis), aspect } : undefined),
    [shape, axis, aspect, request.preset],
  )
  const visibleLayers = shape[axis] - cutLayers
  const visibleScenes = useMemo(() => {
    const colours =
      colourMode === 'apart' ? ([BLACK, WHITE] as const) : [colourMode === 'both' ? undefined : colourMode]
    return colours.map((colour) =>
      filterScene(scene, { look, colour, group, cut: { layers: layout.layers, focus, visibleLayers } }),
    )
  }, [scene, look, colourMode, group, layout, focus, visibleLayers])
  const points = scene.stones.length
  const panes = visibleScenes.length
  const boards = useMemo(() => Array.from({ length: panes }, () => new BoardMeshes(points)), [points, panes])
  useEffect(() => () => boards.forEach((board) => void board.dispose()), [boards])
  usePicking(layout, visibleScenes, view, onPick)
  const labels = useRenderLoop({ layout, boards, focus, foreground, accent }, view)

  useLayoutEffect(() => {
    for (const [i, board] of boards.entries()) board.update(visibleScenes[i], layout)
  }, [boards, visibleScenes, layout])
  useLayoutEffect(() => {
    for (const [i, board] of boards.entries()) board.updateMarks(marks, visibleScenes[i], layout)
    invalidate()
  }, [boards, marks, visibleScenes, layout, invalidate])

  return (
    <>
      <Camera layout={layout} request={request} width={width / panes} height={height} />
      <GridLines {...{ layout, look, focus, visibleLayers, foreground }} />
      {[...boards, labels].map((object) => (
        <primitive key={object.id} object={object} />
      ))}
    </>
  )
}

const CAMERA_SETTINGS = { fov: FIELD_OF_VIEW, near: 2, far: 6000 }

/** The 3D view of a board. It renders on demand, so an idle board costs no frames. */
export function Board3D(props: BoardProps): ReactNode {
  return (
    <Canvas frameloop="demand" flat camera={CAMERA_SETTINGS} dpr={[1, 2]}>
      <Contents {...props} />
    </Canvas>
  )
}

let hasWebGl: boolean | undefined

/** Tests once whether WebGL 2 is available. Without it, the stage shows only the slices. */
export function canDraw3D(): boolean {
  if (hasWebGl === undefined) {
    const context = document.createElement('canvas').getContext('webgl2')
    context?.getExtension('WEBGL_lose_context')?.loseContext()
    hasWebGl = context !== null
  }
  return hasWebGl
}
