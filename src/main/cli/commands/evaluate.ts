import { UNUSED_IN_EVALUATE } from '../../../shared/api/unused-options'
import { EVALUATE_OPTIONS } from '../../../shared/evaluation/options'
import { EVALUATION_STEPS } from '../../../shared/evaluation/report'
import { runEvaluation } from '../../evaluation/evaluate'
import { defineSubcommand, JSON_OPTION } from '../command'
import { showEvaluation } from '../evaluations'
import { withProgress } from '../output'
import { AT_OPTION, FILTER_NAMES, withPositionRead } from '../selection'
import { makeJson, printResult } from '../terminal'

export const command = defineSubcommand({
  positionals: { usage: 'PLAYER…', min: 1 },
  example: './model.onnx net --on dataset --ladder',
  options: { ...EVALUATE_OPTIONS, ...AT_OPTION, ...JSON_OPTION },
  groups: {
    'Measuring on games': ['on', 'split', 'sample', 'exact', 'encoding'],
    'Filters (with --on)': FILTER_NAMES,
    'Measuring on the Elo ladder': ['ladder', 'board', 'games', 'komi', 'output'],
    Players: ['seed', 'moveTime', 'runtime'],
  },
  unused: UNUSED_IN_EVALUATE,
  async run({ fields, positionals, json, signal }) {
    let lastStep = 'reading'
    const report = await withProgress('files', (progress) =>
      runEvaluation(positionals, withPositionRead(fields), {
        signal,
        report({ step, ...count }) {
          if (step !== lastStep) progress.begin(EVALUATION_STEPS[step].doing, EVALUATION_STEPS[step].unit)
          lastStep = step
          if (count.total > 0) progress.update(count)
        },
      }),
    )
    printResult(json ? makeJson(report) : showEvaluation(report))
  },
})
