// The YAML at the top of an export's card, by huggingface.co/docs/hub/datasets-manual-configuration. Without it,
// `load_dataset` guesses at the data files, and takes the manifest for one.

import { filePatternOf } from '../../shared/datasets/loader'
import { type ExportOptions, type ExportResult, SPLITS } from '../../shared/datasets/options'
import { CSV_COLUMNS, GAME_COLUMNS } from './game-rows'

const DTYPES = { STRING: 'string', INT32: 'int32', INT64: 'int64', DOUBLE: 'float64', BOOLEAN: 'bool' }

/** Text has no types of its own: a guess would take the point `000` for a number, and differ from part to part. */
function typesOf({ format }: ExportOptions): string[] {
  if (format !== 'csv' && format !== 'jsonl') return []
  const names = format === 'csv' ? CSV_COLUMNS : Object.keys(GAME_COLUMNS)
  return [
    ...(format === 'csv' ? ['  keep_default_na: false'] : []),
    '  features:',
    ...names.flatMap((name) => [`  - name: ${name}`, `    dtype: ${DTYPES[GAME_COLUMNS[name].type]}`]),
  ]
}

/** A split with no game is left out, since a pattern that matches nothing is an error. */
export function makeHubHeader(options: ExportOptions, { splits }: ExportResult): string {
  const pattern = filePatternOf(options.format)
  const files = options.split
    ? SPLITS.filter((split) => splits[split]).map((split) => [split, `${split}/${pattern}`])
    : [['train', pattern]]
  return [
    '---',
    'configs:',
    '- config_name: default',
    '  data_files:',
    ...files.flatMap(([split, path]) => [`  - split: ${split}`, `    path: "${path}"`]),
    ...typesOf(options),
    '---',
  ].join('\n')
}
