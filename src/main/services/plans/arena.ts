import { HOST_OPTIONS } from '../../../shared/arena/host-options'
import { UserError } from '../../../shared/errors'
import { msg } from '../../../shared/messages'
import { parseOptions } from '../../../shared/options'
import type { Planner } from './planner'

export const planArena: Planner<'arena'> = async ({ fields }, { host }) => {
  const options = parseOptions(HOST_OPTIONS, fields)
  if (!host.desktop && options.arenaHost !== HOST_OPTIONS.arenaHost.fallback)
    throw new UserError(
      msg(
        'server.loopbackOnly',
        'A page may host on loopback only. Start the server with --arena and --arena-host instead.',
      ),
    )
  const folder = await host.access.check(options.arenaFolder)
  const { hostArena } = await import('../../live/host')
  return () => ({
    folder,
    async run({ signal, report }) {
      let address = ''
      const listening = (url: string): void => {
        address = url
        report({ address, games: 0 })
      }
      await hostArena({ ...options, arenaFolder: folder }, [], { signal, report: listening }, (state) =>
        report({ address, ...state }),
      )
      return null
    },
  })
}
