import { BLACK, EMPTY, WHITE } from '../rules/moves'
import { AXIS_NAMES, type Axis, type Point } from '../rules/shape'
import { measureArea, type Position } from '../rules/territory'
import { axisLabels } from './coordinates'
import { naturalAxis, pointInSlice, slicingOf } from './slices'

/**
 * Draws the board layer by layer, as text of at most `width` columns. X and O are stones, and x and o are territory.
 */
export function showBoard(position: Position, width = 80): string {
  const { shape, stones } = position
  const slicing = slicingOf(naturalAxis(shape))
  const owners = new Uint8Array(stones.length)
  measureArea(position, owners)
  const columns = [...axisLabels(shape[slicing.across])]
  const layers = [...axisLabels(shape[slicing.axis])].map((label, layer) => {
    const rows = [...axisLabels(shape[slicing.down])].map((rowLabel, row) => {
      const points = columns.map((_, column) => pointInSlice(shape, slicing, layer, column, row))
      return `${rowLabel} ${points.map((point) => (stones[point] ? '.XO' : '.xo.')[owners[point]]).join(' ')}`
    })
    const title = shape[slicing.axis] > 1 ? [`${AXIS_NAMES[slicing.axis]}=${label}`] : []
    return [...title, `  ${columns.join(' ')}`, ...rows]
  })
  const layerWidth = 2 * columns.length + 5
  const perRow = Math.max(1, Math.floor(width / layerWidth))
  const blocks: string[] = []
  for (let first = 0; first < layers.length; first += perRow) {
    const block = layers.slice(first, first + perRow)
    const lines = block[0].map((_, i) => block.map((layer) => layer[i].padEnd(layerWidth)).join(''))
    blocks.push(lines.map((line) => line.trimEnd()).join('\n'))
  }
  return blocks.join('\n\n')
}

export interface SvgOptions {
  title: string
  axis?: Axis
  territory?: boolean
  lastMove?: Point
}

const CELL = 24
const MARGIN = 20
const FILLS = { [BLACK]: '#17191e', [WHITE]: '#ffffff' } as Record<number, string>

function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
}

function svgText(x: number, y: number, text: string, attributes = 'text-anchor="middle"'): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escapeXml(text)}</text>`
}

/** Draws all the slices of a board as a self-contained SVG image. */
export function makeSvg(position: Position, options: SvgOptions): string {
  const { shape, stones } = position
  const { title, axis = naturalAxis(shape), territory = true, lastMove } = options
  const slicing = slicingOf(axis)
  const owners = new Uint8Array(stones.length)
  if (territory) measureArea(position, owners)
  const columns = [...axisLabels(shape[slicing.across])]
  const rows = [...axisLabels(shape[slicing.down])]
  const layerWidth = (columns.length + 2) * CELL
  const layerHeight = (rows.length + 2.5) * CELL
  const perRow = Math.min(
    shape[axis],
    Math.max(Math.ceil(Math.sqrt(shape[axis])), Math.floor(1000 / layerWidth)),
  )
  const centre = (index: number): number => (index + 0.5) * CELL

  const drawPoint = (point: Point, x: number, y: number): string => {
    const fill = FILLS[stones[point] || owners[point]]
    if (!fill) return ''
    const paint = `fill="${fill}" stroke="#17191e" stroke-width="0.75"`
    if (stones[point] === EMPTY) return `<rect x="${x - 4}" y="${y - 4}" width="8" height="8" ${paint}/>`
    const ring = `<circle cx="${x}" cy="${y}" r="5" fill="none" stroke="#e5484d" stroke-width="2"/>`
    return `<circle cx="${x}" cy="${y}" r="10.5" ${paint}/>${point === lastMove ? ring : ''}`
  }
  const layers = [...axisLabels(shape[axis])].map((label, layer) => {
    const left = MARGIN + CELL + (layer % perRow) * layerWidth
    const top = MARGIN + 3 * CELL + Math.floor(layer / perRow) * layerHeight
    const grid = [
      ...columns.map((_, i) => `M${centre(i)} ${centre(0)}V${centre(rows.length - 1)}`),
      ...rows.map((_, i) => `M${centre(0)} ${centre(i)}H${centre(columns.length - 1)}`),
    ]
    const points = rows.flatMap((_, row) =>
      columns.map((_, column) =>
        drawPoint(pointInSlice(shape, slicing, layer, column, row), centre(column), centre(row)),
      ),
    )
    return [
      `<g transform="translate(${left} ${top})">`,
      shape[axis] > 1 ? svgText(0, -CELL, `${AXIS_NAMES[axis]} = ${label}`, 'font-weight="bold"') : '',
      `<rect width="${columns.length * CELL}" height="${rows.length * CELL}" rx="4" fill="#dcbf8a"/>`,
      `<path d="${grid.join('')}" stroke="#8a7040"/>`,
      ...columns.map((text, i) => svgText(centre(i), -6, text)),
      ...rows.map((text, i) => svgText(-10, centre(i) + 4, text)),
      ...points,
      '</g>',
    ].join('')
  })
  const width = 2 * MARGIN + Math.max(perRow * layerWidth, 9 * title.length)
  const height = 2 * MARGIN + CELL + Math.ceil(shape[axis] / perRow) * layerHeight
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<title>${escapeXml(title)}</title>`,
    '<rect width="100%" height="100%" fill="#ffffff"/>',
    svgText(MARGIN, MARGIN + 10, title, 'font-size="15" font-weight="bold"'),
    ...layers,
    '</svg>\n',
  ].join('\n')
}
