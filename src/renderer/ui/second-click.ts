/** Each of these does one deed. Tools, such as the next move, are clicked in quick succession on purpose. */
const ONCE = '.button, [data-once]'

/**
 * A click often puts another button under the pointer, as Cancel gives way to Generate. The second half of a double
 * click was not meant for that one.
 */
export function guardSecondClicks(): void {
  let first: string | undefined
  function guard(event: MouseEvent): void {
    const button = event.target instanceof Element ? event.target.closest('button') : null
    const label = button?.getAttribute('aria-label') ?? button?.textContent ?? undefined
    if (event.detail <= 1) first = label
    else if (button && (label !== first || button.matches(ONCE))) {
      event.preventDefault()
      event.stopPropagation()
    }
  }
  for (const name of ['click', 'dblclick'] as const) window.addEventListener(name, guard, { capture: true })
}
