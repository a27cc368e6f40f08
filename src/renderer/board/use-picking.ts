import { useThree } from '@react-three/fiber'
import { useEffect, useRef } from 'react'
import { Raycaster, Vector2 } from 'three'
import type { Point } from '../../shared/rules/shape'
import type { Layout } from './layout'
import type { ViewStore } from './view'
import type { VisibleScene } from './visibility'

/**
 * If the pointer moves more pixels than this while pressed, the gesture is a drag that orbits the camera, not a
 * click.
 */
const CLICK_PIXELS = 4

/** Picks the hovered and clicked points by ray casting. Each visible scene has an equal share of the canvas's width. */
export function usePicking(
  layout: Layout,
  visibleScenes: VisibleScene[],
  view: ViewStore,
  onPick: (point: Point) => void,
): void {
  const camera = useThree((state) => state.camera)
  const canvas = useThree((state) => state.gl.domElement)
  const latest = useRef({ layout, visibleScenes, onPick })
  latest.current = { layout, visibleScenes, onPick }
  useEffect(() => {
    const controller = new AbortController()
    const on = (
      name: 'pointermove' | 'pointerdown' | 'pointerup' | 'pointerleave',
      listener: (event: PointerEvent) => void,
    ): void => canvas.addEventListener(name, listener, { signal: controller.signal })
    const pointUnder = ({ offsetX, offsetY }: PointerEvent): Point | null => {
      const now = latest.current
      const across = (offsetX / canvas.clientWidth) * now.visibleScenes.length
      const visible = now.visibleScenes[Math.floor(across)]
      if (!visible) return null
      const raycaster = new Raycaster()
      raycaster.setFromCamera(
        new Vector2(2 * (across % 1) - 1, 1 - (2 * offsetY) / canvas.clientHeight),
        camera,
      )
      const isSingleLayer = now.layout.isFlat || now.layout.isSpread || view.getState().layer !== null
      return now.layout.pick(raycaster.ray, visible.stones, visible.pickable, isSingleLayer)
    }
    let pressed: PointerEvent | undefined
    on('pointermove', (event) => view.setState({ hover: event.buttons ? null : pointUnder(event) }))
    on('pointerleave', () => view.setState({ hover: null }))
    on('pointerdown', (event) => {
      pressed = event
    })
    on('pointerup', (event) => {
      const isClick =
        pressed && event.button === 0 && Math.hypot(event.x - pressed.x, event.y - pressed.y) <= CLICK_PIXELS
      const point = isClick ? pointUnder(event) : null
      if (point !== null) latest.current.onPick(point)
    })
    return () => controller.abort()
  }, [camera, canvas, view])
}
