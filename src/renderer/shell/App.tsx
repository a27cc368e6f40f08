import {
  Box,
  BrainCircuit,
  Dices,
  Keyboard,
  LibraryBig,
  ListChecks,
  type LucideIcon,
  Moon,
  PackageOpen,
  Sun,
  Swords,
} from 'lucide-react'
import { Tooltip } from 'radix-ui'
import { type ComponentType, lazy, type ReactNode, Suspense } from 'react'
import logo from '../../../resources/icon.svg'
import { COMMANDS, type CommandId } from '../../shared/api/commands'
import { t, translate } from '../../shared/messages'
import { ArenaScreen } from '../arena/ArenaScreen'
import { bridge } from '../client/api'
import { CommandButton } from '../client/CommandButton'
import { showKeys, useCommands } from '../client/commands'
import { DialogHost, openDialog } from '../client/dialogs'
import { useLanguage } from '../client/language'
import { currentScreen, openScreen, type Screen } from '../client/navigation'
import { useApp } from '../client/store'
import { toggleTheme } from '../client/theme'
import { ExportScreen } from '../export/ExportScreen'
import { GenerateScreen } from '../generate/GenerateScreen'
import { InspectScreen } from '../inspect/InspectScreen'
import { startNewGame } from '../inspect/NewGame'
import { useInspect } from '../inspect/store'
import { JobsScreen } from '../jobs/JobsScreen'
import { LibraryScreen } from '../library/LibraryScreen'
import { keepFocus, Tip } from '../ui/Button'
import { ErrorBoundary } from '../ui/Notice'
import { PageMenu } from './PageMenu'
import { ShortcutList } from './ShortcutList'
import { StatusBar, Toasts } from './StatusBar'
import { findShownPosition, openPasted, pickAndOpen, useWindowEvents } from './window-events'

const ModelsScreen = lazy(async () => ({ default: (await import('../models/ModelsScreen')).ModelsScreen }))

const SCREENS: Record<Screen, { command: CommandId; icon: LucideIcon; View: ComponentType }> = {
  generate: { command: 'goToGenerate', icon: Dices, View: GenerateScreen },
  library: { command: 'goToLibrary', icon: LibraryBig, View: LibraryScreen },
  inspect: { command: 'goToInspect', icon: Box, View: InspectScreen },
  export: { command: 'goToExport', icon: PackageOpen, View: ExportScreen },
  arena: { command: 'goToArena', icon: Swords, View: ArenaScreen },
  models: { command: 'goToModels', icon: BrainCircuit, View: ModelsScreen },
  jobs: { command: 'goToJobs', icon: ListChecks, View: JobsScreen },
}
const SCREEN_NAMES = Object.keys(SCREENS) as Screen[]

function Rail({ current }: { current: Screen }): ReactNode {
  const isDark = useApp((state) => state.isDark)
  return (
    <nav className="rail" aria-label={t('Screens')}>
      <img src={logo} alt="Trigo Workbench" />
      {SCREEN_NAMES.map((screen) => {
        const { command, icon: Icon } = SCREENS[screen]
        return (
          <Tip key={screen} text={COMMANDS[command].label} keys={showKeys(command)} side="right">
            <button
              type="button"
              className="rail-item"
              aria-current={screen === current && 'page'}
              onMouseDown={keepFocus}
              onClick={() => openScreen(screen)}
            >
              <Icon />
              {translate(COMMANDS[command].label)}
            </button>
          </Tip>
        )
      })}
      <div className="rail-foot">
        {!bridge && <PageMenu />}
        <CommandButton command="theme" icon={isDark ? Sun : Moon} />
        <CommandButton command="keys" icon={Keyboard} />
      </div>
    </nav>
  )
}

export function App(): ReactNode {
  const screen = currentScreen.use()
  const { View } = SCREENS[screen]
  // A change of language remounts the screen. Like a change of screen, that loses no persisted state.
  const language = useLanguage()
  const hasGame = useInspect((state) => state.location !== null)
  useWindowEvents()
  useCommands({
    ...Object.fromEntries(SCREEN_NAMES.map((name) => [SCREENS[name].command, () => openScreen(name)])),
    newGame: startNewGame,
    open: () => pickAndOpen('open'),
    openFolder: () => pickAndOpen('folder'),
    paste: async () => openPasted(await navigator.clipboard.readText()),
    ...(screen === 'inspect' && hasGame && { findPosition: findShownPosition }),
    theme: toggleTheme,
    keys: () => openDialog(t('Shortcuts'), (finish) => <ShortcutList close={() => finish(null)} />, true),
  })
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <div key={language} className="app">
        <Rail current={screen} />
        <main>
          <ErrorBoundary key={screen}>
            <Suspense>
              <View />
            </Suspense>
          </ErrorBoundary>
        </main>
        <StatusBar />
      </div>
      <Toasts />
      <DialogHost />
    </Tooltip.Provider>
  )
}
