import { defineConfig } from 'vitest/config'

const common = {
  setupFiles: ['src/shared/testing/seed.ts', 'src/main/testing/use-build.ts'],
  testTimeout: 120_000,
  hookTimeout: 60_000,
}

// `unit` and `compat` need Node alone. `system` needs the programs that docs/architecture.md lists.
export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: 'unit', include: ['src/**/*.test.ts'], exclude: ['**/*.system.test.ts'] } },
      { test: { ...common, name: 'system', include: ['{src,compat}/**/*.system.test.ts'] } },
      { test: { name: 'compat', include: ['compat/compat.test.ts'], testTimeout: 120_000, maxConcurrency: 2 } },
    ],
  },
})
