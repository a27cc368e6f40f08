const WIDE = /[、。「-】〔〕！-～]/g
const PUNCTUATION: Record<string, string> = {
  '、': ',',
  '。': '.',
  '「': '“',
  '」': '”',
  '『': '“',
  '』': '”',
  '【': '[',
  '】': ']',
  '〔': '[',
  '〕': ']',
}
/** The distance from a full-width form's code point to that of its ASCII character. */
const SHIFT = 0xfee0

/**
 * Replaces the full-width characters that East Asian keyboards type with their ASCII equivalents. Every character keeps
 * its offset, so a parser can find tokens in the result and take names and comments from the original.
 */
export function toHalfWidth(text: string): string {
  return text.replace(WIDE, (wide) => PUNCTUATION[wide] ?? String.fromCharCode(wide.charCodeAt(0) - SHIFT))
}
