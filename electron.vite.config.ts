import { chmodSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'

/** npm makes a command executable as it links it, which the next build would undo. */
const executableCli = { name: 'executable-cli', writeBundle: (): void => chmodSync('out/main/cli.js', 0o755) }

/** What nearly every command and thread loads. As one file it starts sooner than as thirty. */
const CORE =
  /src.(shared.(rules|playout|generation|players.(names|player|revisions|stored-search)\.|arena.referee|[\w-]+\.ts)|main.(files.(atomic|io-errors|names)|games.search-file)\.)/

// The targets are those of Electron 25, the oldest that the tests run on. Packages under `dependencies` are
// loaded at run time, and all others are bundled.
export default defineConfig({
  main: {
    plugins: [executableCli],
    build: {
      target: 'node18',
      rolldownOptions: {
        input: {
          desktop: 'src/main/desktop/main.ts',
          cli: 'src/main/cli/main.ts',
          index: 'src/main/index.ts',
          worker: 'src/main/worker.ts',
          'bot-guard': 'src/main/players/watchdog.ts',
          'bot-module': 'src/main/players/module-host.ts',
        },
        // Chunks stay beside the entries, which `bundlePath` relies on.
        output: {
          format: 'cjs',
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: { groups: [{ name: 'core', test: CORE }] },
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: { preload: 'src/main/desktop/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    plugins: [react()],
    build: { target: 'chrome114', minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2100 },
  },
})
