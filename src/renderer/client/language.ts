import { create } from 'zustand'
import { languageFor, PSEUDO } from '../../shared/languages/languages'
import { loadTranslator } from '../../shared/languages/translator'
import { setTranslator } from '../../shared/messages'
import { bridge } from './api'
import { createLatestGuard } from './latest-guard'
import { persistInSettings, persistInTab } from './persisted'
import { useApp } from './store'

const preferredLanguage = persistInSettings('language')
const tabLanguage = persistInTab<string | null>('language', null)
export const useLanguage = create<string>(() => 'en')
const beginSwitch = createLatestGuard()

async function switchLanguage(code: string): Promise<void> {
  const isLatest = beginSwitch()
  const translator = await loadTranslator(code)
  if (!isLatest()) return
  setTranslator(translator)
  tabLanguage.set(code)
  document.documentElement.lang = code === PSEUDO ? 'en-XA' : code
  useLanguage.setState(code, true)
}

/**
 * Loads the language at start-up. A browser tab keeps its own language, whatever another tab has chosen since. The
 * desktop app takes the system's languages from main, so that the page agrees with the native menus.
 */
export function startLanguage(): Promise<void> {
  const { systemLanguages } = useApp.getState()
  const own = bridge ? undefined : tabLanguage.get()
  return switchLanguage(
    languageFor(own ?? preferredLanguage.get(), systemLanguages ?? navigator.languages),
  ).catch(() => switchLanguage('en'))
}

export async function chooseLanguage(code: string): Promise<void> {
  await switchLanguage(code)
  preferredLanguage.set(code)
}
