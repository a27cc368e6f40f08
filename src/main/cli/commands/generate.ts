import { UNUSED_IN_GENERATE } from '../../../shared/api/unused-options'
import { showCount, showCounted, showDuration, showRate, showShare } from '../../../shared/format'
import { showFairKomis, showPilot, showPilotWarning } from '../../../shared/generation/pilot-report'
import { type BatchSummary, showOtherFiles, showStatsScope } from '../../../shared/generation/tally'
import { FILTER_OPTIONS } from '../../../shared/library/filter'
import { GENERATE_OPTIONS } from '../../../shared/library/generate-options'
import { isPositionText } from '../../../shared/library/position'
import { showRepeatFinding } from '../../../shared/library/position-report'
import { showOlderPlayers } from '../../../shared/players/revisions'
import { dispatchBatch } from '../../queue/batch'
import { defineSubcommand, JSON_OPTION, namesOf } from '../command'
import { showCountAndShare, showFacts, showWins, withProgress } from '../output'
import { makeJson, printNotice, printResult } from '../terminal'

/** Returns the statistics of the games, or nothing if the batch has no game yet. */
function figuresOf({ games, lengths, wins, wipeOuts }: BatchSummary): [string, string][] {
  if (games === 0) return []
  const { mean, least, most } = lengths
  return [
    ['Length', `mean ${mean.toFixed(1)} moves, from ${showCount(least)} to ${showCount(most)}`],
    ['Wins', showWins(wins)],
    ['Wipe-outs', showCountAndShare(wipeOuts, games)],
  ]
}

function showSummary(summary: BatchSummary): string {
  const { played, written, seconds, resumed, forfeits, kept = 0 } = summary
  const facts: [string, string][] = [
    ['Written', `${showCounted(written, 'game')} to ${summary.output}`],
    ...(kept > 0
      ? [
          ['Kept', `${showCounted(kept, 'game')} from before, which makes ${showCount(kept + written)}`] as [
            string,
            string,
          ],
        ]
      : []),
    ['Duplicates', `${showCount(summary.duplicates - kept)} (played twice)`],
    ['Dropped', `${showCount(summary.dropped)} (did not end, and were replaced)`],
    ...figuresOf(summary),
    ['Time', `${showDuration(seconds)}, ${showRate(played / Math.max(seconds, 0.001))} games a second`],
    ['Seed', String(summary.seed)],
  ]
  if (summary.fairKomi) facts.push(['Fair komi', showFairKomis(summary)])
  if (resumed > 0)
    facts.push(['Resumed', `${showCounted(resumed, 'game')} of an earlier run, not played again`])
  if (summary.unrecorded)
    facts.push([
      'No search',
      `${showCounted(summary.unrecorded, 'game')} of an earlier run that recorded no search`,
    ])
  if (summary.illegalShare !== undefined)
    facts.push(['Illegal', `${showShare(summary.illegalShare)} of the text model's probability, on average`])
  if (forfeits > 0) facts.push(['Forfeits', showCount(forfeits)])
  return [
    showFacts(facts),
    ...showPilot(summary),
    showPilotWarning(summary),
    showOtherFiles(summary),
    summary.startsNote,
    showStatsScope(summary),
    summary.positions && showRepeatFinding(summary.positions),
    summary.olderPlayers && showOlderPlayers(summary.olderPlayers),
  ]
    .filter(Boolean)
    .join('\n')
}

export const command = defineSubcommand({
  example: '--count 1000 --board 5x5x5 --output games',
  options: { ...GENERATE_OPTIONS, ...JSON_OPTION },
  groups: {
    Games: ['count', 'board', 'komi', 'moves', 'until', 'seed'],
    Players: ['black', 'white', 'moveTime', 'runtime'],
    Exploration: ['opening', 'temperature', 'temperatureMoves', 'passChance'],
    Output: ['output', 'style', 'gamesPerFile', 'recordSearch'],
    'Starting positions': ['from', 'at', 'encoding'],
    'Filters (with --from)': [...namesOf(FILTER_OPTIONS), 'selection'],
    'Parallel and distributed generation': ['workers', 'shard', 'queue', 'queueWait'],
  },
  unused: UNUSED_IN_GENERATE,
  async run({ fields, json, signal }) {
    if (fields.from && fields.position && !isPositionText(fields.position)) {
      const { readPosition } = await import('../selection')
      fields.position = readPosition(fields.position, undefined, fields.encoding)
    }
    const summary = await withProgress('games', (progress) => {
      let lastNote: string | undefined
      return dispatchBatch(fields, {
        signal,
        report({ notice, prelude, done, total }) {
          const note = notice ?? (prelude && `${prelude.doing}.`)
          if (note && note !== lastNote) progress.note(note)
          lastNote = note
          if (!notice) progress.update(prelude ?? { done, total })
        },
      })
    })
    const { lengthBins, scoreBins, ...figures } = summary
    const { status, error = 'Interrupted.', written, seed, lastForfeit } = summary
    printResult(json ? makeJson(figures) : showSummary(summary))
    if (lastForfeit)
      printNotice(`The last player to forfeit ${lastForfeit.cause}.\n${lastForfeit.output}`.trim())
    if (status === 'finished') return 0
    printNotice(
      `${error}\n${showCounted(written, 'game')} written. The same command with --seed ${seed} completes the batch.`,
    )
    return status === 'cancelled' ? 130 : 1
  },
})
