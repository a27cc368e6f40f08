/** Each of these does one deed. Tools, such as the next move, are clicked in quick succession on purpose. */
const SINGLE_CLICK_BUTTONS = '.button, [data-once]'

/**
 * A click often puts another button under the pointer, as Cancel gives way to Generate. The second half of a double
 * click was not meant for that one.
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
