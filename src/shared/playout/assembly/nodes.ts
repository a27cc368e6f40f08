// The allocator for the nodes of a search tree. layout.ts describes a node. Its statistics are stored as one row for
// each quantity, so that selection and backup can both handle four moves at a time with SIMD.

import { points } from './grid'
import {
  CHILDREN,
  FIRST_FREE,
  NETWORK_STATISTICS,
  NODE_HEADER_BYTES,
  NODE_ROWS,
  SLAB_END,
  SLAB_TOP,
  TREE_HEADER_BYTES,
  USED_BYTES,
} from './layout'

/**
 * A tree stops growing at 400 MB minus the kernel's static data, and playouts then continue from its leaves. Changing
 * this limit changes the games that a seed gives.
 */
const MAX_TREE_BYTES: usize = 400_000_000 - (((__heap_base & (STATIC_SLOT_BYTES - 1)) + 63) & ~63)
const SLAB_BYTES: usize = 1 << 20

/** Asks the host for a block of memory. Returns its address, or 0 if there is no room. */
declare function claimSlab(bytes: usize): usize

/** The address of the selected tree's header. */
export let tree: usize = 0
export let rowBytes: i32 = 0

export function rowOf(node: usize, row: i32): usize {
  return node + NODE_HEADER_BYTES + row * rowBytes
}

export function slotOf(node: usize, row: i32, move: i32): usize {
  return rowOf(node, row) + (move << 2)
}

export function setTree(address: usize): void {
  tree = address
  rowBytes = ((points + 4) & ~3) << 2
}

/**
 * Empties the selected tree. Its first block has `bytes`, of which the part after the header becomes the first slab.
 */
export function resetTree(bytes: usize): void {
  memory.fill(tree, 0, TREE_HEADER_BYTES)
  store<usize>(tree, tree + TREE_HEADER_BYTES, SLAB_TOP)
  store<usize>(tree, tree + bytes, SLAB_END)
}

function allocateFromSlab(bytes: usize): usize {
  const used = load<usize>(tree, USED_BYTES) + bytes
  if (used > MAX_TREE_BYTES) return 0
  let node = load<usize>(tree, SLAB_TOP)
  if (node + bytes > load<usize>(tree, SLAB_END)) {
    const slab = max(SLAB_BYTES, 8 * bytes)
    node = claimSlab(slab)
    if (!node) return 0
    store<usize>(tree, node + slab, SLAB_END)
  }
  store<usize>(tree, node + bytes, SLAB_TOP)
  store<usize>(tree, used, USED_BYTES)
  return node
}

/** Returns a zeroed node, or 0 if the tree is full. */
export function allocate(): usize {
  const bytes = NODE_HEADER_BYTES + NODE_ROWS * rowBytes
  let node = load<usize>(tree, FIRST_FREE)
  if (node) store<usize>(tree, load<usize>(node), FIRST_FREE)
  else node = allocateFromSlab(bytes)
  if (node) memory.fill(node, 0, bytes)
  return node
}

/** Frees a node and its descendants, except for the subtree that starts at `kept`. */
export function free(node: usize, kept: usize): void {
  for (let move = 0; move <= points; move++) {
    const child = load<usize>(slotOf(node, CHILDREN, move))
    if (child && child !== kept) free(child, 0)
  }
  if (load<usize>(node, NETWORK_STATISTICS)) free(load<usize>(node, NETWORK_STATISTICS), 0)
  store<usize>(node, load<usize>(tree, FIRST_FREE))
  store<usize>(tree, node, FIRST_FREE)
}
