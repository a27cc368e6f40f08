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
