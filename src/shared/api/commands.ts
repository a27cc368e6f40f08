export interface Command {
  label: string
  /** `Mod` is Ctrl, or Command on a Mac. */
  keys?: string
  menu: 'File' | 'Edit' | 'Game' | 'Board' | 'View' | 'Help'
  /** A line goes above it in the menu. */
  startsGroup?: boolean
}

/** Everything that has a key or a menu entry. The menus, the tooltips and the list of keys all come from here. */
export const COMMANDS = {
  newGame: { label: 'New game…', keys: 'Mod+N', menu: 'File' },
  open: { label: 'Open file…', keys: 'Mod+O', menu: 'File' },
  openFolder: { label: 'Open folder…', keys: 'Mod+Shift+O', menu: 'File' },
  save: { label: 'Save', keys: 'Mod+S', menu: 'File', startsGroup: true },
  saveAs: { label: 'Save as…', keys: 'Mod+Shift+S', menu: 'File' },
  savePng: { label: 'Save view as PNG', keys: 'Mod+E', menu: 'File' },
  saveSvg: { label: 'Save slices as SVG', keys: 'Mod+Shift+E', menu: 'File' },

  undo: { label: 'Undo', keys: 'Mod+Z', menu: 'Edit' },
  redo: { label: 'Redo', keys: 'Mod+Shift+Z', menu: 'Edit' },
  copy: { label: 'Copy as TGN', keys: 'Mod+C', menu: 'Edit', startsGroup: true },
  paste: { label: 'Paste a game', keys: 'Mod+V', menu: 'Edit' },
  typeMove: { label: 'Type a move', keys: 'M', menu: 'Edit', startsGroup: true },
  pass: { label: 'Pass', keys: 'P', menu: 'Edit' },
  resign: { label: 'Resign', keys: 'Shift+R', menu: 'Edit' },
  removeMove: { label: 'Delete from this move on', keys: 'Delete', menu: 'Edit' },
  makeMainLine: { label: 'Make main line', keys: 'Shift+M', menu: 'Edit' },
  copyLine: { label: 'Copy this line as TGN', keys: 'Shift+C', menu: 'Edit' },
  editPosition: { label: 'Set up a position', keys: 'E', menu: 'Edit', startsGroup: true },

  back: { label: 'Previous move', keys: 'Left', menu: 'Game' },
  forward: { label: 'Next move', keys: 'Right', menu: 'Game' },
  backTen: { label: 'Ten moves back', keys: 'Shift+Left', menu: 'Game' },
  forwardTen: { label: 'Ten moves on', keys: 'Shift+Right', menu: 'Game' },
  start: { label: 'Go to the start', keys: 'Home', menu: 'Game' },
  end: { label: 'Go to the end', keys: 'End', menu: 'Game' },
  autoplay: { label: 'Autoplay', keys: 'A', menu: 'Game' },
  previousVariation: { label: 'Previous variation', keys: 'Up', menu: 'Game', startsGroup: true },
  nextVariation: { label: 'Next variation', keys: 'Down', menu: 'Game' },
  previousGame: { label: 'Previous game', keys: 'PageUp', menu: 'Game' },
  nextGame: { label: 'Next game', keys: 'PageDown', menu: 'Game' },
  analysis: { label: 'Analysis', keys: 'Space', menu: 'Game', startsGroup: true },
  hint: { label: 'Hint', keys: 'H', menu: 'Game' },
  findPosition: { label: 'Find this position in the Library', keys: 'F', menu: 'Game' },
  generateHere: { label: 'Generate games from here', keys: 'Shift+G', menu: 'Game' },

  goToGenerate: { label: 'Generate', keys: 'Mod+1', menu: 'View' },
  goToLibrary: { label: 'Library', keys: 'Mod+2', menu: 'View' },
  goToInspect: { label: 'Inspect', keys: 'Mod+3', menu: 'View' },
  goToExport: { label: 'Export', keys: 'Mod+4', menu: 'View' },
  goToArena: { label: 'Arena', keys: 'Mod+5', menu: 'View' },
  goToModels: { label: 'Models', keys: 'Mod+7', menu: 'View' },
  goToJobs: { label: 'Jobs', keys: 'Mod+6', menu: 'View' },
  theme: { label: 'Light or dark theme', keys: 'Mod+Shift+L', menu: 'View', startsGroup: true },

  stones: { label: 'Stones', keys: '1', menu: 'Board' },
  areas: { label: 'Areas', keys: '2', menu: 'Board' },
  groups: { label: 'Groups', keys: '3', menu: 'Board' },
  nextSides: { label: 'Both colours, apart, or one', keys: 'B', menu: 'Board' },
  nextGroup: { label: 'The next group alone', keys: 'O', menu: 'Board' },
  territory: { label: 'Territory', keys: 'T', menu: 'Board', startsGroup: true },
  lastMove: { label: 'Last move', keys: 'L', menu: 'Board' },
  captures: { label: 'Captures', keys: 'C', menu: 'Board' },
  ko: { label: 'Ko', keys: 'K', menu: 'Board' },
  atari: { label: 'Groups in atari', keys: 'G', menu: 'Board' },
  numbers: { label: 'Move numbers', keys: 'N', menu: 'Board' },
  sliceAxis: { label: 'Slice on the next axis', keys: 'X', menu: 'Board', startsGroup: true },
  previousLayer: { label: 'Focus the previous layer', keys: '[', menu: 'Board' },
  nextLayer: { label: 'Focus the next layer', keys: ']', menu: 'Board' },
  peel: { label: 'Cut a layer away', keys: '.', menu: 'Board' },
  unpeel: { label: 'Put a layer back', keys: ',', menu: 'Board' },
  slicesFill: { label: 'Slices fill the stage', keys: 'Z', menu: 'Board' },
  spread: { label: 'Spread the layers', keys: 'S', menu: 'Board' },
  nextCamera: { label: 'Next camera preset', keys: 'V', menu: 'Board' },
  resetCamera: { label: 'Reset the camera', keys: 'R', menu: 'Board' },

  keys: { label: 'List of keys', keys: '?', menu: 'Help' },
} satisfies Record<string, Command>

export type CommandId = keyof typeof COMMANDS

/** In a text field, the keys of these keep their usual meaning. */
export const TEXT_COMMANDS: CommandId[] = ['undo', 'redo', 'copy', 'paste']

export const MENUS = ['File', 'Edit', 'Game', 'View', 'Board', 'Help'] as const

export function commandsOf(menu: Command['menu']): [CommandId, Command][] {
  return (Object.entries(COMMANDS) as [CommandId, Command][]).filter(([, command]) => command.menu === menu)
}
