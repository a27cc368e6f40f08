import { BINARIES } from './wasm.generated'

export const PAGE_BYTES = 65_536

const modules = new Map<string, WebAssembly.Module>()

/** A fresh instance, with its own memory, of a module that scripts/build-wasm.mjs has embedded. */
export function instantiate<Exports>(name: keyof typeof BINARIES): Exports {
  const module =
    modules.get(name) ??
    new WebAssembly.Module(Uint8Array.from(atob(BINARIES[name]), (byte) => byte.charCodeAt(0)))
  modules.set(name, module)
  return new WebAssembly.Instance(module).exports as Exports
}
