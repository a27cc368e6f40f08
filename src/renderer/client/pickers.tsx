import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { ENCODINGS, showEncoding } from '../../shared/notation/encodings'
import { BUILT_INS, type BuiltIn } from '../../shared/players/names'
import { makeShape, NAMED_SHAPES, showShape } from '../../shared/rules/shape'
import { IconButton, Segmented } from '../ui/Button'
import { type Control, Field, TextField } from '../ui/fields'
import { pickPath } from './pick-path'
import { reportError } from './store'

type Props = Control & { placeholder?: string }

export function FolderField({ onPick, ...control }: Props & { onPick?(path: string): void }): ReactNode {
  const pick = async (): Promise<void> => {
    const path = await pickPath('folder')
    if (path) (onPick ?? control.onChange)(path)
  }
  return (
    <TextField {...control}>
      <IconButton icon={FolderOpen} label="Choose a folder" onClick={() => pick().catch(reportError)} />
    </TextField>
  )
}

/** A text field with the named boards as presets. `extra` adds more of them. */
export function BoardField({ extra = [], ...control }: Props & { extra?: [string, string][] }): ReactNode {
  const presets = [...NAMED_SHAPES.map((shape) => [makeShape(shape), showShape(shape)] as const), ...extra]
  return (
    <div className="stack tight">
      <TextField {...control} />
      <Segmented
        look="chips"
        label="Presets"
        value={control.value || control.placeholder || ''}
        choices={presets}
        onChange={control.onChange}
      />
    </div>
  )
}

export const HUMAN = 'human'
const KINDS: Record<string, string> = {
  [HUMAN]: 'Person',
  ...Object.fromEntries(Object.entries(BUILT_INS).map(([kind, { label }]) => [kind, label])),
  module: 'JS module',
  gtp: 'GTP program',
}
/** Their names and the unit beside the number say enough. */
const SELF_EVIDENT = ['random', 'mcts']
const builtIns: Record<string, BuiltIn | undefined> = BUILT_INS

function splitPlayer(text: string): [kind: string, parameter: string] {
  const [word, ...rest] = text.split(':')
  return word in KINDS && word !== 'module' ? [word, rest.join(':')] : ['module', text]
}

function usualPlayer(kind: string): string {
  const level = builtIns[kind]?.level
  if (level) return `${kind}:${level.usual}`
  return (
    { module: './my-bot.mjs', gtp: 'gtp:gnugo --mode gtp --chinese-rules --capture-all-dead' }[kind] ?? kind
  )
}

/** Edits the same text that names a player on the command line. */
export function PlayerField({
  label,
  fault,
  value,
  placeholder = '',
  onChange,
  kinds,
  allowsHuman,
  children,
}: Props & { kinds?: string[]; allowsHuman?: boolean; children?: ReactNode }): ReactNode {
  const [kind, parameter] = splitPlayer(value || placeholder)
  const means = builtIns[kind]?.level?.means ?? { module: 'path', gtp: 'command' }[kind]
  const plays = builtIns[kind]?.plays.replace(/\b[ND]\b/, parameter || '…')
  const pickModule = async (): Promise<void> => onChange((await pickPath('bot')) ?? value)
  return (
    <Field
      label={label}
      fault={fault}
      title={plays && `Plays ${plays}`}
      hint={SELF_EVIDENT.includes(kind) ? undefined : plays && `Plays ${plays}.`}
    >
      {(wiring) => (
        <>
          <select value={kind} onChange={(event) => onChange(usualPlayer(event.target.value))} {...wiring}>
            {(kinds ?? Object.keys(KINDS).filter((each) => allowsHuman || each !== HUMAN)).map((each) => (
              <option key={each} value={each}>
                {KINDS[each]}
              </option>
            ))}
          </select>
          {means && (
            <span className="with-unit">
              <input
                aria-label={`${label}: ${means}`}
                aria-invalid={wiring['aria-invalid']}
                spellCheck={false}
                value={parameter}
                onChange={({ target }) =>
                  onChange(kind === 'module' ? target.value || './' : `${kind}:${target.value}`)
                }
              />
              {builtIns[kind] && <span>{means.split(' ')[0]}</span>}
            </span>
          )}
          {kind === 'module' && (
            <IconButton
              icon={FolderOpen}
              label="Choose a module"
              onClick={() => pickModule().catch(reportError)}
            />
          )}
          {children}
        </>
      )}
    </Field>
  )
}

/** Overrules the encoding that files state or seem to be in. `found` is the one in use while none is chosen. */
export function EncodingSelect({
  chosen,
  found,
  onChange,
}: {
  chosen: string | undefined
  found?: string
  onChange(encoding: string | undefined): void
}): ReactNode {
  const automatic =
    found && !chosen ? `Automatic: ${showEncoding(found).replace(/ \(.*/, '')}` : 'Automatic encoding'
  return (
    <select
      className="encoding"
      aria-label="Encoding"
      title="The encoding of names and comments"
      value={chosen ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">{automatic}</option>
      {Object.entries(ENCODINGS).map(([name, label]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </select>
  )
}
