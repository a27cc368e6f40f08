import { labellerOf } from '../../../shared/api/job-kinds/label'
import { parseLabelOptions } from '../../../shared/datasets/labels'
import { runLabel } from '../../labels/label'
import { checkPlayers } from '../../players/prepare'
import { chosenRows, prepareSource } from '../chosen-games'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planLabel: Planner<'label'> = async (order, services, tables) => {
  const options = parseLabelOptions({ ...order.fields, player: labellerOf(order) })
  const player = await allowPlayer(services.host, options.player)
  checkPlayers([player])
  const source = await prepareSource(order, services, tables)
  return (id) => ({
    folder: source.path,
    seed: options.seed,
    concurrencyGroup: 'labels',
    async run(job) {
      const versions = await source.read(id, job)
      const rows = await chosenRows(versions, order, job)
      return runLabel(
        { library: versions.library, rows, fields: { ...order.fields, player: player.name } },
        job,
      )
    },
    statusOf: ({ status, error, errorMsg }) => ({ status, error, errorMsg }),
  })
}
