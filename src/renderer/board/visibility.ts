// Filters a scene down to what the user sees, after cutting layers away, focusing a layer, or isolating a colour or a
// group. Both the 3D view and the slices draw the result.

import type { Look } from '../../shared/api/preferences'
import { type Group, groupAt } from '../../shared/rules/groups'
import { type Colour, EMPTY } from '../../shared/rules/moves'
import type { Point } from '../../shared/rules/shape'
import { NEUTRAL } from '../../shared/rules/territory'
import type { Scene } from './scene'

export interface SceneFilter {
  look: Look
  colour?: Colour
  group?: Group
  /** The layer of each point, the focused layer, and the number of layers not cut away. The slices omit this. */
  cut?: { layers: Uint8Array; focus: number | null; visibleLayers: number }
}

export interface VisibleScene extends Pick<Scene, 'shape' | 'certainty' | 'heat'> {
  look: Look
  /** A mask that is 1 for each point that can be picked and can show marks. */
  pickable: Uint8Array
  stones: Uint8Array
  /** The stones that the filter de-emphasizes, which are drawn translucent. */
  ghosts: Uint8Array
  /** The owner of each point that belongs to an area, `BLACK` or `WHITE`, and 0 elsewhere. */
  areas: Uint8Array
  /** The owner of each empty point, which may be `NEUTRAL`. */
  territory: Uint8Array
}

export function filterScene(scene: Scene, { look, colour, group, cut }: SceneFilter): VisibleScene {
  const count = scene.stones.length
  const [pickable, stones, ghosts, areas, territory, inGroup] = Array.from(
    { length: 6 },
    () => new Uint8Array(count),
  )
  const owners = scene.owners ?? scene.stones
  for (const point of group?.stones ?? []) inGroup[point] = 1
  for (let point = 0; point < count; point++) {
    if (cut && cut.layers[point] >= cut.visibleLayers) continue
    const stone = scene.stones[point]
    const owner = group ? inGroup[point] * stone : owners[point]
    const isInFocus = !cut || cut.focus === null || cut.layers[point] === cut.focus
    const isChosen = group ? inGroup[point] === 1 : !colour || stone === colour
    if (isInFocus && isChosen) stones[point] = stone
    else if (isChosen || group || !cut) ghosts[point] = stone
    if (!isInFocus) continue
    pickable[point] = Number(stone === EMPTY || isChosen)
    if (colour && !group && owner !== colour && owner !== NEUTRAL) continue
    if (owner !== NEUTRAL) areas[point] = owner
    if (stone === EMPTY) territory[point] = owner
  }
  const { shape, certainty, heat } = scene
  return { shape, certainty, heat, look, pickable, stones, ghosts, areas, territory }
}

export function groupOf(scene: Scene, stone: Point | null): Group | undefined {
  return stone !== null && scene.stones[stone] ? groupAt(scene, stone) : undefined
}

/**
 * Cycles through the groups from the largest to the smallest. Returns a stone of the group that follows the group of
 * `stone`, or null after the last one.
 */
export function nextGroup(scene: Scene, stone: Point | null): Point | null {
  const seen = new Uint8Array(scene.stones.length)
  const groups: Point[][] = []
  for (const [point, each] of scene.stones.entries())
    if (each !== EMPTY && !seen[point]) groups.push(groupAt(scene, point, seen).stones)
  groups.sort((a, b) => b.length - a.length)
  return groups[groups.findIndex((stones) => stones.includes(stone ?? -1)) + 1]?.[0] ?? null
}
