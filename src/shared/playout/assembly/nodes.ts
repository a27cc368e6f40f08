// The nodes of the search tree. A node has a header and six rows, each with a slot for every point and for the
// pass, so that choosing a move and learning from a playout both go four moves at a time. `../tree.ts` reads them.

import { points } from './grid'

export const VISITS: i32 = 0
export const WINS: i32 = 1
/** The same, for playouts in which the mover took the point at any later turn. */
export const RAVE_VISITS: i32 = 2
export const RAVE_WINS: i32 = 3
/** 1 / √(visits + 1). */
export const NOVELTY: i32 = 4
export const CHILDREN: i32 = 5

/** It holds the node's visits, or while the node is free, the next free one. */
const HEADER_BYTES: i32 = 16
/** Offsets in the header, for `guide.ts`. A node's network statistics lie in a second node, with no children. */
export const NETWORK_STATISTICS: usize = 4
export const IS_ASKED: usize = 8
/** The tree stops growing here, less the kernel's own data. Playouts go on from its leaves. Seeds depend on it. */
const MOST_BYTES: usize = 400_000_000 - (((__heap_base & 0x3fffff) + 63) & ~63)
const SLAB_BYTES: usize = 1 << 20

// Several trees take turns in one kernel, so all that belongs to one lies at its address, `tree`. These are offsets.
export const ROOT: usize = 0
export const IS_ANALYSIS: usize = 4
export const KOMI: usize = 8
const FIRST_FREE: usize = 16
const USED_BYTES: usize = 20
/** Of what is left of the last slab. */
const TOP: usize = 24
const END: usize = 28
/** Up to eight floats, for `guide.ts`. */
export const SETTINGS: usize = 32
const TREE_BYTES: usize = 64

/** Returns the address of so many bytes, or 0. */
declare function claimSlab(bytes: usize): usize

export let tree: usize = 0
export let rowBytes: i32 = 0

export function rowOf(node: usize, row: i32): usize {
  return node + HEADER_BYTES + row * rowBytes
}

export function slotOf(node: usize, row: i32, move: i32): usize {
  return rowOf(node, row) + (move << 2)
}

export function enter(address: usize): void {
  tree = address
  rowBytes = ((points + 4) & ~3) << 2
}

/** The rest of the tree's first `bytes` is its first slab. */
export function freeAll(bytes: usize): void {
  memory.fill(tree, 0, TREE_BYTES)
  store<usize>(tree, tree + TREE_BYTES, TOP)
  store<usize>(tree, tree + bytes, END)
}

function carve(bytes: usize): usize {
  const used = load<usize>(tree, USED_BYTES) + bytes
  if (used > MOST_BYTES) return 0
  let node = load<usize>(tree, TOP)
  if (node + bytes > load<usize>(tree, END)) {
    const slab = max(SLAB_BYTES, 8 * bytes)
    node = claimSlab(slab)
    if (!node) return 0
    store<usize>(tree, node + slab, END)
  }
  store<usize>(tree, node + bytes, TOP)
  store<usize>(tree, used, USED_BYTES)
  return node
}

/** Returns a node of zeros, or 0 if the tree is full. */
export function allocate(): usize {
  const bytes = HEADER_BYTES + 6 * rowBytes
  let node = load<usize>(tree, FIRST_FREE)
  if (node) store<usize>(tree, load<usize>(node), FIRST_FREE)
  else node = carve(bytes)
  if (node) memory.fill(node, 0, bytes)
  return node
}

/** Frees a node and all below it, but for the branch that starts at `spared`. */
export function free(node: usize, spared: usize): void {
  for (let move = 0; move <= points; move++) {
    const child = load<usize>(slotOf(node, CHILDREN, move))
    if (child && child !== spared) free(child, 0)
  }
  if (load<usize>(node, NETWORK_STATISTICS)) free(load<usize>(node, NETWORK_STATISTICS), 0)
  store<usize>(node, load<usize>(tree, FIRST_FREE))
  store<usize>(tree, node, FIRST_FREE)
}
