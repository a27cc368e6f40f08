// Fakes the browser's globals and the bridge to main, so that a test decides when and in what order calls are answered.
import { vi } from 'vitest'

const pending = []
const cancelled = new Set()
let receive: (response: unknown) => void

vi.stubGlobal('location', { search: '' })
vi.stubGlobal('matchMedia', () => ({ matches: false }))
vi.stubGlobal('sessionStorage', { getItem: () => null, setItem: () => {}, removeItem: () => {} })
vi.stubGlobal('document', { hasFocus: () => false })
vi.stubGlobal('navigator', { userAgent: '' })
vi.stubGlobal('window', {
  trigo: {
    listen: (listener) => (receive = listener),
    send(request) {
      if ('cancel' in request) cancelled.add(request.cancel)
      else if (!request.name.startsWith('app.')) pending.push(request)
    },
  },
})

/** Flushes the pending promise callbacks. */
export function settle(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve))
}

/** Returns the names of the calls that the test has not taken yet. */
export async function waiting(): Promise<string[]> {
  await settle()
  return pending.map(({ name }) => name)
}

/** Removes the oldest call of this name from the queue, and returns the functions that answer it. */
export async function take(name: string) {
  await settle()
  const at = pending.findIndex((request) => request.name === name)
  if (at < 0) throw new Error(`${name} was not called. These were: ${await waiting()}`)
  const [{ id, input }] = pending.splice(at, 1)
  const reply = (response) => {
    receive({ id, ...response })
    return settle()
  }
  return {
    input,
    isCancelled: () => cancelled.has(id),
    answer: (result) => reply({ result }),
    report: (progress) => reply({ progress }),
    fail: (error, isCancelled = false) => reply({ error, isCancelled }),
  }
}

export function forgetCalls(): void {
  pending.length = 0
}
