/** The text of each compact game in a folder, packed or not, in a fixed order. */
export function gamesIn(box, folder = 'output'): string[] {
  return Object.values<string>(box.contents(folder))
    .flatMap((text) => text.split(/(?<=\n)\n(?=\[Board)/))
    .sort()
}
