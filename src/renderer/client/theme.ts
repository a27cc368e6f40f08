import { persistInSettings } from './persisted'
import { useApp } from './store'

const theme = persistInSettings('theme')
const systemDark = matchMedia('(prefers-color-scheme: dark)')

export function applyTheme(): void {
  const isDark = theme.get() === 'system' ? systemDark.matches : theme.get() === 'dark'
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light'
  useApp.setState({ isDark })
}

export function followTheme(): void {
  systemDark.addEventListener('change', applyTheme)
  applyTheme()
}

/** When the user toggles back to the system's own theme, the window follows the system again. */
export function toggleTheme(): void {
  const wantsDark = !useApp.getState().isDark
  theme.set(wantsDark === systemDark.matches ? 'system' : wantsDark ? 'dark' : 'light')
  applyTheme()
}
