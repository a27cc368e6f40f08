import { defineConfig } from 'vitest/config'

// Where this is set, Node parses every root certificate as it starts, which triples its start-up time. The tests start
// thousands of processes, and none of them leaves the machine.
delete process.env.NODE_EXTRA_CA_CERTS

const common = {
  setupFiles: ['src/shared/testing/seed.ts', 'src/main/testing/use-build.ts'],
  tags: [{ name: 'slow', description: 'Left out of `npm test`, and run by `npm run test:slow`.' }],
  testTimeout: 120_000,
  hookTimeout: 60_000,
}

// `unit` and `compat` need Node alone. `system` needs the programs that docs/architecture.md lists.
export default defineConfig({
  test: {
    // Vitest's default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      { test: { ...common, name: 'unit', include: ['src/**/*.test.ts'], exclude: ['**/*.system.test.ts'] } },
      { test: { ...common, name: 'system', include: ['{src,compat}/**/*.system.test.ts'] } },
      { test: { name: 'compat', include: ['compat/compat.test.ts'], testTimeout: 120_000, maxConcurrency: 3 } },
    ],
  },
})
