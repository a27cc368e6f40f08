import { MessageError } from '../errors'
import { excerpt } from '../format'
import { msg, translatable } from '../messages'
import type { Option } from '../options'

/**
 * The encodings that the user is offered, with their display names. Any other label of the WHATWG Encoding Standard is
 * accepted too.
 */
export const ENCODINGS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  gbk: translatable('GBK (Simplified Chinese)'),
  big5: translatable('Big5 (Traditional Chinese)'),
  shift_jis: translatable('Shift-JIS (Japanese)'),
  'euc-jp': translatable('EUC-JP (Japanese)'),
  'euc-kr': translatable('EUC-KR (Korean)'),
  'windows-1250': translatable('Windows-1250 (Central European)'),
  'windows-1251': translatable('Windows-1251 (Cyrillic)'),
  'koi8-r': translatable('KOI8-R (Cyrillic)'),
  'windows-1252': translatable('Windows-1252 (Western)'),
}

/** Other labels that Go programs write, in lower case and without punctuation. */
const ALIASES: Record<string, string> = {
  cp936: 'gbk',
  euccn: 'gbk',
  gb18030: 'gbk',
  cp950: 'big5',
  cp932: 'shift_jis',
  cp949: 'euc-kr',
  ms949: 'euc-kr',
  uhc: 'euc-kr',
  latin1: 'windows-1252',
  iso88591: 'windows-1252',
}

function normalizeLabel(label: string): string {
  return label.toLowerCase().replace(/[^a-z\d]/g, '')
}

/** The standard name for a label such as `SJIS` or `gb2312`, or undefined if it names no encoding. */
export function encodingNamed(label: string): string | undefined {
  const key = normalizeLabel(label)
  if (Object.hasOwn(ALIASES, key)) return ALIASES[key]
  try {
    return (
      Object.keys(ENCODINGS).find((name) => normalizeLabel(name) === key) ??
      new TextDecoder(label.trim()).encoding
    )
  } catch {
    return undefined
  }
}

export function showEncoding(name: string): string {
  return ENCODINGS[name] ?? name
}

export const ENCODING_OPTION = {
  describe: translatable(
    'Read the files in this encoding, in place of the one that they state or that is detected',
  ),
  example: 'gbk',
  parse(text: string): string {
    const name = encodingNamed(text)
    if (name) return name
    throw new MessageError(
      msg('encoding.unknown', '"{text}" is not an encoding, such as {choices}.', {
        text: excerpt(text),
        choices: Object.keys(ENCODINGS).join(', '),
      }),
    )
  },
} satisfies Option<string>
