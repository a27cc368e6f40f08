import { FolderOpen } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { t, translatable, translate } from '../../shared/messages'
import { softmaxMsg } from '../../shared/players/estimate'
import { IconButton } from '../ui/Button'
import { Field, type FieldProps } from '../ui/fields'
import { pickPath } from './pick-path'
import type { SelectableKind } from './player-choice'
import {
  choiceOf,
  defaultPlayer,
  HUMAN,
  KINDS,
  makePlayer,
  type PlayerChoice,
  SELECTABLE_KINDS,
} from './player-choice'
import { reportError } from './store'
import { useCall } from './use-call'

interface Props extends FieldProps {
  placeholder?: string
  kinds?: SelectableKind[]
  allowsHuman?: boolean
  children?: ReactNode
}

const DEBOUNCE_MS = 500
const PICK_LABELS = {
  bot: translatable('Choose a module'),
  model: translatable('Choose a model'),
  folder: translatable("Choose a model's folder"),
}

/** A control for choosing a player. Its value is the same text that names the player on the command line. */
export function PlayerField({
  label,
  error,
  value,
  placeholder = '',
  onChange,
  kinds,
  allowsHuman,
  children,
}: Props): ReactNode {
  const [lastKind, setLastKind] = useState<SelectableKind>()
  const choice = choiceOf(value || placeholder, lastKind)
  const { level, target, plays: template } = KINDS[choice.kind]
  const plays = translate(template)?.replace(
    /\b[ND]\b/,
    choice.level || (level?.defaultValue === 0 ? t('no|number') : '…'),
  )
  const isFile = target && choice.target !== target.defaultValue && ['model', 'guided'].includes(choice.kind)
  const trial = useCall('models.try', isFile ? { player: value } : null, 0, DEBOUNCE_MS)
  const note = !trial.isLoading && trial.result?.isSoftmax && translate(softmaxMsg(t('This model')))
  const offered = kinds ?? SELECTABLE_KINDS.filter((each) => allowsHuman || each !== HUMAN)
  function change(part: Partial<PlayerChoice>): void {
    setLastKind(choice.kind)
    onChange(makePlayer({ ...choice, ...part }))
  }
  async function pick(kind: keyof typeof PICK_LABELS): Promise<void> {
    const path = await pickPath(kind)
    if (path) change({ target: path })
  }
  return (
    <Field
      label={label}
      error={error}
      title={plays && t('Plays {plays}', { plays })}
      hint={
        note || (KINDS[choice.kind].isSelfExplanatory ? undefined : plays && t('Plays {plays}.', { plays }))
      }
    >
      {(inputProps) => {
        const input = (part: 'target' | 'level', means: string, empty?: string): ReactNode => (
          <input
            aria-label={t('{name}: {detail}', { name: label, detail: means })}
            aria-invalid={inputProps['aria-invalid']}
            spellCheck={false}
            placeholder={empty}
            value={choice[part]}
            onChange={(event) => change({ [part]: event.target.value })}
          />
        )
        const picks = target?.picker
        const path = target && (
          <>
            <span className="with-unit">
              {input(
                'target',
                target.type === 'guide' ? t('guide') : target.type === 'command' ? t('command') : t('path'),
              )}
              {target.type === 'guide' && choice.target === target.defaultValue && (
                <span>{t('or a model')}</span>
              )}
            </span>
            {picks && (
              <IconButton
                icon={FolderOpen}
                label={PICK_LABELS[picks]}
                onClick={() => pick(picks).catch(reportError)}
              />
            )}
          </>
        )
        return (
          <>
            <select
              value={choice.kind}
              onChange={(event) => onChange(defaultPlayer(event.target.value as SelectableKind))}
              {...inputProps}
            >
              {[...new Set([...offered, choice.kind])].map((each) => (
                <option key={each} value={each}>
                  {translate(KINDS[each].label)}
                </option>
              ))}
            </select>
            {level ? (
              <span className="with-unit">
                {input('level', translate(level.unit), level.defaultValue === 0 ? t('No|number') : undefined)}
                <span>{translate(level.unit.split(' ')[0])}</span>
              </span>
            ) : (
              path
            )}
            {children}
            {level && path && <div className="second-line">{path}</div>}
          </>
        )
      }}
    </Field>
  )
}
