import { Fragment, type ReactNode } from 'react'

const DELIMITER = '\ufff9'

/** Puts elements into a sentence, wherever its language has them. `sentence` gets a stand-in for each. */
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
