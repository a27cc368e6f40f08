import { BATCH_OPTIONS } from '../../../shared/generation/options'
import { OptionError, parseOptions, WORKERS_OPTION } from '../../../shared/options'
import { serveQueue } from '../../queue/worker'
import { ALLOW_PLAYER, defineSubcommand } from '../command'
import { printNotice } from '../terminal'

const OPTIONS = {
  queue: { ...BATCH_OPTIONS.queue, describe: 'The URL of the Redis server that holds the queue' },
  workers: WORKERS_OPTION,
}

export const command = defineSubcommand({
  example: '--queue redis://127.0.0.1:6379',
  options: OPTIONS,
  repeatable: { allowPlayer: `${ALLOW_PLAYER.allowPlayer}. For a model, give the path of this machine's copy` },
  groups: {
    Queue: ['queue', 'allowPlayer'],
  },
  async run({ fields, repeatable, signal }) {
    const { queue, workers } = parseOptions(OPTIONS, fields)
    if (!queue) throw new OptionError('queue', 'must name a Redis server.', OPTIONS.queue.example)
    await serveQueue(
      { url: queue, threads: workers, allowed: repeatable.allowPlayer },
      { signal, report: printNotice },
    )
    return 130
  },
})
