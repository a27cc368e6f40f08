import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { bundlePath } from '../bundle'

/** The watchdog's exit code for a program that could not be started. */
export const NOT_FOUND = 127

/** Starts an external program under watchdog.ts, which kills it and its descendants once its input is closed. */
export function spawnWithWatchdog(
  line: string[],
  variables: NodeJS.ProcessEnv = {},
): ChildProcessWithoutNullStreams {
  // In the desktop app the executable is Electron, which this variable turns into Node.
  const env = { ...variables, ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  // The process is detached so that Ctrl+C reaches only the workbench, and is not mistaken for a crash of the program.
  const child = spawn(process.execPath, [bundlePath('bot-guard.js'), ...line], {
    env,
    detached: true,
    windowsHide: true,
  })
  child.stdin.on('error', () => {})
  return child
}
