import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react'
import { Children, Component, type ReactNode } from 'react'
import { msgOf } from '../../shared/errors'
import { type Translatable, t, translate } from '../../shared/messages'

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info, success: CircleCheck }

export function Notice({
  tone = 'error',
  children,
}: {
  tone?: keyof typeof ICONS
  children: ReactNode
}): ReactNode {
  const Icon = ICONS[tone]
  return (
    <div className="notice" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div>{Children.map(children, (child) => (typeof child === 'string' ? translate(child) : child))}</div>
    </div>
  )
}

/** Keeps an exception in one screen from blanking the whole window, which would hide unsaved work. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Translatable }> {
  override state: { error?: Translatable } = {}

  static getDerivedStateFromError(error: unknown): { error: Translatable } {
    return { error: msgOf(error) }
  }

  override render(): ReactNode {
    return this.state.error ? (
      <Notice>
        {t('This screen failed: {error}. Leave it and come back to try again.', { error: this.state.error })}
      </Notice>
    ) : (
      this.props.children
    )
  }
}
