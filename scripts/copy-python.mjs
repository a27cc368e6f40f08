// Copies the Python package beside the trainer, which imports its loader. The trainer then needs no `pip install`, and a
// copy of its folder runs on a machine that has no workbench.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'

const root = join(import.meta.dirname, '..')
const copy = join(root, 'examples/training/trigo')
rmSync(copy, { recursive: true, force: true })
cpSync(join(root, 'python/trigo'), copy, { recursive: true, filter: (path) => !path.includes('__pycache__') })
