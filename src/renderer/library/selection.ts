export type Stretch = [first: number, last: number]
/** `extend` selects from where the selection began, as with Shift; `toggle` adds or removes one game, as with Ctrl. */
export type SelectMode = 'only' | 'extend' | 'toggle'

export interface Selected {
  /** The place in the table of the game in the preview. */
  current: number
  /** Empty while that game alone is selected. */
  selection: Stretch[]
}

export function selectedCount(selection: Stretch[]): number {
  return selection.reduce((sum, [first, last]) => sum + last - first + 1, 0)
}

export function afterSelecting(
  { current, selection: stored }: Selected,
  position: number,
  mode: SelectMode,
): Selected {
  const before: Stretch[] = stored.length > 0 ? stored : [[current, current]]
  const [first, last] = before[before.length - 1]
  const anchor = current === first ? last : first
  const without = before.flatMap(([from, to]): Stretch[] => [
    [from, Math.min(to, position - 1)],
    [Math.max(from, position + 1), to],
  ])
  const others = without.filter(([from, to]) => from <= to)
  const selections: Record<typeof mode, Stretch[]> = {
    only: [],
    extend: [[Math.min(anchor, position), Math.max(anchor, position)]],
    toggle: selectedCount(others) < selectedCount(before) ? others : [...others, [position, position]],
  }
  return { current: position, selection: selections[mode] }
}
