// Text that a person may read, in English or in a translation. It comes in three forms:
//
//   t('Open {name}', { name })                          A string in the current language, for showing at once.
//   translatable('Open')                                A fixed label, for `translate` to look up when it is shown.
//   msg('file.gone', '{path} is gone.', { path })       A `Message`: plain data that can be sent or stored.
//
// Templates use ICU MessageFormat, and Lingui formats them. docs/languages.md has the details.

import type { I18n } from '@lingui/core'

/** A message whose reader's language is not known yet. It survives JSON and structured cloning. */
export interface Message {
  /** A stable identifier, such as `file.gone`. Translations are looked up by it. */
  code: string
  /** The English, which is shown wherever the code has no translation. */
  template: string
  values?: MessageValues
}

/** A message, or a string: a label marked with `translatable`, or text that has no translation. */
export type Translatable = Message | string

/** An option that a message names. The command line shows its flag, and the window shows its label. */
export interface OptionName {
  option: string
  /** The value that the message is about. `false` stands for a switch that is turned off. */
  value?: string | false
  /** The option's label, where its form uses another one than `OPTION_LABELS` has. */
  label?: string
}

/** A value for a placeholder. An array is shown as a list. */
export type MessageValue = string | number | null | undefined | Message | OptionName | readonly Translatable[]
export type MessageValues = Record<string, MessageValue>

/** Everything that differs between two languages, or between the window and the command line. */
export interface Translator {
  /** The locale for `Intl`. */
  locale: string
  /** The template for a code or an English key, or undefined if the catalogue has none. */
  lookUp(key: string, english: string): string | undefined
  showOption(option: OptionName): string
  showList(items: string[]): string
}

/** The command-line flag of an option: `maxMoves` gives `--max-moves`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

/** The language of the command line, of files, and of the strings that programs read. */
const COMMAND_LINE: Translator = {
  locale: 'en',
  lookUp: (_key, english) => english,
  showOption({ option, value }) {
    if (value === false) return flagOf(option).replace('--', '--no-')
    return value === undefined ? flagOf(option) : `${flagOf(option)} ${value}`
  },
  showList: (items) => items.join(', '),
}

/** Only a page sets a translator. The main process writes files and serves many pages, so it stays in English. */
let current: Translator | undefined

export function setTranslator(translator: Translator | undefined): void {
  current = translator
}

export function currentTranslator(): Translator | undefined {
  return current
}

/** Each locale has one Lingui instance, which caches the templates that it has compiled. */
const formatters = new Map<string, I18n>()

/**
 * Lingui builds its parser as it loads, which would add a tenth to the run time of a short command. So it is loaded
 * on first use, with `require` because formatting is synchronous. The bundler resolves these calls, also for a page.
 */
function formatTemplate(template: string, values: Record<string, unknown>, locale: string): string {
  let i18n = formatters.get(locale)
  if (!i18n) {
    const { setupI18n }: typeof import('@lingui/core') = require('@lingui/core')
    i18n = setupI18n({ locale, messages: { [locale]: {} } })
    formatters.set(locale, i18n)
  }
  if (!i18n.messages[template]) {
    const {
      compileMessage,
    }: typeof import('@lingui/message-utils/compileMessage') = require('@lingui/message-utils/compileMessage')
    i18n.messages[template] = compileMessage(template)
  }
  return i18n._(template, values)
}

function showValue(value: MessageValue, translator: Translator): string | number | null | undefined {
  if (typeof value !== 'object' || value === null) return value
  if ('code' in value) return format(value, translator)
  if ('option' in value) return translator.showOption(value)
  return translator.showList(value.map((item) => (typeof item === 'string' ? item : format(item, translator))))
}

function format(message: Message, translator: Translator): string {
  const template = translator.lookUp(message.code, message.template)
  if (template === undefined) return format(message, COMMAND_LINE)
  if (!message.values) return template
  const values: Record<string, unknown> = {}
  for (const [name, value] of Object.entries(message.values)) {
    const shown = showValue(value, translator)
    // Lingui decodes \xNN and \uNNNN in its result, which would damage a path such as C:\x64.
    values[name] = typeof shown === 'string' ? shown.replace(/\\(?=[ux])/g, '\\x5c') : shown
  }
  return formatTemplate(template, values, translator.locale)
}

/** Creates a message. Nothing is formatted until the message is shown. */
export function msg(code: string, template: string, values?: MessageValues): Message {
  return values ? { code, template, values } : { code, template }
}

/** Names an option in a message, with a value if the message is about one: `--format npz`. */
export function optionName(option: string, value?: string | false): OptionName {
  return value === undefined ? { option } : { option, value }
}

/** Joins whole sentences into one text, and skips those that are missing. */
export function joinSentences(...sentences: (Translatable | false | null | undefined)[]): Translatable {
  const [opening = '', ...others] = sentences.filter((sentence): sentence is Translatable => Boolean(sentence))
  return others.reduce((first, second) => msg('text.sentences', '{first} {second}', { first, second }), opening)
}

/** Removes the suffix that tells two meanings of one English key apart, as in `Train|verb`. */
export function withoutContext(key: string): string {
  return key.replace(/\|\w+$/, '')
}

/** Formats a text in the current language, for showing at once. Its English is its key in the catalogues. */
export function t(english: string, values?: MessageValues): string {
  return format({ code: english, template: withoutContext(english), values }, current ?? COMMAND_LINE)
}

/** Marks a fixed label for the catalogues without translating it, like `N_` in gettext. */
export function translatable(english: string): string {
  return english
}

/** Wraps a label for use as a value of a message, where a plain string would never be translated. */
export function asMessage(label: string): Message {
  return { code: label, template: label }
}

/** Shows a message or a label in the current language. A string that is no label is returned as it is. */
export function translate<Text extends Translatable | null | undefined>(
  text: Text,
  translator: Translator = current ?? COMMAND_LINE,
): Exclude<Text, Translatable> | string {
  if (!text) return text as Exclude<Text, Translatable>
  return typeof text === 'string' ? (translator.lookUp(text, text) ?? text) : format(text, translator)
}

/** The English of a text, with options as flags, whatever the current language is. */
export function inEnglish<Text extends Translatable | null | undefined>(
  text: Text,
): Exclude<Text, Translatable> | string {
  return translate(text, COMMAND_LINE)
}

/**
 * The two keys in which data carries a text: `key` has the English, which programs read, and `keyMsg` has the
 * message, which a page translates. A page shows `data.keyMsg ?? data.key`, since older data has no message.
 */
export function withEnglish<Key extends string, Text extends Translatable | undefined>(
  key: Key,
  text: Text,
): Record<Key, Exclude<Text, Translatable> | string> & Partial<Record<`${Key}Msg`, Message>> {
  const fields = { [key]: inEnglish(text), ...(typeof text === 'object' && { [`${key}Msg`]: text }) }
  return fields as ReturnType<typeof withEnglish<Key, Text>>
}

/** A replacer for `JSON.stringify` that leaves only the English, for output that no page reads. */
export function omitMessages(key: string, value: unknown): unknown {
  return typeof value === 'object' && /^msg$|Msgs?$/.test(key) ? undefined : value
}

/** Runs `work` in English. A page uses it for text that goes into a file. */
export function withoutTranslating<Result>(work: () => Result): Result {
  const before = current
  current = undefined
  try {
    return work()
  } finally {
    current = before
  }
}
