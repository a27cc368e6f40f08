const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const MARKED = 'àƀçðèƒĝĥìĵķĺɱñòƥɋŕšţùṽŵẋŷžÀƁÇÐÈƑĜĤÌĴĶĹṀÑÒƤɊŔŠŢÙṼŴẊŶŽ'

/** Replaces each letter of a template with an accented one, except in its ICU syntax. */
export function inPseudo(message: string): string {
  const mark = (text: string): string => text.replace(/[a-z]/gi, (letter) => MARKED[PLAIN.indexOf(letter)])
  // Nested braces alternate: an odd depth is inside a placeholder, and an even depth is inside text.
  let depth = 0
  return message.replace(/[{}]|[^{}]+/g, (part) => {
    depth += Number(part === '{') - Number(part === '}')
    return depth % 2 === 0 ? mark(part) : part
  })
}
