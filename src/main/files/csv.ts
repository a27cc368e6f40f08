import { stringify } from 'csv-stringify/sync'

/**
 * Without this byte-order mark, Excel reads a CSV file in the system's legacy encoding. Many other readers treat the
 * mark as text.
 */
export const CSV_BOM = '\ufeff'

/**
 * Makes CSV that is safe against formula injection: text that a spreadsheet would run as a formula gets a leading
 * apostrophe. Numbers are left as they are.
 */
export function makeCsv(rows: unknown[][]): string {
  const string = (text: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text)
  return stringify(rows, { cast: { string, boolean: String }, quoted_match: /[\r\n]/ })
}
