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
export class ErrorBoundary extends Component<{ children: ReactNode }, { fault?: Translatable }> {
  override state: { fault?: Translatable } = {}

  static getDerivedStateFromError(error: unknown): { fault: Translatable } {
    return { fault: msgOf(error) }
  }

  override render(): ReactNode {
    return this.state.fault ? (
      <Notice>
        {t('This screen failed: {fault}. Leave it and come back to try again.', { fault: this.state.fault })}
      </Notice>
    ) : (
      this.props.children
    )
  }
}
