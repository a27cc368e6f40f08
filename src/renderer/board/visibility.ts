// What is left of a scene once the view has cut layers away, and singled out a layer, a colour or a group.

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
  /** Each point's layer, with the one in focus and the number that are kept. The slices show them all. */
  cut?: { layers: Uint8Array; focus: number | null; visibleLayers: number }
}

export interface VisibleScene extends Pick<Scene, 'shape' | 'certainty' | 'heat'> {
  look: Look
  /** 1 where marks are drawn and the pointer reaches. */
  pickable: Uint8Array
  stones: Uint8Array
  /** Stones that are set aside, and drawn faintly. */
  ghosts: Uint8Array
  /** `BLACK` or `WHITE` on the points of each area. */
  areas: Uint8Array
  /** The owners of empty points, `NEUTRAL` among them. */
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

/** A stone of the group after that of `stone`, from the largest to the smallest. Null comes after the last. */
export function nextGroup(scene: Scene, stone: Point | null): Point | null {
  const seen = new Uint8Array(scene.stones.length)
  const groups: Point[][] = []
  for (const [point, each] of scene.stones.entries())
    if (each !== EMPTY && !seen[point]) groups.push(groupAt(scene, point, seen).stones)
  groups.sort((a, b) => b.length - a.length)
  return groups[groups.findIndex((stones) => stones.includes(stone ?? -1)) + 1]?.[0] ?? null
}
