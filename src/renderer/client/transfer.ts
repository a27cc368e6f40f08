import { MessageError } from '../../shared/errors'
import { msg, t } from '../../shared/messages'
import { toast } from './store'

/** Saves content as a download. In the desktop app, this opens the native save dialog. */
export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content)
  Object.assign(document.createElement('a'), { href: url, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(url), 60_000)
}

export async function copyText(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
    toast(done)
  } catch {
    toast(t('The browser would not let this page copy anything.'), true)
  }
}

export function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '')
    reader.onerror = () =>
      reject(
        new MessageError(
          msg('open.dropUnreadable', 'That could not be read. A folder can be opened from the File menu.'),
        ),
      )
    reader.readAsDataURL(content)
  })
}
