import { Pause, Play } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { COMMANDS } from '../../shared/api/commands'
import { t } from '../../shared/messages'
import type { Timeline } from '../board/timeline'
import { CommandButton } from '../client/CommandButton'
import { useCommands } from '../client/commands'
import { persistInSettings } from '../client/persisted'
import { seek } from './store'

const autoplaySpeed = persistInSettings('autoplaySpeed')

/** The autoplay speeds, in moves per second. */
const SPEEDS = [0.5, 1, 3, 10, 30]
const INPUTS = ['pointerdown', 'keydown', 'wheel'] as const

/**
 * Whether an event belongs to autoplay's own shortcut or controls. They handle it themselves, so it must not stop
 * playback.
 */
function isForAutoplay(event: Event): boolean {
  if (event instanceof KeyboardEvent && event.key.toUpperCase() === COMMANDS.autoplay.keys) return true
  return event.target instanceof Element && event.target.closest('.autoplay') !== null
}

/** Steps through the current line automatically, until the line ends or the user clicks, types or scrolls. */
export function Autoplay({ timeline, ply }: { timeline: Timeline; ply: number }): ReactNode {
  const speed = autoplaySpeed.use()
  const [playing, setPlaying] = useState<Timeline>()
  const isAtEnd = ply === timeline.moves.length
  const isPlaying = playing === timeline && !isAtEnd
  useEffect(() => {
    if (!isPlaying) return setPlaying(undefined)
    const controller = new AbortController()
    const timer = setTimeout(() => seek(ply + 1), 1000 / speed)
    const stop = (event: Event): unknown => isForAutoplay(event) || setPlaying(undefined)
    for (const name of INPUTS) window.addEventListener(name, stop, { capture: true, signal: controller.signal })
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [isPlaying, ply, speed])
  useCommands({
    autoplay() {
      if (isAtEnd) seek(0)
      setPlaying(isPlaying ? undefined : timeline)
    },
  })
  return (
    <span className="autoplay row tight">
      <CommandButton command="autoplay" icon={isPlaying ? Pause : Play} aria-pressed={isPlaying} />
      <select
        aria-label={t('Autoplay speed')}
        title={t('Moves per second')}
        value={speed}
        onChange={({ target }) => autoplaySpeed.set(Number(target.value))}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {t('{each}/s', { each })}
          </option>
        ))}
      </select>
    </span>
  )
}
