import { create, type StoreApi, type UseBoundStore } from 'zustand'
import type { Look } from '../../shared/api/preferences'
import { naturalAxis } from '../../shared/notation/slices'
import type { Colour } from '../../shared/rules/moves'
import { type Axis, longAxes, type Point, type Shape } from '../../shared/rules/shape'

/** A camera preset looks from a corner, or straight along an axis. */
export type CameraPreset = 'corner' | Axis
/** Whether the view shows both colours on one board, each colour on its own board, or only one colour. */
export type ColourMode = 'both' | 'apart' | Colour

/** The user's view settings for one board. The 3D view and the slices share them. */
export interface View {
  hover: Point | null
  /** The slicing axis, which is perpendicular to the layers. */
  axis: Axis
  /** The focused layer. Stones in the other layers are drawn translucent. */
  layer: number | null
  /**
   * The number of layers that are cut away from the high end of the axis, which is nearest the camera in the presets.
   */
  cutLayers: number
  /** Whether the layers are tiled side by side, as an exploded view. */
  isSpread: boolean
  colourMode: Record<Look, ColourMode>
  /** A stone whose group is isolated. It has no effect while that point is empty. */
  group: Point | null
  /** Whether the slices replace the 3D view. */
  slicesFill: boolean
  /** The latest camera request. Each request is a new object, so choosing the same preset again resets the camera. */
  camera: { preset: CameraPreset }
  /** Captures the 3D view as a PNG image. It is set only while a 3D view is mounted. */
  takePicture?(): Promise<Blob | null>
}

export type ViewStore = UseBoundStore<StoreApi<View>>

export function isBox(shape: Shape): boolean {
  return longAxes(shape).length === 3
}

export function defaultPreset(shape: Shape): CameraPreset {
  return isBox(shape) ? 'corner' : naturalAxis(shape)
}

/**
 * Returns the colour mode in effect. Spread layers occlude nothing and need the full width, so they share one board.
 */
export function colourModeOf({ colourMode, isSpread }: View, look: Look): ColourMode {
  return isSpread && colourMode[look] === 'apart' ? 'both' : colourMode[look]
}

/** Focuses a layer, or clears the focus. Focusing also restores any layers that were cut away. */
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
    // A board with a few wide layers starts spread, because stacked they would hide each other.
    isSpread: shape[2] > 1 && Math.min(shape[0], shape[1]) >= 3 * shape[2],
    colourMode: { stones: 'both', areas: apart, groups: apart },
    group: null,
    slicesFill: false,
    camera: { preset: defaultPreset(shape) },
    ...initial,
  }))
}
