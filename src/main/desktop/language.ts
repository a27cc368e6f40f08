import { app } from 'electron'
import { languageFor } from '../../shared/languages/languages'
import { type Translatable, type Translator, translate } from '../../shared/messages'

/** The language of the native menus and dialogs. Everything else in main stays in English. */
let current: { code: string; translator?: Translator } = { code: 'en' }

export function systemLanguages(): string[] {
  return [...app.getPreferredSystemLanguages(), app.getLocale()]
}

export function nativeLanguage(): string {
  return current.code
}

export function translateNatively(text: Translatable): string {
  return translate(text, current.translator)
}

export async function setNativeLanguage(chosen: string): Promise<void> {
  const next: typeof current = { code: languageFor(chosen, systemLanguages()) }
  current = next
  if (next.code !== 'en')
    next.translator = await (await import('../../shared/languages/translator')).loadTranslator(next.code)
}
