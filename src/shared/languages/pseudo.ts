const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const MARKED = 'àƀçðèƒĝĥìĵķĺɱñòƥɋŕšţùṽŵẋŷžÀƁÇÐÈƑĜĤÌĴĶĹṀÑÒƤɊŔŠŢÙṼŴẊŶŽ'

/** Leaves no plain letter in a message but those of its syntax. */
export function inPseudo(message: string): string {
  const mark = (text: string): string => text.replace(/[a-z]/gi, (letter) => MARKED[PLAIN.indexOf(letter)])
  // Braces take turns: they open an argument, then a branch of its text, then an argument again.
  let depth = 0
  return message.replace(/[{}]|[^{}]+/g, (part) => {
    depth += Number(part === '{') - Number(part === '}')
    return depth % 2 === 0 ? mark(part) : part
  })
}
