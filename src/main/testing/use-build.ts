import { resolve } from 'node:path'
import { vi } from 'vitest'

// Services under test run from source, but their worker threads and bots run from the build.
const bundlePath = (...parts) => resolve('out/main', ...parts)

vi.mock('../bundle', () => ({ bundlePath, unpackedPath: bundlePath }))
