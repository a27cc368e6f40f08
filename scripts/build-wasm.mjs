// Compiles the AssemblyScript, and embeds it in a TypeScript module, so that workers and a packaged app load it
// without touching the disk.
import { readFileSync, writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'

const FLAGS = '-O3 --noAssert --runtime stub --enable simd --disableWarning 112 -o out.wasm'.split(' ')
/**
 * The modules share a memory, in which the static data of each has a place of its own. They accept the largest memory
 * that WebAssembly allows, so src/shared/wasm.ts alone sets the limit.
 */
const MEMORY = '--importMemory --sharedMemory --zeroFilledMemory --enable threads --maximumMemory 65536'.split(
  ' ',
)
const PLACE_BYTES = 4 * 2 ** 20

let places = 0

/** A module refuses a memory that is too small for its static data. */
function checkFits(binary, bytes) {
  const pages = bytes / 65_536
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true })
  new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory }, nodes: { claimSlab() {} } })
}

async function compile(entry, constants = {}, word = '') {
  const uses = Object.entries({ ...constants, STATIC_SLOT_BYTES: PLACE_BYTES }).flatMap(([name, value]) => [
    '--use',
    `${name}=${value}`,
  ])
  const base = places++ * PLACE_BYTES + 1024
  let binary
  const writeFile = (_name, bytes) => {
    binary = bytes
  }
  const { error } = await asc.main(
    [`src/shared/${entry}`, ...FLAGS, ...MEMORY, '--memoryBase', String(base), ...uses],
    {
      stderr: process.stderr,
      writeFile,
      readFile: (name) =>
        name.endsWith('.ts') ? readFileSync(name.replace(/word\.ts$/, `word${word}.ts`), 'utf8') : null,
    },
  )
  if (error) throw error
  checkFits(binary, places * PLACE_BYTES)
  return Buffer.from(binary).toString('base64')
}

/** Without a word it keeps chains. An engine's arrays have a slot for each point, and one for the board's edge. */
function compileKernel(axes, word = 0) {
  const constants = { BITBOARD: Number(word > 0), FLAT: Number(axes === 2), CAPACITY: (word || 27 ** axes) + 1 }
  return compile('playout/assembly/main.ts', constants, word || 128)
}

const binaries = {
  bits64: await compileKernel(3, 64),
  bits128: await compileKernel(3, 128),
  chains: await compileKernel(3),
  'flat bits64': await compileKernel(2, 64),
  'flat bits128': await compileKernel(2, 128),
  'flat chains': await compileKernel(2),
  rows: await compile('datasets/assembly/rows.ts'),
  text: await compile('notation/assembly/body.ts'),
  keys: await compile('rules/assembly/keys.ts'),
  network: await compile('network/assembly/main.ts', { FLAT: 0, CAPACITY: 27 ** 3 + 8 }),
  groups: await compile('datasets/assembly/groups.ts', { CAPACITY: 27 ** 3 + 1 }),
}
writeFileSync(
  'src/shared/wasm.generated.ts',
  `export const STATIC_BYTES = ${places * PLACE_BYTES}\nexport const BINARIES = ${JSON.stringify(binaries, null, 2)}\n`,
)
