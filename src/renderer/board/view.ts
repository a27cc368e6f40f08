import { create, type StoreApi, type UseBoundStore } from 'zustand'
import type { Look } from '../../shared/api/preferences'
import { naturalAxis } from '../../shared/notation/slices'
import type { Colour } from '../../shared/rules/moves'
import { type Axis, longAxes, type Point, type Shape } from '../../shared/rules/shape'

/** A camera looks from a corner, or straight along an axis. */
export type CameraPreset = 'corner' | Axis
/** Both colours in one board, each in a board of its own, or one alone. */
export type ColourMode = 'both' | 'apart' | Colour

/** How one board is being looked at. The 3D view and the slices share it. */
export interface View {
  hover: Point | null
  axis: Axis
  /** The layer in focus. The others are ghosted. */
  layer: number | null
  /** How many layers are cut away, from the high end of the axis, which every preset faces. */
  cutLayers: number
  isSpread: boolean
  colourMode: Record<Look, ColourMode>
  /** A stone whose group is shown alone, for as long as the point has one. */
  group: Point | null
  slicesFill: boolean
  /** A new object each time, so that asking for the same preset again resets the camera. */
  camera: { preset: CameraPreset }
  /** Set by the 3D view, where there is one. */
  takePicture?(): Promise<Blob | null>
}

export type ViewStore = UseBoundStore<StoreApi<View>>

export function isBox(shape: Shape): boolean {
  return longAxes(shape).length === 3
}

export function defaultPreset(shape: Shape): CameraPreset {
  return isBox(shape) ? 'corner' : naturalAxis(shape)
}

/** Spread layers hide nothing, and need the whole stage. */
export function colourModeOf({ colourMode, isSpread }: View, look: Look): ColourMode {
  return isSpread && colourMode[look] === 'apart' ? 'both' : colourMode[look]
}

/** A layer that was cut away comes back when it is asked for. */
export function focusLayer(view: ViewStore, layer: number | null): void {
  view.setState(layer === null ? { layer } : { layer, cutLayers: 0 })
}

export function createView(shape: Shape, initial?: Partial<View>): ViewStore {
  const apart = isBox(shape) ? 'apart' : 'both'
  return create<View>(() => ({
    hover: null,
    axis: naturalAxis(shape),
    layer: null,
    cutLayers: 0,
    // Two or three wide layers hide each other unless they start apart.
    isSpread: shape[2] > 1 && Math.min(shape[0], shape[1]) >= 3 * shape[2],
    colourMode: { stones: 'both', areas: apart, groups: apart },
    group: null,
    slicesFill: false,
    camera: { preset: defaultPreset(shape) },
    ...initial,
  }))
}
