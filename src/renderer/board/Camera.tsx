import { OrbitControls } from '@react-three/drei'
import { useFrame, useThree } from '@react-three/fiber'
import { type ComponentRef, memo, type ReactNode, useLayoutEffect, useRef } from 'react'
import { type DirectionalLight, Vector3 } from 'three'
import type { Size } from '../ui/use-size'
import { directionOf, fittingDistance } from './framing'
import type { Layout } from './layout'
import type { View } from './view'

interface Props extends Size {
  layout: Layout
  request: View['camera']
}

/** An orbit camera that fits the board in the view. The light follows the camera, so the visible side is always lit. */
export const Camera = memo(function Camera({ layout, request, width, height }: Props): ReactNode {
  const camera = useThree((state) => state.camera)
  const invalidate = useThree((state) => state.invalidate)
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null)
  const light = useRef<DirectionalLight>(null)
  const lastApplied = useRef<{ request: View['camera']; home: Vector3 }>(null)

  useLayoutEffect(() => {
    const target = controls.current?.target ?? new Vector3()
    const home = directionOf(request.preset, layout.isSpread ? layout.axis : undefined)
    // A resize keeps the angle that the user has orbited to. Only a new request or a new preset direction resets it.
    const keepsAngle = lastApplied.current?.request === request && lastApplied.current.home.equals(home)
    const direction = keepsAngle ? camera.position.clone().sub(target).normalize() : home
    lastApplied.current = { request, home }
    camera.position.copy(direction).multiplyScalar(fittingDistance(layout, direction, { width, height }))
    camera.lookAt(target.set(0, 0, 0))
    invalidate()
  }, [camera, layout, request, width, height, invalidate])
  useFrame(() => light.current?.position.set(-0.45, 0.7, 1).applyQuaternion(camera.quaternion))

  return (
    <>
      <ambientLight intensity={1.15} />
      <directionalLight ref={light} intensity={2.1} />
      <OrbitControls ref={controls} enableDamping={false} minDistance={2} maxDistance={4000} />
    </>
  )
})
