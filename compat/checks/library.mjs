// Installs the package beside a program in TypeScript, which is compiled against its types and run.

import assert from 'node:assert/strict'
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

function install(bench) {
  mkdirSync(bench.path('node_modules'))
  symlinkSync(bench.package, bench.path('node_modules/trigo-workbench'), 'junction')
}

async function node(bench, ...args) {
  const { code, out, err } = await bench.node(args).done
  assert.equal(code, 0, out + err)
  return out
}

async function runProgram(bench, name) {
  install(bench)
  cpSync(pathOf(`../programs/${name}.mts`), bench.path('program.mts'))
  const types = ['--types', 'node', '--typeRoots', pathOf('../../node_modules/@types'), '--skipLibCheck']
  const tsc = pathOf('../../node_modules/typescript/bin/tsc')
  await node(bench, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', ...types, 'program.mts')
  return JSON.parse(await node(bench, 'program.mjs'))
}

/** The type of each export, by its name. */
export async function exportsOf(bench) {
  install(bench)
  const script = `console.log(JSON.stringify(require('trigo-workbench'), (key, value) => key ? typeof value : value))`
  return JSON.parse(await node(bench, '-e', script))
}

export const LIBRARY_CHECKS = {
  'library: require gives every export': exportsOf,
  'library: a program for 0.1.0 compiles and runs': (bench) => runProgram(bench, '0.1.0'),
  'library: a program with setups and estimates compiles and runs': (bench) =>
    runProgram(bench, '0.1.0-9e78f04'),
  'library: a training script compiles and runs': (bench) => runProgram(bench, '0.2.0'),
}
