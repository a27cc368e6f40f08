/** Returns the array itself if it has room for `length` items, or else a larger copy. */
export function ensureCapacity<T extends Int32Array | Uint8Array>(array: T, length: number): T {
  if (length <= array.length) return array
  const larger = new (array.constructor as new (length: number) => T)(Math.ceil(length * 1.5))
  larger.set(array)
  return larger
}
