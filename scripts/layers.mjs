// Makes the linter's rules on imports from the map at the top of docs/architecture.md, where the order stands once.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'

const MAP = 'docs/architecture.md'
/** What each side may not import at all. */
const FOREIGN = {
  shared: ['**/main/**', '**/renderer/**', 'electron', 'react'],
  main: ['**/renderer/**', 'electron'],
  renderer: ['**/main/**', 'electron'],
}
const USES_ELECTRON = 'src/main/desktop'
/** A screen may import a screen below it only through that one's public.ts, which exports no way to change its state. */
const SCREENS = ['jobs', 'generate', 'export', 'arena', 'models', 'library', 'inspect']
const OTHER_SCREENS = {
  group: SCREENS.flatMap((name) => [`../${name}/**`, `!../${name}/public`]),
  message: 'Send another screen a request with openScreen, or import from its public.ts.',
}
/** Of the current players' code, a frozen engine may import only the interfaces and plumbing that decide no move. */
const FROZEN = {
  group: [
    '../*',
    '../../playout/guided-*',
    ...['estimate', 'history', 'kinds', 'names', 'player', 'revisions', 'steps'].map((name) => `!../${name}`),
  ],
  message: 'A frozen engine keeps its own copy of whatever decides its moves.',
}

/** The rows of a side, from the top, each with the folders that begin its line. */
function rowsOf(side) {
  const [, lines] = new RegExp(`^src/${side}/.*\n((?: {2}.*\n)+)`, 'm').exec(readFileSync(MAP, 'utf8'))
  const rows = lines.match(/^(?: +\w+\/)+/gm).map((row) => row.match(/\w+/g))
  const unplaced = readdirSync(`src/${side}`, { withFileTypes: true }).find(
    (entry) => entry.isDirectory() && entry.name !== 'testing' && !rows.flat().includes(entry.name),
  )
  if (unplaced) throw new Error(`Give src/${side}/${unplaced.name} a row in ${MAP}.`)
  return rows
}

function ruleFor(files, denied, more = []) {
  const patterns = [{ group: denied, message: `Import only from the rows below: see ${MAP}.` }, ...more]
  return {
    includes: [files, '!**/*.test.ts'],
    linter: { rules: { style: { noRestrictedImports: { level: 'error', options: { patterns } } } } },
  }
}

function rulesFor(side) {
  const rows = rowsOf(side)
  const folders = rows.flatMap((row, depth) =>
    row.flatMap((folder) => {
      const path = `src/${side}/${folder}`
      const notBelow = rows.slice(0, depth + 1).flatMap((names) => names.filter((name) => name !== folder))
      const denied = [
        ...FOREIGN[side].filter((name) => name !== 'electron' || path !== USES_ELECTRON),
        // From a subfolder, the way to a neighbour is one step longer.
        ...notBelow.flatMap((name) => [`../${name}/**`, `../../${name}/**`]),
      ]
      const frozen = path === 'src/shared/players' ? [ruleFor(`${path}/legacy/**`, denied, [FROZEN])] : []
      const more = side === 'renderer' && SCREENS.includes(folder) ? [OTHER_SCREENS] : []
      return [ruleFor(`${path}/**`, denied, more), ...frozen]
    }),
  )
  return [ruleFor(`src/${side}/*`, FOREIGN[side]), ...folders]
}

writeFileSync('layers.generated.json', JSON.stringify({ overrides: Object.keys(FOREIGN).flatMap(rulesFor) }))
