// The watchdog process. It runs an external program, and kills it with all of its descendants once the watchdog's
// standard input closes. That happens however the workbench stops, even by `kill -9`, and whether or not the program is
// still reading.

import { spawn, spawnSync } from 'node:child_process'
import { exitCodeOf } from './exit-code'

const [command, ...parameters] = process.argv.slice(2)
const isWindows = process.platform === 'win32'
const { ELECTRON_RUN_AS_NODE, ...plainEnvironment } = process.env
const child = spawn(command, parameters, {
  stdio: ['pipe', 'inherit', 'inherit'],
  env: command === process.execPath ? process.env : plainEnvironment,
  detached: !isWindows,
  windowsHide: true,
})

function stop(exitCode: number): never {
  try {
    if (child.pid && isWindows)
      spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true })
    else if (child.pid) process.kill(-child.pid, 'SIGKILL')
  } catch {
    // The process has already exited.
  }
  process.exit(exitCode)
}

child.on('error', (error: NodeJS.ErrnoException) => {
  console.error(
    `Cannot start ${command}: ${error.code === 'ENOENT' ? 'there is no such program' : error.message}.`,
  )
  stop(127)
})
child.on('exit', (code, signal) => stop(exitCodeOf(code, signal)))
child.stdin.on('error', () => {})
// This avoids `pipe`, which stops reading when the program does, and would then miss the end of the input.
process.stdin.on('data', (data) => child.stdin.write(data))
process.stdin.on('close', () => stop(0))
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => stop(exitCodeOf(null, signal)))
