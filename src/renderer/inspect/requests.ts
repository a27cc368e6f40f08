import type { Job } from '../../shared/api/jobs'
import type { WorstPosition } from '../../shared/evaluation/report'
import { baseName } from '../../shared/format'
import { msg, t, withEnglish } from '../../shared/messages'
import { showPlayer } from '../../shared/players/names'
import { call } from '../client/api'
import { openScreen, type ScreenRequests } from '../client/navigation'
import { toast } from '../client/store'
import { toBase64 } from '../client/transfer'
import { analysisOptions, chosenAnalyst } from './analysis'
import { openContent, openFile, openListed, openRecord, openWith } from './files'
import { playAgainst } from './NewGame'
import { openPlayOut } from './play-outs'
import { openReviewed } from './review'
import { seek, useInspect } from './store'

function startAnalysis(player: string): void {
  chosenAnalyst.set(player)
  analysisOptions.update({ tab: 'analysis', isOn: true })
}

async function analyseWith(player: string): Promise<void> {
  startAnalysis(player)
  openScreen('inspect')
  if (!useInspect.getState().location)
    toast(t('{player} will analyse the game that you open.', { player: baseName(showPlayer(player)) }))
}

/** Opens a game after `ply` moves, and analyses it with `player`. Nothing changes if the user keeps the open game. */
async function analysePosition(
  { where, ply }: Pick<WorstPosition, 'where' | 'ply'>,
  player: string,
): Promise<void> {
  const before = useInspect.getState().document
  await openWith(async () =>
    'file' in where
      ? call('documents.open', { path: where.file, index: where.game - 1 })
      : call('documents.receive', {
          ...withEnglish('title', msg('title.exportPosition', 'A position of the export')),
          base64: await toBase64(new Blob([where.tgn])),
        }),
  )
  const { document, location } = useInspect.getState()
  if (document === before || !location) return
  seek(ply)
  startAnalysis(player)
}

export function handleInspectRequest(request: ScreenRequests['inspect']): Promise<void> {
  switch (request.type) {
    case 'openFile':
      return openFile(request.path)
    case 'openContent':
      return openContent(request.title, request.content)
    case 'openRecord':
      return openRecord(request.title, request.record)
    case 'openFromList':
      return openListed({ list: request.list, position: request.position })
    case 'analysePosition':
      return analysePosition(request.position, request.player)
    case 'analyseWith':
      return analyseWith(request.player)
    case 'playAgainst': {
      const { player, conditions } = request
      return playAgainst(player, conditions?.board, conditions && String(conditions.komi || ''))
    }
    case 'showJob':
      if (request.job.kind === 'playOut') return openPlayOut(request.job)
      return openReviewed(request.job as Job<'review'>)
  }
}
