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
/** From the full-width forms down to ASCII. */
const SHIFT = 0xfee0

/**
 * The text with what East Asian keyboards type in place of ASCII made ASCII. Each character keeps its offset, so
 * a reader finds its way in this text, and takes names and comments from the real one.
 */
export function narrowed(text: string): string {
  return text.replace(WIDE, (wide) => PUNCTUATION[wide] ?? String.fromCharCode(wide.charCodeAt(0) - SHIFT))
}
