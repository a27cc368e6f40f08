import { translate } from '../../shared/messages'
import type { Line } from '../../shared/rules/tree'
import { useInspect } from './store'

function hasComment({ comments, variations }: Line, comment: string): boolean {
  return (
    Object.values(comments).includes(comment) ||
    Object.values(variations).some((lines) => lines.some((line) => hasComment(line, comment)))
  )
}

/**
 * Translates a comment if it is one of the open sample's own notes. The record keeps the English, so the notes follow
 * a switch of language, and a saved copy is the same in every language. What the user types is never translated.
 */
export function showComment(comment: string): string {
  const { record, titleMsg } = useInspect.getState().document ?? {}
  const isNote = record && titleMsg?.code.startsWith('sample.') && hasComment(record.line, comment)
  return isNote ? translate(comment) : comment
}
