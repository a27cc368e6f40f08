import { parseLabelOptions } from '../../../shared/datasets/labels'
import { runLabel } from '../../labels/label'
import { checkPlayers } from '../../players/prepare'
import { planReading, rowsChosen } from '../chosen-games'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

export const planLabel: Planner<'label'> = async (order, services, shelves) => {
  const options = parseLabelOptions(order.fields)
  const player = await allowPlayer(services.host, options.player)
  checkPlayers([player])
  const source = await planReading(order, services, shelves)
  return (id) => ({
    folder: source.path,
    seed: options.seed,
    concurrencyGroup: 'labels',
    async run(job) {
      const readings = await source.read(id, job)
      const rows = await rowsChosen(readings, order, job)
      return runLabel(
        { library: readings.library, rows, fields: { ...order.fields, player: player.name } },
        job,
      )
    },
    statusOf: ({ status, error, errorMsg }) => ({ status, error, errorMsg }),
  })
}
