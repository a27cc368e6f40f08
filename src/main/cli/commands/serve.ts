import { resolve } from 'node:path'
import { isSetTo } from '../../../shared/api/unused-options'
import { HOST_OPTIONS } from '../../../shared/arena/host-options'
import { UsageError } from '../../../shared/errors'
import { BATCH_OPTIONS } from '../../../shared/generation/options'
import { anyText, parseOptions, switchOption, wholeNumber } from '../../../shared/options'
import { isFolder } from '../../games/walk'
import { whenAborted } from '../../jobs/flow'
import { hostArena, hostSharedArena } from '../../live/host'
import { serveWorkbench } from '../../server/workbench'
import { ALLOW_PLAYER, defineSubcommand, namesOf } from '../command'
import { printNotice, printResult } from '../terminal'

/** Only the command line has these options, because an arena that the window hosts is always stored in a folder. */
const SHARING_OPTIONS = {
  arenaRedis: {
    ...BATCH_OPTIONS.queue,
    describe: 'Store the arena in the Redis server at this URL, to share it with other servers',
  },
  arenaName: {
    describe: 'The name under which Redis stores the arena',
    fallback: 'main',
    example: 'contest',
    parse(text: string): string {
      if (!/^[\w-]{1,40}$/.test(text)) throw new Error('needs 1 to 40 letters, digits, hyphens or underscores.')
      return text
    },
  },
}

const OPTIONS = {
  root: {
    describe: 'The only folder that the workbench may read and write',
    fallback: '.',
    example: 'games',
    parse: anyText,
  },
  host: {
    describe: 'The address that the workbench listens on',
    fallback: '127.0.0.1',
    example: '127.0.0.1',
    parse: anyText,
  },
  port: {
    describe: "The workbench's port, or 0 for any free port",
    fallback: '0',
    example: '7357',
    parse: wholeNumber(0, 65_535),
  },
  arena: switchOption('Also host an arena for live games, on a separate port'),
  ...HOST_OPTIONS,
  ...SHARING_OPTIONS,
}

export const command = defineSubcommand({
  positionals: { usage: '[FILE]', min: 0, max: 1 },
  example: '--root games --port 7357 --arena --arena-port 7358',
  options: OPTIONS,
  repeatable: {
    allowHost: 'Accept requests for this host name, such as that of a reverse proxy',
    ...ALLOW_PLAYER,
  },
  groups: {
    Workbench: ['root', 'host', 'port'],
    Access: ['allowHost', 'allowPlayer'],
    Arena: ['arena', 'arenaHost', 'arenaPort', 'arenaKey', 'arenaFolder'],
    'Rules of live games (with --arena)': ['komi', 'maxMoves', 'moveTime', 'grace'],
    'Sharing an arena between servers': namesOf(SHARING_OPTIONS),
  },
  unused: [
    {
      names: namesOf({ ...HOST_OPTIONS, ...SHARING_OPTIONS }),
      when: ({ arena }) => !isSetTo(arena, 'true'),
      reason: 'without --arena: it applies to live games',
    },
    {
      names: ['arenaName'],
      when: ({ arenaRedis }) => !arenaRedis,
      reason: 'without --arena-redis: it names an arena in Redis',
    },
  ],
  async run({ fields, positionals, repeatable, signal }) {
    const options = parseOptions(OPTIONS, fields)
    const { root, host, port, arenaRedis: url, arenaName: name, arenaKey: key } = options
    if (!isFolder(root)) throw new UsageError(`--root ${root} is not a folder.`)
    if (options.arena && url && !key)
      throw new UsageError('--arena-redis needs --arena-key, the same on each server.')
    const server = await serveWorkbench({
      root,
      host,
      port,
      hostNames: repeatable.allowHost,
      allowedPlayers: repeatable.allowPlayer,
    })
    try {
      printResult(
        `Workbench: ${server.url}${positionals[0] ? `&open=${encodeURIComponent(resolve(positionals[0]))}` : ''}`,
      )
      printNotice(
        `Open that address in a browser. It gives access to ${resolve(root)}, so do not share it. Ctrl+C stops the server.`,
      )
      const arena = { ...options, arenaFolder: resolve(root, options.arenaFolder) }
      const job = { signal, report: (address: string): void => printResult(`Arena: ${address}`) }
      if (!options.arena) await whenAborted(signal)
      else if (url && key) await hostSharedArena(arena, { url, name, key }, repeatable.allowHost, job)
      else await hostArena(arena, repeatable.allowHost, job)
    } finally {
      await server.close()
    }
    return 130
  },
})
