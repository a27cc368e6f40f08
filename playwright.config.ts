import { defineConfig } from '@playwright/test'

// Node starts sooner without extra root certificates, which tests on loopback do not need.
delete process.env.NODE_EXTRA_CA_CERTS

const PACKAGED = 'packaged.e2e.mjs'
const SCREENSHOTS = 'screenshots.e2e.mjs'

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.e2e.mjs',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  // The two hosts run side by side, with one worker each: two Electron windows would share the focus and the clipboard.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'electron', workers: 1, testIgnore: [PACKAGED, SCREENSHOTS] },
    { name: 'browser', workers: 1, testIgnore: [PACKAGED, SCREENSHOTS] },
    { name: 'packaged', testMatch: PACKAGED },
    { name: 'screenshots', testMatch: SCREENSHOTS },
  ],
})
