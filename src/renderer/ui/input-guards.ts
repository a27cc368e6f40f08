// Listeners on the whole window, which stop input events that the user did not mean for the app.

/** These buttons act once for a double click. Others, such as Next move, are clicked repeatedly on purpose. */
const SINGLE_CLICK_BUTTONS = '.button, [data-once]'

/**
 * Ignores the second click of a double click if it lands on a different button. The first click often puts another
 * button under the pointer, as when Cancel is replaced by Generate.
 */
export function guardDoubleClicks(): void {
  let firstLabel: string | undefined
  function guard(event: MouseEvent): void {
    const button = event.target instanceof Element ? event.target.closest('button') : null
    const label = button?.getAttribute('aria-label') ?? button?.textContent ?? undefined
    if (event.detail <= 1) firstLabel = label
    else if (button && (label !== firstLabel || button.matches(SINGLE_CLICK_BUTTONS))) {
      event.preventDefault()
      event.stopPropagation()
    }
  }
  for (const name of ['click', 'dblclick'] as const) window.addEventListener(name, guard, { capture: true })
}

/**
 * Keeps the keys of an input method editor (IME) from reaching the app's shortcuts and forms. During composition, Enter
 * commits the letters, Esc discards them, and arrows and digits pick a candidate. Safari ends the composition before it
 * sends the last key, which can then be recognised only by its key code of 229.
 */
export function guardImeComposition(): void {
  function guard(event: KeyboardEvent): void {
    if (!event.isComposing && event.keyCode !== 229) return
    event.stopImmediatePropagation()
    if (event.key === 'Enter') event.preventDefault()
  }
  window.addEventListener('keydown', guard, { capture: true })
}
