import { Canvas, useThree } from '@react-three/fiber'
import { type ReactNode, useEffect, useLayoutEffect, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import type { Look } from '../../shared/api/preferences'
import type { Group } from '../../shared/rules/groups'
import { BLACK, WHITE } from '../../shared/rules/moves'
import type { Point } from '../../shared/rules/shape'
import { useApp } from '../client/store'
import { Camera } from './Camera'
import { Frame } from './Frame'
import { directionOf, FIELD_OF_VIEW } from './framing'
import { Layout } from './layout'
import { Model } from './model'
import type { Mark, Scene } from './scene'
import { sightOf } from './sight'
import { useDrawing } from './use-drawing'
import { usePointer } from './use-pointer'
import type { Sides, ViewStore } from './view'

export interface BoardProps {
  scene: Scene
  look: Look
  sides: Sides
  /** The group that is shown alone. */
  group?: Group
  /** The scene's marks and those of the hover. */
  marks: Mark[]
  view: ViewStore
  onPick(point: Point): void
}

function Contents({ scene, look, sides, group, marks, view, onPick }: BoardProps): ReactNode {
  const [axis, focus, peeled, isSpread, request] = view(
    useShallow((state) => [state.axis, state.layer, state.peeled, state.isSpread, state.camera] as const),
  )
  const invalidate = useThree((state) => state.invalidate)
  const { width, height } = useThree((state) => state.size)
  const [ink, accent] = useApp((state) => state.isDark) ? ['#e6ebf4', '#b3d0ff'] : ['#232b39', '#173fa3']
  const { shape } = scene
  const aspect = isSpread ? width / height : 0
  const layout = useMemo(
    () =>
      new Layout(shape, axis, aspect ? { direction: directionOf(request.preset, axis), aspect } : undefined),
    [shape, axis, aspect, request.preset],
  )
  const kept = shape[axis] - peeled
  const sights = useMemo(() => {
    const colours = sides === 'apart' ? ([BLACK, WHITE] as const) : [sides === 'both' ? undefined : sides]
    return colours.map((colour) =>
      sightOf(scene, { look, colour, group, cut: { layers: layout.layers, focus, kept } }),
    )
  }, [scene, look, sides, group, layout, focus, kept])
  const points = scene.stones.length
  const panes = sights.length
  const models = useMemo(() => Array.from({ length: panes }, () => new Model(points)), [points, panes])
  useEffect(() => () => models.forEach((model) => void model.dispose()), [models])
  usePointer(layout, sights, view, onPick)
  const labels = useDrawing({ layout, models, focus, ink, accent }, view)

  useLayoutEffect(() => {
    for (const [i, model] of models.entries()) model.show(sights[i], layout)
  }, [models, sights, layout])
  useLayoutEffect(() => {
    for (const [i, model] of models.entries()) model.mark(marks, sights[i], layout)
    invalidate()
  }, [models, marks, sights, layout, invalidate])

  return (
    <>
      <Camera layout={layout} request={request} width={width / panes} height={height} />
      <Frame {...{ layout, look, focus, kept, ink }} />
      {[...models, labels].map((object) => (
        <primitive key={object.id} object={object} />
      ))}
    </>
  )
}

const LENS = { fov: FIELD_OF_VIEW, near: 2, far: 6000 }

/** Draws only when something has changed. */
export function Board3D(props: BoardProps): ReactNode {
  return (
    <Canvas frameloop="demand" flat camera={LENS} dpr={[1, 2]}>
      <Contents {...props} />
    </Canvas>
  )
}

let hasWebGl: boolean | undefined

export function canDraw3D(): boolean {
  if (hasWebGl === undefined) {
    const context = document.createElement('canvas').getContext('webgl2')
    context?.getExtension('WEBGL_lose_context')?.loseContext()
    hasWebGl = context !== null
  }
  return hasWebGl
}
