import { type ReactNode, useState } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { translate } from '../../shared/messages'
import { persistInSettings } from './persisted'

const paneSizes = persistInSettings('panes')

interface Props {
  /** The divider's accessible name, which is also the key under which its position is saved. */
  name: string
  orientation: 'horizontal' | 'vertical'
  /** The percentage that the second pane takes at first. */
  initialPercent: number
  /** The minimum size of each pane, in pixels. */
  minSizes: [first: number, second: number]
  children: [ReactNode, ReactNode]
}

/** Two panes, with a divider that the pointer or the arrow keys move. */
export function Split({
  name,
  orientation,
  initialPercent,
  minSizes,
  children: [first, second],
}: Props): ReactNode {
  const [initial] = useState(() => paneSizes.get()[name] ?? initialPercent)
  const id = name.replaceAll(' ', '-')
  return (
    <Group
      className="split"
      orientation={orientation}
      onLayoutChanged={(layout, { isUserInteraction }) => {
        if (isUserInteraction) paneSizes.update({ [name]: layout[id] })
      }}
    >
      <Panel className="pane" minSize={minSizes[0]}>
        {first}
      </Panel>
      <Separator
        className="divider"
        aria-label={translate(name)}
        onPointerUp={({ currentTarget }) => currentTarget.blur()}
      />
      <Panel id={id} className="pane" minSize={minSizes[1]} defaultSize={`${initial}%`}>
        {second}
      </Panel>
    </Group>
  )
}
