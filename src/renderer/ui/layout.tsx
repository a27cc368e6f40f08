import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tip } from './Button'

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

export type Stat = [label: string, value: ReactNode, meaning?: string]

export function StatList({ stats }: { stats: Stat[] }): ReactNode {
  return (
    <dl className="stat-list">
      {stats.map(([label, value, meaning]) => (
        <div key={label}>
          <dt>
            {meaning ? (
              <Tip text={meaning}>
                <button type="button" className="term">
                  {label}
                </button>
              </Tip>
            ) : (
              label
            )}
          </dt>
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
