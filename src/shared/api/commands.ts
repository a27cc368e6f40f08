import { translatable } from '../messages'

export interface Command {
  label: string
  /** The keyboard shortcut. `Mod` stands for Ctrl, or for Command on a Mac. */
  keys?: string
  menu: 'File' | 'Edit' | 'Game' | 'Board' | 'View' | 'Help'
  /** Whether the menu has a separator above this command. */
  startsGroup?: boolean
}

/** Every command with a shortcut or a menu entry. The menus, tooltips and list of shortcuts are built from it. */
export const COMMANDS = {
  newGame: { label: translatable('New game…'), keys: 'Mod+N', menu: 'File' },
  open: { label: translatable('Open file…'), keys: 'Mod+O', menu: 'File' },
  openFolder: { label: translatable('Open folder…'), keys: 'Mod+Shift+O', menu: 'File' },
  save: { label: translatable('Save'), keys: 'Mod+S', menu: 'File', startsGroup: true },
  saveAs: { label: translatable('Save as…'), keys: 'Mod+Shift+S', menu: 'File' },
  savePng: { label: translatable('Save view as PNG'), keys: 'Mod+E', menu: 'File' },
  saveSvg: { label: translatable('Save slices as SVG'), keys: 'Mod+Shift+E', menu: 'File' },

  undo: { label: translatable('Undo'), keys: 'Mod+Z', menu: 'Edit' },
  redo: { label: translatable('Redo'), keys: 'Mod+Shift+Z', menu: 'Edit' },
  copy: { label: translatable('Copy as TGN'), keys: 'Mod+C', menu: 'Edit', startsGroup: true },
  paste: { label: translatable('Paste a game'), keys: 'Mod+V', menu: 'Edit' },
  typeMove: { label: translatable('Type a move'), keys: 'M', menu: 'Edit', startsGroup: true },
  pass: { label: translatable('Pass'), keys: 'P', menu: 'Edit' },
  resign: { label: translatable('Resign'), keys: 'Shift+R', menu: 'Edit' },
  removeMove: { label: translatable('Delete from this move on'), keys: 'Delete', menu: 'Edit' },
  makeMainLine: { label: translatable('Make main line'), keys: 'Shift+M', menu: 'Edit' },
  copyLine: { label: translatable('Copy this line as TGN'), keys: 'Shift+C', menu: 'Edit' },
  editPosition: { label: translatable('Set up a position'), keys: 'E', menu: 'Edit', startsGroup: true },

  back: { label: translatable('Previous move'), keys: 'Left', menu: 'Game' },
  forward: { label: translatable('Next move'), keys: 'Right', menu: 'Game' },
  backTen: { label: translatable('Ten moves back'), keys: 'Shift+Left', menu: 'Game' },
  forwardTen: { label: translatable('Ten moves on'), keys: 'Shift+Right', menu: 'Game' },
  start: { label: translatable('Go to the start'), keys: 'Home', menu: 'Game' },
  end: { label: translatable('Go to the end'), keys: 'End', menu: 'Game' },
  autoplay: { label: translatable('Autoplay'), keys: 'A', menu: 'Game' },
  previousVariation: { label: translatable('Previous variation'), keys: 'Up', menu: 'Game', startsGroup: true },
  nextVariation: { label: translatable('Next variation'), keys: 'Down', menu: 'Game' },
  previousGame: { label: translatable('Previous game'), keys: 'PageUp', menu: 'Game' },
  nextGame: { label: translatable('Next game'), keys: 'PageDown', menu: 'Game' },
  analysis: { label: translatable('Analysis'), keys: 'Space', menu: 'Game', startsGroup: true },
  hint: { label: translatable('Hint'), keys: 'H', menu: 'Game' },
  findPosition: { label: translatable('Find this position in the Library'), keys: 'F', menu: 'Game' },
  generateHere: { label: translatable('Generate games from here'), keys: 'Shift+G', menu: 'Game' },

  goToGenerate: { label: translatable('Generate'), keys: 'Mod+1', menu: 'View' },
  goToLibrary: { label: translatable('Library'), keys: 'Mod+2', menu: 'View' },
  goToInspect: { label: translatable('Inspect'), keys: 'Mod+3', menu: 'View' },
  goToExport: { label: translatable('Export'), keys: 'Mod+4', menu: 'View' },
  goToArena: { label: translatable('Arena'), keys: 'Mod+5', menu: 'View' },
  goToModels: { label: translatable('Models'), keys: 'Mod+7', menu: 'View' },
  goToJobs: { label: translatable('Jobs'), keys: 'Mod+6', menu: 'View' },
  theme: { label: translatable('Light or dark theme'), keys: 'Mod+Shift+L', menu: 'View', startsGroup: true },

  stones: { label: translatable('Stones'), keys: '1', menu: 'Board' },
  areas: { label: translatable('Areas'), keys: '2', menu: 'Board' },
  groups: { label: translatable('Groups'), keys: '3', menu: 'Board' },
  nextSides: { label: translatable('Show both colours, each apart, or one'), keys: 'B', menu: 'Board' },
  nextGroup: { label: translatable('Isolate the next group'), keys: 'O', menu: 'Board' },
  territory: { label: translatable('Territory'), keys: 'T', menu: 'Board', startsGroup: true },
  lastMove: { label: translatable('Last move'), keys: 'L', menu: 'Board' },
  captures: { label: translatable('Captures'), keys: 'C', menu: 'Board' },
  ko: { label: translatable('Ko'), keys: 'K', menu: 'Board' },
  atari: { label: translatable('Groups in atari'), keys: 'G', menu: 'Board' },
  numbers: { label: translatable('Move numbers'), keys: 'N', menu: 'Board' },
  sliceAxis: { label: translatable('Slice on the next axis'), keys: 'X', menu: 'Board', startsGroup: true },
  previousLayer: { label: translatable('Focus the previous layer'), keys: '[', menu: 'Board' },
  nextLayer: { label: translatable('Focus the next layer'), keys: ']', menu: 'Board' },
  peel: { label: translatable('Cut a layer away'), keys: '.', menu: 'Board' },
  unpeel: { label: translatable('Put a layer back'), keys: ',', menu: 'Board' },
  slicesFill: { label: translatable('Slices fill the view'), keys: 'Z', menu: 'Board' },
  spread: { label: translatable('Spread the layers'), keys: 'S', menu: 'Board' },
  nextCamera: { label: translatable('Next camera preset'), keys: 'V', menu: 'Board' },
  resetCamera: { label: translatable('Reset the camera'), keys: 'R', menu: 'Board' },

  keys: { label: translatable('Keyboard shortcuts'), keys: '?', menu: 'Help' },
} satisfies Record<string, Command>

export type CommandId = keyof typeof COMMANDS

/** While a text field has the focus, the shortcuts of these commands edit its text instead. */
export const TEXT_COMMANDS: CommandId[] = ['undo', 'redo', 'copy', 'paste']

export const MENUS = ['File', 'Edit', 'Game', 'View', 'Board', 'Help'] as const

export const MENU_NAMES = {
  File: translatable('File'),
  Edit: translatable('Edit'),
  Game: translatable('Game'),
  View: translatable('View'),
  Board: translatable('Board'),
  Help: translatable('Help'),
}

export function commandsOf(menu: Command['menu']): [CommandId, Command][] {
  return (Object.entries(COMMANDS) as [CommandId, Command][]).filter(([, command]) => command.menu === menu)
}
