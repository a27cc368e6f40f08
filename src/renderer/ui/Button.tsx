import type { LucideIcon } from 'lucide-react'
import { Tooltip } from 'radix-ui'
import type { ComponentProps, MouseEvent, ReactNode } from 'react'
import { translate } from '../../shared/messages'

type Native = ComponentProps<'button'>

/**
 * Keeps a click from focusing a toolbar button, so that Space and the arrow keys still act on the game. The click does
 * take the focus out of a text field.
 */
export function keepFocus(event: MouseEvent): void {
  event.preventDefault()
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur()
}

export function Tip({
  text,
  keys,
  side,
  children,
}: {
  text: string
  keys?: string
  side?: 'right'
  children: ReactNode
}): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={6}>
          {translate(text)} {keys && <kbd>{keys}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  )
}

export function Button({
  icon: Icon,
  isPrimary,
  children,
  ...native
}: Native & { icon?: LucideIcon; isPrimary?: boolean }): ReactNode {
  return (
    <button type="button" className="button" data-primary={isPrimary} {...native}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}

export function IconButton({
  icon: Icon,
  label,
  keys,
  ...native
}: Native & { icon: LucideIcon; label: string; keys?: string }): ReactNode {
  return (
    <Tip text={label} keys={keys}>
      <button
        type="button"
        className="icon-button"
        aria-label={translate(label)}
        onMouseDown={keepFocus}
        {...native}
      >
        <Icon />
      </button>
    </Tip>
  )
}

interface SegmentedProps<T> {
  label: string
  value: T
  choices: readonly (readonly [value: T, text: ReactNode])[]
  onChange(value: T): void
  look?: 'segmented' | 'tabs' | 'chips'
}

/** A segmented control: a row of buttons, of which one is pressed. */
export function Segmented<T>({
  label,
  value,
  choices,
  onChange,
  look = 'segmented',
}: SegmentedProps<T>): ReactNode {
  return (
    <fieldset className={look} aria-label={label}>
      {choices.map(([choice, text]) => (
        <button
          key={String(choice)}
          type="button"
          aria-pressed={choice === value}
          onMouseDown={keepFocus}
          onClick={() => onChange(choice)}
        >
          {typeof text === 'string' ? translate(text) : text}
        </button>
      ))}
    </fieldset>
  )
}
