import { type RootState, useFrame, useThree } from '@react-three/fiber'
import { useEffect, useMemo, useRef } from 'react'
import { type PerspectiveCamera, Vector3 } from 'three'
import type { Size } from '../ui/use-size'
import { Billboards } from './billboards'
import type { BoardMeshes } from './board-meshes'
import { TAN_HALF_FOV } from './framing'
import { LABEL_HEIGHT, placeLabels } from './labels'
import type { Layout } from './layout'
import type { ViewStore } from './view'

interface RenderInputs {
  layout: Layout
  /** The boards to draw. They get viewports side by side, and share one camera. */
  boards: BoardMeshes[]
  focus: number | null
  foreground: string
  accent: string
}

/** The distance of labels from the camera. It is fixed, so that their size in pixels converts to world units. */
const LABEL_DEPTH = 10

function updateLabels(
  billboards: Billboards,
  camera: PerspectiveCamera,
  pane: Size,
  { layout, focus, foreground, accent }: RenderInputs,
): void {
  const pixel = (2 * TAN_HALF_FOV * LABEL_DEPTH) / pane.height
  for (const { text, at, isName } of placeLabels(layout, camera, pane, focus)) {
    const position = camera.localToWorld(new Vector3(at.x * pixel, at.y * pixel, -LABEL_DEPTH))
    billboards.addText(position.toArray(), text, LABEL_HEIGHT * pixel, isName ? accent : foreground, 0)
  }
  billboards.commit()
}

function captureCanvas({ gl }: RootState): Promise<Blob | null> {
  const { width, height } = gl.domElement
  const picture = Object.assign(document.createElement('canvas'), { width, height })
  const context = picture.getContext('2d') as CanvasRenderingContext2D
  context.fillStyle = getComputedStyle(gl.domElement).getPropertyValue('--stage')
  context.fillRect(0, 0, width, height)
  context.drawImage(gl.domElement, 0, 0)
  return new Promise((resolve) => picture.toBlob(resolve))
}

/**
 * Takes over the rendering of each frame, and gives the view its `takePicture` function. Returns the axis labels,
 * which the caller must add to the three.js scene.
 */
export function useRenderLoop(inputs: RenderInputs, view: ViewStore): Billboards {
  const get = useThree((state) => state.get)
  const labels = useMemo(() => new Billboards(true), [])
  const lastDependencies = useRef<unknown[]>([])
  function draw({ gl, scene, size, ...state }: RootState): void {
    const { boards, layout, focus, foreground } = inputs
    const camera = state.camera as PerspectiveCamera
    const pane = { width: size.width / boards.length, height: size.height }
    camera.aspect = pane.width / pane.height
    camera.updateProjectionMatrix()
    camera.updateMatrixWorld()
    const dependencies = [layout, focus, foreground, pane.width, pane.height, ...camera.matrixWorld.elements]
    if (dependencies.some((value, i) => value !== lastDependencies.current[i]))
      updateLabels(labels, camera, pane, inputs)
    lastDependencies.current = dependencies
    gl.autoClear = false
    // Until its first render, three.js would clear to opaque black.
    gl.setClearAlpha(0)
    gl.clear()
    for (const [index, board] of boards.entries()) {
      for (const each of boards) each.visible = each === board
      gl.setViewport(index * pane.width, 0, pane.width, pane.height)
      gl.render(scene, camera)
    }
  }
  useFrame(draw, 1)
  const latest = useRef(draw)
  latest.current = draw
  useEffect(() => {
    view.setState({
      takePicture() {
        // WebGL clears the drawing buffer once a frame is displayed, so the frame is rendered again for the picture.
        latest.current(get())
        return captureCanvas(get())
      },
    })
    return () => view.setState({ takePicture: undefined })
  }, [get, view])
  useEffect(() => () => labels.dispose(), [labels])
  return labels
}
