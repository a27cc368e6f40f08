import type { ReactNode } from 'react'
import { useState } from 'react'
import { t } from '../../shared/messages'
import { commentAt, cursorAt } from '../../shared/rules/tree'
import { showComment } from './sample-notes'
import type { GameLocation } from './store'
import { comment, useInspect } from './store'

/**
 * The comment editor. While it has the focus, it stays pinned to its move, even if a bot or autoplay advances the
 * game.
 */
export function CommentField({ location }: { location: GameLocation }): ReactNode {
  const origin = useInspect((state) => state.document?.origin)
  const game = `${origin?.index} ${origin?.path}`
  const [pin, setPin] = useState<{ game: string; ply: number }>()
  const ply = pin?.game === game ? Math.min(pin.ply, location.ply) : location.ply
  return (
    <>
      {ply < location.ply && (
        <p className="hint comment-place">
          {ply === 0 ? t('Comment on the game') : t('Comment on move {ply}', { ply })}
        </p>
      )}
      <textarea
        className="comment"
        aria-label={t('Comment')}
        placeholder={ply === 0 ? t('Comment on the game') : t('Comment on this move')}
        value={showComment(commentAt(location.record.line, cursorAt(location.path, ply)))}
        onFocus={() => setPin({ game, ply })}
        // Switching to another window also fires blur, but the field stays the active element and keeps its pin.
        onBlur={({ target }) => target === document.activeElement || setPin(undefined)}
        onChange={({ target }) => {
          setPin({ game, ply })
          comment(target.value, ply)
        }}
        onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
      />
    </>
  )
}
