// The WebAssembly memory of a thread, and a first-fit allocator for it.
//
// Each WebAssembly memory reserves 10 GB of address space, and Electron has room for about 100 of them. So all the
// modules that scripts/build-wasm.mjs embeds share one heap on each thread. It starts with their static data, which is
// followed by the blocks that they allocate. Only a search tree past the limits in playout/tree.ts gets a heap of its
// own.
//
// Blocks are freed explicitly. A FinalizationRegistry could free them, but on Node 18 a thread that exits while one of
// its targets is dead never finishes exiting (https://github.com/nodejs/node/issues/47748).

import { UserError } from './errors'
import { showBytes } from './format'
import { msg } from './messages'
import { BINARIES, STATIC_BYTES } from './wasm.generated'

export interface Block {
  address: number
  bytes: number
}

const PAGE_BYTES = 65_536
/** The memory is limited to 2 GB, so that every address fits a signed 32-bit integer. */
const MAX_PAGES = 32_768

export const NO_ADDRESS_SPACE = msg(
  'wasm.noAddressSpace',
  'There is no address space left for WebAssembly, which reserves 10 GB of it for each thread and uses little. Lift the limit with "ulimit -v unlimited", ask for fewer --workers, or set NODE_OPTIONS=--disable-wasm-trap-handler.',
)

const modules = new Map<string, WebAssembly.Module>()

/** Decodes base64 in a loop, because `Uint8Array.from` with a function adds milliseconds to a thread's start. */
function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

function moduleOf(name: keyof typeof BINARIES): WebAssembly.Module {
  const module = modules.get(name) ?? new WebAssembly.Module(bytesOf(BINARIES[name]))
  modules.set(name, module)
  return module
}

/** The memory is marked as shared only so that views of it stay valid when it grows. No other thread sees it. */
function createMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: STATIC_BYTES / PAGE_BYTES, maximum: MAX_PAGES, shared: true })
  } catch {
    throw new UserError(NO_ADDRESS_SPACE)
  }
}

/**
 * A module's only instance in a heap. Its static data belongs to the `owner` that used it last, so each user must check
 * that it is still the owner.
 */
export interface SharedInstance<Exports> {
  wasm: Exports
  owner?: unknown
}

/** A WebAssembly memory, with the module instances that live in it. */
export class WasmHeap {
  /** The kernel calls this when a search needs room for more nodes. It returns an address, or 0 if there is no room. */
  claimSlab: ((bytes: number) => number) | undefined
  private readonly memory = createMemory()
  private readonly instances = new Map<string, SharedInstance<unknown>>()
  /** The free list is sorted by address, and adjacent blocks are merged. */
  private freeBlocks: Block[] = []
  private top = STATIC_BYTES

  get buffer(): ArrayBufferLike {
    return this.memory.buffer
  }

  instanceOf<Exports>(name: keyof typeof BINARIES): SharedInstance<Exports> {
    const imports = {
      env: { memory: this.memory },
      nodes: { claimSlab: (bytes: number) => this.claimSlab?.(bytes) },
    }
    const instance = this.instances.get(name) ?? {
      wasm: new WebAssembly.Instance(moduleOf(name), imports).exports,
    }
    this.instances.set(name, instance)
    return instance as SharedInstance<Exports>
  }

  /** Returns whole pages, which are not zeroed, or undefined if there is no room. The caller must free them. */
  tryAllocate(least: number): Block | undefined {
    const bytes = PAGE_BYTES * Math.ceil(least / PAGE_BYTES)
    const gap = this.freeBlocks.find((each) => each.bytes >= bytes)
    const block = { address: gap?.address ?? this.top, bytes }
    if (gap) Object.assign(gap, { address: gap.address + bytes, bytes: gap.bytes - bytes })
    else if (this.growTo(this.top + bytes)) this.top += bytes
    else return undefined
    return block
  }

  allocate(least: number): Block {
    const block = this.tryAllocate(least)
    if (!block)
      throw new UserError(
        msg('wasm.outOfMemory', 'A thread cannot allocate {least} more memory.', { least: showBytes(least) }),
      )
    return block
  }

  free(block: Block): void {
    const gaps: Block[] = []
    for (const { address, bytes } of [...this.freeBlocks, block].sort((a, b) => a.address - b.address)) {
      const last = gaps.at(-1)
      if (last && last.address + last.bytes === address) last.bytes += bytes
      else if (bytes > 0) gaps.push({ address, bytes })
    }
    const last = gaps.at(-1)
    if (last && last.address + last.bytes === this.top) this.top -= gaps.splice(-1)[0].bytes
    this.freeBlocks = gaps
  }

  private growTo(end: number): boolean {
    try {
      if (end > this.buffer.byteLength) this.memory.grow((end - this.buffer.byteLength) / PAGE_BYTES)
      return true
    } catch {
      return false
    }
  }
}

let heap: WasmHeap | undefined

export function threadHeap(): WasmHeap {
  heap ??= new WasmHeap()
  return heap
}
