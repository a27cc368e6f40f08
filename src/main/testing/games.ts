/** Returns the sorted texts of the compact games in a folder, however many games each file holds. */
export function gamesIn(box, folder = 'output'): string[] {
  return Object.values<string>(box.contents(folder))
    .flatMap((text) => text.split(/(?<=\n)\n(?=\[Board)/))
    .sort()
}
