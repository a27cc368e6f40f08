import type { ReactNode } from 'react'
import { t, translate } from '../../shared/messages'
import type { Problem } from '../../shared/notation/record'
import { Notice } from '../ui/Notice'

export function Problems({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) return null
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, which the keyboard must be able to do.
    <section className="problems" aria-label={t('Problems')} tabIndex={0}>
      {problems.map(({ severity, line, column, message, msg: translation, text }) => (
        <Notice key={`${line} ${column} ${message}`} tone={severity}>
          <b>{t('Line {line}, column {column}:', { line, column })}</b> {translate(translation ?? message)}
          {text.trim() && <code>{text}</code>}
        </Notice>
      ))}
    </section>
  )
}
