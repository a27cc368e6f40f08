// Preloaded into a server. On SIGUSR2 it collects its garbage, and writes down what it still holds.
const { renameSync, writeFileSync } = require('node:fs')

if (require('node:worker_threads').isMainThread) {
  require('node:v8').setFlagsFromString('--expose-gc')
  const collect = require('node:vm').runInNewContext('gc')
  process.on('SIGUSR2', () => {
    collect()
    collect()
    writeFileSync(`${process.env.HEAP_FILE}.part`, JSON.stringify(process.memoryUsage()))
    renameSync(`${process.env.HEAP_FILE}.part`, process.env.HEAP_FILE)
  })
}
