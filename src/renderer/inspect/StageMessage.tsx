import type { ReactNode } from 'react'
import { type Translatable, t, translate } from '../../shared/messages'
import { keepFocus } from '../ui/Button'
import { type Opponent, stopBots } from './opponent'
import { useInspect } from './store'

interface Status {
  text: Translatable
  isError: boolean
  retry?(): void
  cancel?(): void
}

function statusOf({ name, isWaiting, error, retry }: Opponent): Status {
  if (error !== undefined) {
    const text = t('{player} could not move. {cause}', { player: name, cause: error })
    return { text, isError: true, retry, cancel: stopBots }
  }
  const text = isWaiting
    ? t('{player} will move when the server is back.', { player: name })
    : t('{player} is thinking…', { player: name })
  return { text, isError: false, cancel: stopBots }
}

/** The message at the bottom of the board: why a move was refused, a hint, or the bot's status. */
export function StageMessage({ opponent }: { opponent?: Opponent }): ReactNode {
  const message = useInspect((state) => state.message)
  // A blocked bot's status takes priority over other messages, because only its buttons let the game continue.
  const isBlocked = opponent && (opponent.isWaiting || opponent.error !== undefined)
  const status: Status | undefined = message && !isBlocked ? message : opponent && statusOf(opponent)
  if (!status) return null
  const link = (label: string, onClick?: () => void): ReactNode =>
    onClick && (
      <button type="button" className="link" onMouseDown={keepFocus} onClick={onClick}>
        {label}
      </button>
    )
  return (
    <p className="stage-message" data-error={status.isError} role={status.isError ? 'alert' : 'status'}>
      {translate(status.text)}
      {link(t('Try again'), status.retry)}
      {link(t('Stop'), status.cancel)}
    </p>
  )
}
