import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

export function EmptyState({
  icon: Icon,
  title,
  text,
  children,
}: {
  icon: LucideIcon
  title: string
  text: string
  children?: ReactNode
}): ReactNode {
  return (
    <div className="empty">
      <Icon className="empty-icon" />
      <h2>{title}</h2>
      <p>{text}</p>
      {children}
    </div>
  )
}

export function Figures({ figures }: { figures: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="stack">
      <h2 className="eyebrow">{title}</h2>
      {children}
    </section>
  )
}

export function Stone({ colour }: { colour: 'black' | 'white' | 'neutral' }): ReactNode {
  return <span className="stone" data-colour={colour} />
}
