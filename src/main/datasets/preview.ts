import { type ExportPreview, type ExportSample, parseExportOptions } from '../../shared/datasets/options'
import { createExportPlan } from '../../shared/datasets/plan'
import { excerpt } from '../../shared/format'
import { COLUMN } from '../../shared/library/rows'
import { pointCount, type Shape, unpackShape } from '../../shared/rules/shape'
import type { TaskRunner } from '../jobs/pool'
import { type ArrayLayout, layoutOf, showArrays } from './arrays'
import { type ExportRequest, estimateExport, MAX_PREVIEW_POSITIONS, overlapOf } from './export'
import { CSV_COLUMNS, GAME_COLUMNS } from './game-rows'
import { partRequestFor } from './parts'

const SAMPLE_ROWS = 5
const SAMPLE_CHARACTERS = 4000

function rowsOf(jsonl: string, columns: string[]): ExportSample {
  const rows = jsonl
    .split('\n', SAMPLE_ROWS)
    .filter(Boolean)
    .map((line) => JSON.parse(line))
  return { kind: 'rows', columns, rows: rows.map((row) => columns.map((name) => excerpt(String(row[name])))) }
}

function arraysOf(shape: Shape, positions: number, otherBoards: number, layout: ArrayLayout): ExportSample {
  const arrays = showArrays(layout).map(([name, type, meaning]): [string, string, string] => [
    name,
    type.replace('X, Y, Z', shape.join(', ')).replace('P + 1', String(pointCount(shape) + 1)),
    meaning,
  ])
  return { kind: 'arrays', arrays, positions, otherBoards }
}

/** Computes what the Export screen shows before anything is written. The sample is produced by the real writers. */
export async function previewExport(
  request: ExportRequest,
  pool: TaskRunner,
  signal: AbortSignal,
): Promise<ExportPreview> {
  const { library } = request
  const options = parseExportOptions(request.fields)
  const { format } = options
  const plan = createExportPlan(library, request.rows, options)
  const estimate = await estimateExport(request, pool, signal, plan)
  const wins: ExportPreview['wins'] = {}
  const shapes = new Set<number>()
  let moves = 0
  for (const { split, rows } of plan.partitions) {
    const tally = wins[split] ?? { black: 0, white: 0, draw: 0 }
    wins[split] = tally
    for (const row of rows) {
      tally[library.winner(row)]++
      moves += library.get(row, COLUMN.moves)
      shapes.add(library.get(row, COLUMN.shape))
    }
  }

  async function sampleOf(partition: (typeof plan.partitions)[number]): Promise<ExportSample | undefined> {
    const { positions = 0 } = estimate
    if (format === 'npz')
      return arraysOf(unpackShape([...shapes][0]), positions, shapes.size - 1, layoutOf(options))
    const isText = format === 'tgn' || format === 'sgf'
    const part = partRequestFor(
      library,
      { ...partition, rows: partition.rows.slice(0, isText ? 1 : SAMPLE_ROWS) },
      options,
      0,
    )
    const { first } = await pool.run(
      'exportPart',
      { ...part, format: isText ? format : 'jsonl', returnsFirstFile: true },
      signal,
    )
    if (isText) return first && { kind: 'text', name: first.name, text: first.text.slice(0, SAMPLE_CHARACTERS) }
    return first && rowsOf(first.text, format === 'csv' ? CSV_COLUMNS : Object.keys(GAME_COLUMNS))
  }

  const overlap =
    moves <= MAX_PREVIEW_POSITIONS
      ? await overlapOf(library, plan, options, { signal, report() {} })
      : undefined
  return { ...estimate, overlap, wins, sample: plan.partitions[0] && (await sampleOf(plan.partitions[0])) }
}
