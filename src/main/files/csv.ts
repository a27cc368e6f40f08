import { stringify } from 'csv-stringify/sync'

/** Without this mark at its start, Excel reads a CSV in the system's old encoding. Many other readers keep it as text. */
export const CSV_BOM = '\ufeff'

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
export function makeCsv(rows: unknown[][]): string {
  const string = (text: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text)
  return stringify(rows, { cast: { string, boolean: String }, quoted_match: /[\r\n]/ })
}
