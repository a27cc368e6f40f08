import { resolve } from 'node:path'
import { UserError } from '../../../shared/errors'
import { msg } from '../../../shared/messages'
import { BUILT_IN_WEIGHTS, parseTrainOptions } from '../../../shared/training/options'
import { makePanel, type PanelMember } from '../../../shared/training/panel'
import { RunFolder } from '../../runs/folder'
import { runTraining, withStoredOptions } from '../../runs/train'
import { allowPlayer } from '../host'
import type { Planner } from './planner'

/**
 * A custom interpreter or trainer needs the user's permission, as an external player does. The bundled trainer under
 * the default Python needs none, because the page has not chosen either program.
 */
export const planTraining: Planner<'training'> = async (order, { host }) => {
  const { access } = host
  const folder = await access.check(order.folder)
  const { isRun } = new RunFolder(folder)
  if (order.isNew && isRun)
    throw new UserError(
      msg(
        'run.alreadyExists',
        '{folder} holds a run already. Name another folder, or add that run to the list to continue it.',
        {
          folder,
        },
      ),
    )
  if (order.isNew === false && !isRun)
    throw new UserError(msg('run.gone', '{folder} no longer holds a run.', { folder }))
  const fields = withStoredOptions(folder, order.fields)
  const { python, trainer, teacher, partner, panel, dataset, start } = parseTrainOptions(fields)
  for (const program of [python, trainer]) if (program) await host.allowPlayer(program)
  if (python && /[\\/]/.test(python)) fields.python = resolve(access.home, python)
  if (trainer) fields.trainer = resolve(access.home, trainer)
  if (fields.teacher) fields.teacher = (await allowPlayer(host, teacher)).name
  if (fields.partner && partner) fields.partner = (await allowPlayer(host, partner)).name
  const members: PanelMember[] = []
  for (const member of panel) members.push({ ...member, player: await allowPlayer(host, member.player) })
  if (fields.panel) fields.panel = makePanel(members)
  if (dataset) fields.dataset = await access.check(dataset)
  if (start && start !== BUILT_IN_WEIGHTS) fields.start = await access.check(start)
  host.settings.setModelListed(folder, true)
  return () => ({
    folder,
    concurrencyGroup: 'training',
    run: (job) => runTraining(folder, fields, job, host.boundary),
  })
}
