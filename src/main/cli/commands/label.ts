import {
  LABEL_OPTIONS,
  type LabelSummary,
  parseLabelOptions,
  showUnlabelled,
} from '../../../shared/datasets/labels'
import { showCount, showCounted, showDuration, showRate } from '../../../shared/format'
import { runLabel } from '../../labels/label'
import { withDefaultAnalyst } from '../../players/identity'
import { checkPlayers } from '../../players/prepare'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showFacts, withProgress } from '../output'
import { FILTER_NAMES, SELECTION_OPTIONS, selectGames } from '../selection'
import { makeJson, printNotice, printResult } from '../terminal'

const { player: playedBy, ...OTHER_FILTERS } = SELECTION_OPTIONS

function showSummary(summary: LabelSummary): string {
  const { games, labelled, replaced, positions, seconds } = summary
  const facts: [string, string][] = [
    [
      'Labelled',
      `${showCounted(positions, 'position')} in ${showCount(labelled)} of ${showCounted(games, 'game')}`,
    ],
    ['Time', `${showDuration(seconds)}, ${showRate(positions / Math.max(seconds, 0.001))} positions a second`],
  ]
  if (replaced > 0) facts.push(['Replaced', `the searches of ${showCounted(replaced, 'game')}`])
  return [showFacts(facts), ...showUnlabelled(summary, '--replace replaces it.')].join('\n')
}

export const command = defineSubcommand({
  positionals: { usage: 'PATH…', min: 1 },
  example: 'games --player mcts:1000+net --sample 0.1',
  options: { ...LABEL_OPTIONS, playedBy, ...OTHER_FILTERS, ...JSON_OPTION },
  groups: {
    Search: ['player', 'seed', 'runtime'],
    'Positions to label': ['sample', 'replace', 'shard'],
    Filters: FILTER_NAMES.map((name) => (name === 'player' ? 'playedBy' : name)),
  },
  async run({ fields: given, positionals, json, signal }) {
    const fields = withDefaultAnalyst(given)
    checkPlayers([parseLabelOptions(fields).player])
    const { player, playedBy, ...others } = fields
    const { library, rows } = await selectGames(positionals, { ...others, player: playedBy }, signal)
    const summary = await withProgress('games', (progress) =>
      runLabel({ library, rows, fields }, { signal, report: progress.update }, (note) => progress.note(note)),
    )
    const { status, error = 'Interrupted.', games, skipped } = summary
    printResult(json ? makeJson(summary) : showSummary(summary))
    if (status !== 'finished') printNotice(`${error}\nRun the same command again to label the rest.`)
    if (status === 'cancelled') return 130
    const isAllSkipped = games > 0 && Object.values(skipped).reduce((sum, count) => sum + count, 0) === games
    return Number(status === 'failed' || isAllSkipped)
  },
})
