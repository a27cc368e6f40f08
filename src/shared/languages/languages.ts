export interface Language {
  /** The name of the language, in that language. */
  name: string
  /** Matches the language tags of the system or the browser, such as `zh-Hans-SG`, that select this language. */
  matches: RegExp
  /** Loads the catalogue, whose keys are message codes and, for text without a code, the English. */
  load?(): Promise<{ default: Record<string, string> }>
}

export const LANGUAGES: Record<string, Language> = {
  en: { name: 'English', matches: /^en\b/i },
  'zh-CN': { name: '简体中文', matches: /^zh\b/i, load: () => import('./zh-CN.json') },
}

/**
 * The pseudo-language, which no menu offers. It accents every letter of a message, so that untranslated text stands
 * out.
 */
export const PSEUDO = 'pseudo'

/**
 * Returns the `chosen` language if this release has it, or else the first match for a `preferred` tag, or else English.
 */
export function languageFor(chosen: string | undefined, preferred: readonly string[]): string {
  if (chosen && (chosen === PSEUDO || Object.hasOwn(LANGUAGES, chosen))) return chosen
  const matching = preferred.flatMap((tag) =>
    Object.keys(LANGUAGES).filter((code) => LANGUAGES[code].matches.test(tag)),
  )
  return matching[0] ?? 'en'
}
