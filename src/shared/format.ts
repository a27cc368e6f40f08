// Formats numbers, durations, dates and lists for people. A page formats them with `Intl`, in its own language. The
// main process writes the same English without `Intl`, whose first use would slow down a short command.

import { currentTranslator, joinSentences, type Translatable, t, translate } from './messages'

const formats = new Map<string, Intl.NumberFormat>()

function formatWithIntl(value: number, options: Intl.NumberFormatOptions): string | undefined {
  const locale = currentTranslator()?.locale
  if (!locale) return undefined
  const key = locale + JSON.stringify(options)
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, options)
  formats.set(key, format)
  return format.format(value)
}

/**
 * The page's locale, unless it is English. English keeps the symbols "s" and "h", where `Intl` writes "sec" and "hr".
 */
function nonEnglishLocale(): string | undefined {
  const locale = currentTranslator()?.locale
  return locale === 'en' ? undefined : locale
}

function digitsOf(digits: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: digits, maximumFractionDigits: digits }
}

function groupDigits(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function showCount(count: number): string {
  return formatWithIntl(Math.round(count) || 0, {}) ?? groupDigits(count)
}

/** Shows a count in about four characters on a page, such as `1.2K`. */
export function showShortCount(count: number): string {
  return formatWithIntl(count, { notation: 'compact' }) ?? groupDigits(count)
}

export function showDecimal(value: number, digits: number): string {
  return formatWithIntl(value, { ...digitsOf(digits), useGrouping: false }) ?? value.toFixed(digits)
}

/** Shows a count with an English noun, for the command line. Text in the window uses an ICU plural instead. */
export function showCounted(count: number, singular: string, plural = `${singular}s`): string {
  return `${showCount(count)} ${count === 1 ? singular : plural}`
}

export function showShare(part: number, whole = 1): string {
  if (whole === 0) return showShare(0)
  return (
    formatWithIntl(part / whole, { style: 'percent', ...digitsOf(1) }) ??
    `${((100 * part) / whole).toFixed(1)}%`
  )
}

/** Shows a whole percentage, for an estimate such as a win rate, whose decimals would mean nothing. */
export function showRoughShare(share: number): string {
  const percent = Math.round(100 * share) || 0
  return formatWithIntl(percent / 100, { style: 'percent' }) ?? `${percent}%`
}

export function showSigned(value: number): string {
  return value > 0 ? `+${value}` : String(value)
}

/** Shows the komi as a term that is added to White's area, such as `+ 6.5`. */
export function showKomiTerm(komi: number): string {
  return `${komi < 0 ? '−' : '+'} ${Math.abs(komi)}`
}

export function showRate(perSecond: number): string {
  return perSecond < 10 ? showDecimal(perSecond, 1) : showCount(perSecond)
}

const SYMBOLS = {
  second: 's',
  minute: 'min',
  hour: 'h',
  day: 'days',
  byte: 'bytes',
  kilobyte: 'kB',
  megabyte: 'MB',
  gigabyte: 'GB',
  terabyte: 'TB',
}

function showAmount(value: number, unit: keyof typeof SYMBOLS, digits = 0): string {
  const foreign = nonEnglishLocale() && formatWithIntl(value, { style: 'unit', unit, ...digitsOf(digits) })
  return foreign || `${unit === 'day' ? showCount(value) : showDecimal(value, digits)} ${SYMBOLS[unit]}`
}

export function showDuration(seconds: number): string {
  if (seconds < 10) return showAmount(seconds, 'second', 1)
  const whole = Math.round(seconds)
  if (whole < 60) return showAmount(whole, 'second')
  const parts =
    whole < 3600
      ? [showAmount(Math.floor(whole / 60), 'minute'), showAmount(whole % 60, 'second')]
      : [showAmount(Math.floor(whole / 3600), 'hour'), showAmount(Math.floor((whole % 3600) / 60), 'minute')]
  const locale = nonEnglishLocale()
  return locale ? new Intl.ListFormat(locale, { type: 'unit', style: 'narrow' }).format(parts) : parts.join(' ')
}

function roundedDuration(seconds: number): string {
  if (seconds < 50)
    return showAmount(seconds < 10 ? Math.round(seconds) : 5 * Math.round(seconds / 5), 'second')
  if (seconds < 5400) return showAmount(Math.round(seconds / 60), 'minute')
  const hours = Math.round(seconds / 3600)
  return hours < 48 ? showAmount(hours, 'hour') : showAmount(Math.round(hours / 24), 'day')
}

/** Shows an estimated duration, rounded so that it does not look exact. */
export function showRoughDuration(seconds: number): string {
  return seconds < 1
    ? t('under {time}', { time: showAmount(1, 'second') })
    : t('about {time}', { time: roundedDuration(seconds) })
}

export function showBytes(bytes: number): string {
  const units = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'] as const
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3))
  const value = bytes / 1000 ** power
  return showAmount(value, units[power], power > 0 && value < 100 ? 1 : 0)
}

export function showList(items: readonly string[]): string {
  return currentTranslator()?.showList([...items]) ?? items.join(', ')
}

export function showAlternatives(items: readonly string[]): string {
  const locale = nonEnglishLocale()
  return locale ? new Intl.ListFormat(locale, { type: 'disjunction' }).format(items) : items.join(' or ')
}

/** Joins whole sentences in the current language, and skips those that are missing. */
export function showSentences(...sentences: (Translatable | false | null | undefined)[]): string {
  return translate(joinSentences(...sentences))
}

/** Shortens text from a file or a bot for a one-line message, and replaces control characters with spaces. */
export function excerpt(text: string, length = 40): string {
  return (text.length > length ? `${text.slice(0, length)}…` : text).replace(/\p{Cc}/gu, ' ')
}

/** Shows a date and a time in the local time zone, to the minute. */
export function showDateTime(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString(nonEnglishLocale() ?? 'en-GB', {
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
  })
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path
}
