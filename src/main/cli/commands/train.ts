import { Cancelled } from '../../../shared/errors'
import { showLadderRating } from '../../../shared/evaluation/report'
import { baseName, showCounted, showDuration } from '../../../shared/format'
import { TRAIN_OPTIONS } from '../../../shared/training/options'
import {
  hasMatchResult,
  type Round,
  type Run,
  showConditions,
  showPanelScore,
  showRound,
  TRAINING_STEPS,
} from '../../../shared/training/run'
import { runTraining } from '../../runs/train'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showComparison } from '../evaluations'
import { withProgress } from '../output'
import { makeJson, printNotice, printResult } from '../terminal'

function showRoundInFull(round: Round): string | false {
  const { ladder, losses } = round
  const heldOut = losses.at(-1)?.heldOut
  const parts = [
    heldOut !== undefined && `Validation loss ${heldOut.toFixed(3)}`,
    ladder && `Ladder Elo ${showLadderRating(ladder)} on ${showConditions(ladder)}`,
  ]
  const panel = (round.panel ?? []).map((entry) => `\n  ${showPanelScore(entry, round)}`)
  return hasMatchResult(round) && [showRound(round), ...parts].filter(Boolean).join('. ') + panel.join('')
}

function showBest({ best, bestRound, rounds, seconds }: Run & { seconds: number }): string {
  const { heldOut } = rounds.find(({ number }) => number === bestRound) ?? {}
  const figures = heldOut && [
    `On ${showCounted(heldOut.model.positions, 'position')} of ${showCounted(heldOut.model.games, 'validation game')}:`,
    showComparison([
      { ...heldOut.model, player: baseName(best ?? '') },
      { ...heldOut.net, player: 'net' },
    ]),
    '',
  ]
  const origin = bestRound === undefined ? '' : `, from round ${bestRound}`
  return [
    '',
    ...(figures ?? []),
    `The best model is ${best}${origin}. This took ${showDuration(seconds)}.`,
  ].join('\n')
}

export const command = defineSubcommand({
  positionals: { usage: 'RUN', min: 1, max: 1 },
  example: 'run --rounds 5',
  options: { ...TRAIN_OPTIONS, ...JSON_OPTION },
  groups: {
    Run: ['rounds', 'board', 'komi', 'gameKomi', 'seed', 'unset'],
    'Round 0 (supervised learning)': ['dataset', 'teacher', 'firstGames', 'firstSteps', 'sharpness'],
    'Later rounds (self-play)': [
      'games',
      'playouts',
      'simulations',
      'partner',
      'partnerGames',
      'restarts',
      'valueGames',
      'valueSample',
    ],
    Network: ['start', 'channels', 'blocks'],
    Optimization: ['steps', 'rate', 'batchSize', 'window'],
    'Gating and evaluation': ['match', 'panel', 'panelGames', 'ladderGames'],
    Trainer: ['python', 'trainer', 'device'],
    Players: ['moveTime', 'runtime'],
  },
  async run({ fields, positionals: [folder], json, signal }) {
    const print = json ? printNotice : printResult
    let lastDoing = ''
    let printed = -1
    let warned = 0
    function printNewRounds({ rounds, warnings = [] }: Run, before = Infinity): void {
      for (const round of rounds.filter(({ number }) => number > printed && number < before)) {
        const line = showRoundInFull(round)
        if (line) print(line)
        printed = round.number
      }
      for (const warning of warnings.slice(warned)) printNotice(warning)
      warned = warnings.length
    }
    const result = await withProgress('steps', (progress) =>
      runTraining(folder, fields, {
        signal,
        report({ run, round, step, ...count }) {
          const { doing, unit } = TRAINING_STEPS[step]
          const line = round === undefined ? doing : `Round ${round}: ${doing.toLowerCase()}`
          if (line !== lastDoing) {
            progress.stop()
            printNewRounds(run, round ?? 0)
            progress.begin(line, unit)
          }
          lastDoing = line
          if (count.total > 0) progress.update(count)
        },
      }),
    ).catch((error) => {
      if (error instanceof Cancelled) printNotice('Run the same command again to resume.')
      throw error
    })
    printNewRounds(result)
    printResult(json ? makeJson(result) : showBest(result))
  },
})
