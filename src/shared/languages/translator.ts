import { setupI18n } from '@lingui/core'
import { compileMessage } from '@lingui/message-utils/compileMessage'
import { withoutContext } from '../english'
import { LANGUAGES, PSEUDO } from './languages'
import { inPseudo } from './pseudo'

/** It has English plurals, and no Latin letter in a date or a unit. */
const PSEUDO_LOCALE = 'el'

async function catalogueOf(code: string): Promise<Record<string, string>> {
  if (code !== PSEUDO) return (await LANGUAGES[code].load?.())?.default ?? {}
  const ids = Object.keys(await catalogueOf(Object.keys(LANGUAGES)[1]))
  return Object.fromEntries(ids.map((id) => [id, inPseudo(withoutContext(id))]))
}

/** A message is compiled when it is first used. One without a translation is in English. */
export async function loadTranslator(code: string): Promise<Translator> {
  const catalogue = new Map(Object.entries(await catalogueOf(code)))
  const locale = code === PSEUDO ? PSEUDO_LOCALE : code
  const i18n = setupI18n({ locale, messages: { [locale]: {} } })
  return {
    locale,
    ids: new Set(catalogue.keys()),
    format(id, values) {
      const text = catalogue.get(id) || withoutContext(id)
      if (!values) return text
      i18n.messages[id] ??= compileMessage(text)
      return i18n._(id, values)
    },
  }
}
