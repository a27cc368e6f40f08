import type { GameDocument } from '../../shared/api/documents'
import { t, translate } from '../../shared/messages'
import { call } from '../client/api'
import { openDialog } from '../client/dialogs'
import { Button } from '../ui/Button'
import { Notice } from '../ui/Notice'

/**
 * Before an SGF file is saved as TGN, lists what would be lost from any of its games. Returns false if the user
 * cancels.
 */
export async function confirmLosses({ origin, isSgf, games }: GameDocument): Promise<boolean> {
  if (!isSgf) return true
  // If the file has changed or been deleted, the save itself reports that.
  const reread = await call('documents.open', { ...origin, listsLosses: true }).catch(() => null)
  if (!reread?.losses || reread.origin.stamp !== origin.stamp) return true
  const { listed, unlisted, games: affected } = reread.losses
  const isAgreed = await openDialog<true>(t('Save without these parts?'), (finish) => (
    <>
      <p>
        {t(
          'TGN cannot hold some parts of {games, plural, one {# game} other {# games}}. The SGF file stays as it is.',
          { games: affected },
        )}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, which the keyboard must be able to do. */}
      <section className="problems" aria-label={t('Problems')} tabIndex={0}>
        {listed.map(({ game, problem: { line, column, message, msg: translation } }) => (
          <Notice key={`${game} ${line} ${column} ${message}`} tone="warning">
            <b>
              {games === 1
                ? t('Line {line}, column {column}:', { line, column })
                : t('Game {game}, line {line}:', { game, line })}
            </b>{' '}
            {translate(translation ?? message)}
          </Notice>
        ))}
        {unlisted > 0 && <p className="hint">{t('There are {count, number} more.', { count: unlisted })}</p>}
      </section>
      <div className="dialog-actions">
        <Button onClick={() => finish(null)}>{t('Cancel')}</Button>
        <Button isPrimary autoFocus onClick={() => finish(true)}>
          {t('Save anyway')}
        </Button>
      </div>
    </>
  ))
  return isAgreed !== null
}
