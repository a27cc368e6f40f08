// A user's workbenches share their preferences, but a server's page may be somebody else's. So a form's passwords
// and keys are kept apart, for the workbench that they were typed into.
import type { Preferences } from '../../shared/api/preferences'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { BATCH_OPTIONS } from '../../shared/generation/options'
import type { OptionTable } from '../../shared/options'

/** By `form.field`. */
export type Secrets = Record<string, string>

const FORMS = { generate: BATCH_OPTIONS, live: HOST_OPTIONS } satisfies Partial<
  Record<keyof Preferences, OptionTable>
>
type Form = keyof typeof FORMS

/** Takes the secrets out of the forms that `preferences` has. They replace those forms' entries in `known`. */
export function splitSecrets<Given extends Partial<Preferences>>(
  preferences: Given,
  known: Secrets,
): [open: Given, secrets: Secrets] {
  const open = { ...preferences }
  const secrets = { ...known }
  for (const [form, table] of Object.entries<OptionTable>(FORMS) as [Form, OptionTable][]) {
    if (!preferences[form]) continue
    const fields = { ...preferences[form] }
    for (const [name, { isSecret }] of Object.entries(table)) {
      delete secrets[`${form}.${name}`]
      if (!isSecret?.(fields[name] ?? '')) continue
      secrets[`${form}.${name}`] = fields[name]
      delete fields[name]
    }
    open[form] = fields
  }
  return [open, secrets]
}

export function withSecrets(preferences: Preferences, secrets: Secrets): Preferences {
  const whole = { ...preferences }
  for (const [place, text] of Object.entries(secrets)) {
    const [form, name] = place.split('.') as [Form, string]
    if (form in FORMS) whole[form] = { ...whole[form], [name]: text }
  }
  return whole
}
