import { resolve } from 'node:path'

/**
 * The source of a fake trainer, which follows the trainer protocol but runs on Node. It logs its tasks, and copies the
 * built-in network as its result. For each round, `orders.json` may name another model file or a way to fail, such as
 * `stall`, which waits until the process is killed.
 */
export const FAKE_TRAINER = `
import fs from 'node:fs'
const here = (name) => new URL(name, import.meta.url)
const say = (event) => console.log(JSON.stringify(event))
if (process.argv[2] === '--check') say({ event: 'ready', library: 'Stand-in' })
else {
  const task = JSON.parse(fs.readFileSync(process.argv[3], 'utf8'))
  const orders = fs.existsSync(here('orders.json')) ? JSON.parse(fs.readFileSync(here('orders.json'), 'utf8')) : {}
  const order = orders[task.seed % 1000]
  const hasCheckpoint = fs.existsSync(task.checkpoint)
  fs.appendFileSync(here('tasks.jsonl'), JSON.stringify({ ...task, hasCheckpoint, pid: process.pid }) + '\\n')
  fs.writeFileSync(task.checkpoint, '')
  console.log('Not an event.')
  if (!hasCheckpoint) for (const step of [1, 2, 3]) say({ event: 'loss', step, train: 9 - step, heldOut: 10 - step })
  if (order === 'diverge') console.log('{"event": "loss", "step": 4, "train": NaN}')
  if (order === 'crash') throw new Error('Out of luck')
  if (order === 'kill') process.kill(process.pid, 'SIGKILL')
  // As with pkill -f, which finds the script's name in the guard's command line too.
  if (order === 'pkill') process.kill(process.ppid, 'SIGTERM')
  if (order === 'pkill -9') for (const pid of [process.ppid, process.pid]) process.kill(pid, 'SIGKILL')
  if (order === 'pkill' || order === 'stall' || order === 'diverge') await new Promise(() => setInterval(() => {}, 1000))
  for (const step of [3, task.steps]) say({ event: 'loss', step, train: 5, heldOut: 6 })
  fs.copyFileSync(order ? here(order) : ${JSON.stringify(resolve('resources/net-3.onnx'))}, task.model)
  fs.writeFileSync(task.weights, '')
}
`
