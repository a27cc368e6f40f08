import { resolve } from 'node:path'
import { HOST_OPTIONS } from '../../../shared/arena/host-options'
import { UsageError } from '../../../shared/errors'
import { anyText, flagOf, parseOptions, switchOption, wholeNumber } from '../../../shared/options'
import { isFolder } from '../../files/walk'
import { whenAborted } from '../../jobs/flow'
import { hostArena } from '../../live/host'
import { serveWorkbench } from '../../server/workbench'
import { ALLOW_PLAYER, defineSubcommand } from '../command'
import { printResult, tell } from '../terminal'

const OPTIONS = {
  root: {
    describe: 'The one folder that the workbench may read and write',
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
    describe: "The workbench's port; 0 takes any free one",
    fallback: '0',
    example: '7357',
    parse: wholeNumber(0, 65_535),
  },
  arena: switchOption('Host live games too, on a port of their own'),
  ...HOST_OPTIONS,
}

export const command = defineSubcommand({
  words: { usage: '[FILE]', least: 0, most: 1 },
  example: '--root games --port 7357 --arena --arena-port 7358',
  options: OPTIONS,
  lists: { allowHost: 'A host name by which clients know this machine, as behind a proxy', ...ALLOW_PLAYER },
  async run({ fields, words, lists, signal }) {
    const options = parseOptions(OPTIONS, fields)
    const { root, host, port } = options
    if (!isFolder(root)) throw new UsageError(`--root ${root} is not a folder.`)
    const idle = options.arena ? undefined : Object.keys(HOST_OPTIONS).find((name) => name in fields)
    if (idle) tell(`${flagOf(idle)} is for live games, and does nothing without --arena.`)
    const server = await serveWorkbench({
      root,
      host,
      port,
      hostNames: lists.allowHost,
      allowedPlayers: lists.allowPlayer,
    })
    try {
      printResult(`Workbench: ${server.url}${words[0] ? `&open=${encodeURIComponent(resolve(words[0]))}` : ''}`)
      tell(
        `Open that address in a browser. It works inside ${resolve(root)}, so keep it to yourself. Ctrl+C stops.`,
      )
      const arena = { ...options, arenaFolder: resolve(root, options.arenaFolder) }
      if (options.arena)
        await hostArena(arena, lists.allowHost, { signal, report: (url) => printResult(`Arena: ${url}`) })
      else await whenAborted(signal)
    } finally {
      await server.close()
    }
    return 130
  },
})
