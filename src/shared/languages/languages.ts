export interface Language {
  /** In the language itself. */
  name: string
  /** Of the system's and the browser's tags. */
  matches: RegExp
  /** Translations by their English. */
  load?(): Promise<{ default: Record<string, string> }>
}

export const LANGUAGES: Record<string, Language> = {
  en: { name: 'English', matches: /^en\b/i },
  'zh-CN': { name: '简体中文', matches: /^zh\b/i, load: () => import('./zh-CN.json') },
}

/** No menu offers it. It has every message in other letters, so that a text which is none stands out. */
export const PSEUDO = 'pseudo'

/** The `chosen` one if this release has it, and otherwise the first that suits one of the user's own. */
export function languageFor(chosen: string | undefined, preferred: readonly string[]): string {
  if (chosen && (chosen === PSEUDO || Object.hasOwn(LANGUAGES, chosen))) return chosen
  const suiting = preferred.flatMap((tag) =>
    Object.keys(LANGUAGES).filter((code) => LANGUAGES[code].matches.test(tag)),
  )
  return suiting[0] ?? 'en'
}
