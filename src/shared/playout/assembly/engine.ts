// The interface that both board engines implement. `BITBOARD` is set at compile time, so each build holds only one.

import * as bitboard from './bitboard'
import * as chains from './chains'

export function setShape(sizeY: i32, sizeZ: i32): void {
  if (BITBOARD) bitboard.setShape(sizeY, sizeZ)
}

export function clear(): void {
  if (BITBOARD) bitboard.clear()
  else chains.clear()
}

export function save(): void {
  if (BITBOARD) bitboard.save()
  else chains.save()
}

export function restore(): void {
  if (BITBOARD) bitboard.restore()
  else chains.restore()
}

export function stoneAt(point: i32): i32 {
  return BITBOARD ? bitboard.stoneAt(point) : chains.stoneAt(point)
}

export function isEmpty(point: i32): bool {
  return BITBOARD ? bitboard.isEmpty(point) : chains.stoneAt(point) === 0
}

export function isEye(point: i32, player: i32): bool {
  return BITBOARD ? inline.always(bitboard.isEye(point, player)) : inline.always(chains.isEye(point, player))
}

/** Returns true if the eye at `point` is the only liberty of a group beside it, which filling it may save. */
export function isLastLiberty(point: i32, player: i32): bool {
  return BITBOARD ? bitboard.isLastLiberty(point, player) : chains.isLastLiberty(point)
}

/**
 * Returns false for suicide. Otherwise, if `commit` is set, places the stone, adds the captured points to the
 * end of the empty list and sets the ko ban. The caller removes the point itself from that list.
 */
export function tryPlace(point: i32, player: i32, commit: bool): bool {
  if (BITBOARD) return inline.always(bitboard.tryPlace(point, player, commit))
  return inline.always(chains.tryPlace(point, player, commit))
}

/** Returns true if no point is neutral. The board must hold at least one stone. */
export function isSettled(): bool {
  return BITBOARD ? inline.always(bitboard.isSettled()) : inline.always(chains.isSettled())
}

/** Computes each player's area, which `areaOf` and `ownerAt` then read. The owner of a neutral point is 0. */
export function measure(): void {
  if (BITBOARD) bitboard.measure()
  else chains.measure()
}

export function areaOf(colour: i32): i32 {
  return BITBOARD ? bitboard.areaOf(colour) : chains.areaOf(colour)
}

export function ownerAt(point: i32): i32 {
  return BITBOARD ? bitboard.ownerAt(point) : chains.ownerAt(point)
}
