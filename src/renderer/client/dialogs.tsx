import { Dialog } from 'radix-ui'
import type { ReactNode } from 'react'
import { create } from 'zustand'
import { t, translate } from '../../shared/messages'
import { Button } from '../ui/Button'

const useDialog = create<{ title: string; content: ReactNode; isWide?: boolean; cancel(): void } | null>(
  () => null,
)

/** Shows a dialog, and resolves with what its content passes to `finish`, or with null if it is dismissed. */
export function openDialog<T>(
  title: string,
  render: (finish: (value: T | null) => void) => ReactNode,
  isWide = false,
): Promise<T | null> {
  useDialog.getState()?.cancel()
  return new Promise((resolve) => {
    const finish = (value: T | null): void => {
      useDialog.setState(null, true)
      resolve(value)
    }
    useDialog.setState({ title, content: render(finish), isWide, cancel: () => finish(null) }, true)
  })
}

/** Asks a question with one button for each choice. The last choice is the default. Cancel resolves with null. */
export function ask<const Choice extends string>(
  title: string,
  text: string,
  choices: Choice[],
): Promise<Choice | null> {
  return openDialog<Choice>(title, (finish) => (
    <>
      <p>{text}</p>
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Cancel')}</Button>
        {choices.map((choice) => (
          <Button
            key={choice}
            isPrimary={choice === choices.at(-1)}
            autoFocus={choice === choices.at(-1)}
            onClick={() => finish(choice)}
          >
            {translate(choice)}
          </Button>
        ))}
      </div>
    </>
  ))
}

export function DialogHost(): ReactNode {
  const dialog = useDialog()
  if (!dialog) return null
  return (
    <Dialog.Root key={dialog.title} open onOpenChange={dialog.cancel}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-overlay" />
        <Dialog.Content className="dialog" data-wide={dialog.isWide} aria-describedby={undefined}>
          <Dialog.Title>{dialog.title}</Dialog.Title>
          {dialog.content}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
