import type { LucideIcon } from 'lucide-react'
import { Tooltip } from 'radix-ui'
import type { ComponentProps, MouseEvent, ReactNode } from 'react'
import { translate } from '../../shared/messages'

type Native = ComponentProps<'button'>

/** A click on a tool does not focus it, so Space and the arrows go on acting on the game. It does leave a field. */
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

/** One choice among a few, as a row of buttons. */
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
