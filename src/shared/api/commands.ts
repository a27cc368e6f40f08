import { msg } from '../messages'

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
  newGame: { label: msg('New game…'), keys: 'Mod+N', menu: 'File' },
  open: { label: msg('Open file…'), keys: 'Mod+O', menu: 'File' },
  openFolder: { label: msg('Open folder…'), keys: 'Mod+Shift+O', menu: 'File' },
  save: { label: msg('Save'), keys: 'Mod+S', menu: 'File', startsGroup: true },
  saveAs: { label: msg('Save as…'), keys: 'Mod+Shift+S', menu: 'File' },
  savePng: { label: msg('Save view as PNG'), keys: 'Mod+E', menu: 'File' },
  saveSvg: { label: msg('Save slices as SVG'), keys: 'Mod+Shift+E', menu: 'File' },

  undo: { label: msg('Undo'), keys: 'Mod+Z', menu: 'Edit' },
  redo: { label: msg('Redo'), keys: 'Mod+Shift+Z', menu: 'Edit' },
  copy: { label: msg('Copy as TGN'), keys: 'Mod+C', menu: 'Edit', startsGroup: true },
  paste: { label: msg('Paste a game'), keys: 'Mod+V', menu: 'Edit' },
  typeMove: { label: msg('Type a move'), keys: 'M', menu: 'Edit', startsGroup: true },
  pass: { label: msg('Pass'), keys: 'P', menu: 'Edit' },
  resign: { label: msg('Resign'), keys: 'Shift+R', menu: 'Edit' },
  removeMove: { label: msg('Delete from this move on'), keys: 'Delete', menu: 'Edit' },
  makeMainLine: { label: msg('Make main line'), keys: 'Shift+M', menu: 'Edit' },
  copyLine: { label: msg('Copy this line as TGN'), keys: 'Shift+C', menu: 'Edit' },
  editPosition: { label: msg('Set up a position'), keys: 'E', menu: 'Edit', startsGroup: true },

  back: { label: msg('Previous move'), keys: 'Left', menu: 'Game' },
  forward: { label: msg('Next move'), keys: 'Right', menu: 'Game' },
  backTen: { label: msg('Ten moves back'), keys: 'Shift+Left', menu: 'Game' },
  forwardTen: { label: msg('Ten moves on'), keys: 'Shift+Right', menu: 'Game' },
  start: { label: msg('Go to the start'), keys: 'Home', menu: 'Game' },
  end: { label: msg('Go to the end'), keys: 'End', menu: 'Game' },
  autoplay: { label: msg('Autoplay'), keys: 'A', menu: 'Game' },
  previousVariation: { label: msg('Previous variation'), keys: 'Up', menu: 'Game', startsGroup: true },
  nextVariation: { label: msg('Next variation'), keys: 'Down', menu: 'Game' },
  previousGame: { label: msg('Previous game'), keys: 'PageUp', menu: 'Game' },
  nextGame: { label: msg('Next game'), keys: 'PageDown', menu: 'Game' },
  analysis: { label: msg('Analysis'), keys: 'Space', menu: 'Game', startsGroup: true },
  hint: { label: msg('Hint'), keys: 'H', menu: 'Game' },
  findPosition: { label: msg('Find this position in the Library'), keys: 'F', menu: 'Game' },
  generateHere: { label: msg('Generate games from here'), keys: 'Shift+G', menu: 'Game' },

  goToGenerate: { label: msg('Generate'), keys: 'Mod+1', menu: 'View' },
  goToLibrary: { label: msg('Library'), keys: 'Mod+2', menu: 'View' },
  goToInspect: { label: msg('Inspect'), keys: 'Mod+3', menu: 'View' },
  goToExport: { label: msg('Export'), keys: 'Mod+4', menu: 'View' },
  goToArena: { label: msg('Arena'), keys: 'Mod+5', menu: 'View' },
  goToModels: { label: msg('Models'), keys: 'Mod+7', menu: 'View' },
  goToJobs: { label: msg('Jobs'), keys: 'Mod+6', menu: 'View' },
  theme: { label: msg('Light or dark theme'), keys: 'Mod+Shift+L', menu: 'View', startsGroup: true },

  stones: { label: msg('Stones'), keys: '1', menu: 'Board' },
  areas: { label: msg('Areas'), keys: '2', menu: 'Board' },
  groups: { label: msg('Groups'), keys: '3', menu: 'Board' },
  nextSides: { label: msg('Both colours, apart, or one'), keys: 'B', menu: 'Board' },
  nextGroup: { label: msg('The next group alone'), keys: 'O', menu: 'Board' },
  territory: { label: msg('Territory'), keys: 'T', menu: 'Board', startsGroup: true },
  lastMove: { label: msg('Last move'), keys: 'L', menu: 'Board' },
  captures: { label: msg('Captures'), keys: 'C', menu: 'Board' },
  ko: { label: msg('Ko'), keys: 'K', menu: 'Board' },
  atari: { label: msg('Groups in atari'), keys: 'G', menu: 'Board' },
  numbers: { label: msg('Move numbers'), keys: 'N', menu: 'Board' },
  sliceAxis: { label: msg('Slice on the next axis'), keys: 'X', menu: 'Board', startsGroup: true },
  previousLayer: { label: msg('Focus the previous layer'), keys: '[', menu: 'Board' },
  nextLayer: { label: msg('Focus the next layer'), keys: ']', menu: 'Board' },
  peel: { label: msg('Cut a layer away'), keys: '.', menu: 'Board' },
  unpeel: { label: msg('Put a layer back'), keys: ',', menu: 'Board' },
  slicesFill: { label: msg('Slices fill the stage'), keys: 'Z', menu: 'Board' },
  spread: { label: msg('Spread the layers'), keys: 'S', menu: 'Board' },
  nextCamera: { label: msg('Next camera preset'), keys: 'V', menu: 'Board' },
  resetCamera: { label: msg('Reset the camera'), keys: 'R', menu: 'Board' },

  keys: { label: msg('List of keys'), keys: '?', menu: 'Help' },
} satisfies Record<string, Command>

export type CommandId = keyof typeof COMMANDS

/** In a text field, the keys of these keep their usual meaning. */
export const TEXT_COMMANDS: CommandId[] = ['undo', 'redo', 'copy', 'paste']

export const MENUS = ['File', 'Edit', 'Game', 'View', 'Board', 'Help'] as const

export const MENU_NAMES = {
  File: msg('File'),
  Edit: msg('Edit'),
  Game: msg('Game'),
  View: msg('View'),
  Board: msg('Board'),
  Help: msg('Help'),
}

export function commandsOf(menu: Command['menu']): [CommandId, Command][] {
  return (Object.entries(COMMANDS) as [CommandId, Command][]).filter(([, command]) => command.menu === menu)
}
