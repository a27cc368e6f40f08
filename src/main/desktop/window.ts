import { BrowserWindow, nativeTheme, powerSaveBlocker, screen } from 'electron'
import { countOf, descriptorOf } from '../../shared/api/jobs'
import { PRODUCT } from '../../shared/product'
import { bundlePath } from '../bundle'
import type { JobRegistry } from '../jobs/registry'
import type { Settings } from '../services/settings'
import { PAGE_URL } from './page'

/** `setProgressBar` hides the bar for a value below 0. */
const NO_PROGRESS_BAR = -1
/** `setProgressBar` shows an indeterminate bar for a value above 1. */
const INDETERMINATE_PROGRESS = 2

/**
 * Shows the jobs' progress in the taskbar, and keeps the machine awake while a job runs. The screen may still sleep.
 */
export function trackJobProgress(registry: JobRegistry, window: BrowserWindow): void {
  let blocker: number | undefined
  registry.watch(() => {
    const running = registry.list().filter(({ status }) => status === 'running')
    if (running.length > 0) blocker ??= powerSaveBlocker.start('prevent-app-suspension')
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker)
      blocker = undefined
    }
    const finite = running.filter((job) => !descriptorOf(job).isEndless)
    const shares = finite.map(countOf).flatMap((count) => (count?.total ? count.done / count.total : []))
    if (!window.isDestroyed())
      window.setProgressBar(
        finite.length === 0
          ? NO_PROGRESS_BAR
          : shares.length === 0
            ? INDETERMINATE_PROGRESS
            : Math.min(...shares),
      )
  })
}

/** Opens the window where it last was, unless that place is no longer on a screen. */
export function openWindow(settings: Settings): BrowserWindow {
  const { window: last, preferences } = settings.value
  const area = last && screen.getDisplayMatching(last).workArea
  const isVisible =
    last &&
    area &&
    last.x + last.width > area.x + 50 &&
    last.x < area.x + area.width - 50 &&
    last.y >= area.y - 10 &&
    last.y < area.y + area.height - 50
  const isDark = preferences.theme === 'system' ? nativeTheme.shouldUseDarkColors : preferences.theme === 'dark'
  const window = new BrowserWindow({
    width: last?.width ?? 1360,
    height: last?.height ?? 880,
    ...(isVisible ? { x: last.x, y: last.y } : {}),
    minWidth: 1024,
    minHeight: 700,
    title: PRODUCT,
    icon: bundlePath('../../resources/icon.png'),
    backgroundColor: isDark ? '#14171c' : '#f4f5f7',
    webPreferences: {
      preload: bundlePath('../preload/preload.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (last?.isMaximized) window.maximize()
  window.on('close', () =>
    settings.update({ window: { ...window.getNormalBounds(), isMaximized: window.isMaximized() } }),
  )
  void window.loadURL(PAGE_URL)
  return window
}
