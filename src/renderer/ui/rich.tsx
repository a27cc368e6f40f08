import { Fragment, type ReactNode } from 'react'

const DELIMITER = '\ufff9'

/**
 * Puts React elements into a translated sentence, at the places where its language has them. `sentence` receives a
 * placeholder string for each element.
 */
export function rich<Name extends string>(
  elements: Record<Name, ReactNode>,
  sentence: (placeholders: Record<Name, string>) => string,
): ReactNode {
  const placeholders = Object.fromEntries(
    Object.keys(elements).map((name) => [name, DELIMITER + name + DELIMITER]),
  )
  const parts = sentence(placeholders as Record<Name, string>).split(DELIMITER)
  return [...parts.entries()].map(([index, part]) => (
    <Fragment key={index}>{index % 2 === 1 ? elements[part as Name] : part}</Fragment>
  ))
}
