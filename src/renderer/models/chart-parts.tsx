import { type ReactNode, useMemo } from 'react'

const SERIES = 6

export const AXIS = { labelArrow: 'none', tickSize: 0 } as const

export function seriesColour(place: number): string {
  return `var(--series-${(place % SERIES) + 1})`
}

/** The same object for as long as its content is the same, since a job's news brings new ones ten times a second. */
export function useSteady<Value>(value: Value): Value {
  const text = JSON.stringify(value)
  return useMemo(() => JSON.parse(text), [text])
}

export function Swatch({ place }: { place: number }): ReactNode {
  return <i className="series" style={{ background: seriesColour(place) }} />
}

export function Key({ names }: { names: string[] }): ReactNode {
  return (
    <p className="chart-key hint">
      {names.map((name, place) => (
        <span key={name}>
          <Swatch place={place} /> {name}
        </span>
      ))}
    </p>
  )
}

export function Waiting({ text }: { text: string }): ReactNode {
  return <p className="chart-waiting hint">{text}</p>
}
