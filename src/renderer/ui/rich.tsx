import { Fragment, type ReactNode } from 'react'

const MARK = '\ufff9'

/** Puts elements into a sentence, wherever its language has them. `sentence` gets a stand-in for each. */
export function rich<Name extends string>(
  elements: Record<Name, ReactNode>,
  sentence: (standIns: Record<Name, string>) => string,
): ReactNode {
  const standIns = Object.fromEntries(Object.keys(elements).map((name) => [name, MARK + name + MARK]))
  const parts = sentence(standIns as Record<Name, string>).split(MARK)
  return [...parts.entries()].map(([place, part]) => (
    <Fragment key={place}>{place % 2 === 1 ? elements[part as Name] : part}</Fragment>
  ))
}
