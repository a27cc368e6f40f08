import {
  asMessage,
  flagOf,
  msg,
  type OptionName,
  type Translator,
  translatable,
  translate,
  withoutContext,
} from '../messages'
import { LANGUAGES, PSEUDO } from './languages'
import { OPTION_LABELS } from './option-labels'
import { inPseudo } from './pseudo'

/** The pseudo-language borrows Greek's locale, which has English plurals and no Latin letters in dates or units. */
const PSEUDO_LOCALE = 'el'

async function loadCatalogue(code: string): Promise<Map<string, string>> {
  return new Map(Object.entries((await LANGUAGES[code].load?.())?.default ?? {}))
}

async function loadLookUp(code: string): Promise<Translator['lookUp']> {
  if (code === 'en') return (_key, english) => english
  if (code === PSEUDO) {
    // Every real catalogue has the same keys, so any of them tells a label from other text.
    const keys = await loadCatalogue(Object.keys(LANGUAGES)[1])
    return (key, english) => (keys.has(key) ? inPseudo(withoutContext(english)) : undefined)
  }
  const catalogue = await loadCatalogue(code)
  return (key) => catalogue.get(key) || undefined
}

function showOption({ option, value, label: own }: OptionName, translator: Translator): string {
  const label = translate(own ?? OPTION_LABELS[option] ?? flagOf(option), translator)
  return translate(
    value === undefined
      ? msg('option.label', '“{label}”', { label })
      : msg('option.labelWithValue', '“{label}: {value}”', {
          label,
          value: value === false ? asMessage(translatable('no')) : value,
        }),
    translator,
  )
}

/** Loads a language for the window, where options go by their labels. */
export async function loadTranslator(code: string): Promise<Translator> {
  const locale = code === PSEUDO ? PSEUDO_LOCALE : code
  const translator: Translator = {
    locale,
    lookUp: await loadLookUp(code),
    showOption: (option) => showOption(option, translator),
    showList: (items) =>
      locale === 'en' ? items.join(', ') : new Intl.ListFormat(locale, { style: 'narrow' }).format(items),
  }
  return translator
}
