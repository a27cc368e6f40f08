import { ChevronLeft, ChevronRight, SkipBack, SkipForward } from 'lucide-react'
import type { ReactNode } from 'react'
import { showCount } from '../../shared/format'
import { t } from '../../shared/messages'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'

interface Props {
  ply: number
  length: number
  onSeek(ply: number): void
  /** Extra controls that go between the back and forward buttons. */
  middle?: ReactNode
  /** Extra controls that go after the move counter. */
  children?: ReactNode
}

/** The buttons, slider and keyboard commands that step through a game. */
export function PlaybackControls({ ply, length, onSeek, middle, children }: Props): ReactNode {
  const seek = (target: number) => (): void => onSeek(Math.max(0, Math.min(length, target)))
  useCommands({
    back: seek(ply - 1),
    forward: seek(ply + 1),
    backTen: seek(ply - 10),
    forwardTen: seek(ply + 10),
    start: seek(0),
    end: seek(length),
  })
  return (
    <div className="transport">
      <CommandButton command="start" icon={SkipBack} disabled={ply === 0} />
      <CommandButton command="back" icon={ChevronLeft} disabled={ply === 0} />
      {middle}
      <CommandButton command="forward" icon={ChevronRight} disabled={ply === length} />
      <CommandButton command="end" icon={SkipForward} disabled={ply === length} />
      <input
        type="range"
        aria-label={t('Move number')}
        min={0}
        max={length}
        value={ply}
        onChange={({ target }) => onSeek(Number(target.value))}
      />
      <output aria-label={t('Moves played')} style={{ minWidth: `${2 * showCount(length).length + 2}ch` }}>
        {showCount(ply)} / {showCount(length)}
      </output>
      {children}
    </div>
  )
}
