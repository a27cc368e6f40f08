// Has the process that loads it believe in 64 cores, and note the most threads that it has had at once.
const os = require('node:os')

os.availableParallelism = () => 64
let threads = 0
globalThis.mostThreads = 0
process.on('worker', (worker) => {
  globalThis.mostThreads = Math.max(globalThis.mostThreads, ++threads)
  worker.on('exit', () => threads--)
})
