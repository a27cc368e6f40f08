/**
 * While an input method composes, its keys are its own: Enter takes the letters, Esc drops them, and the arrows and digits
 * choose. Safari ends the composition first, and tells that last key by its code alone.
 */
export function guardImeComposition(): void {
  function guard(event: KeyboardEvent): void {
    if (!event.isComposing && event.keyCode !== 229) return
    event.stopImmediatePropagation()
    if (event.key === 'Enter') event.preventDefault()
  }
  window.addEventListener('keydown', guard, { capture: true })
}
