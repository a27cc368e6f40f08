// All of a user's workbench processes share one set of preferences, but someone else may be using a server's page. The
// passwords and keys in a form are therefore stored separately, and shown only where they were typed.
import type { Preferences } from '../../shared/api/preferences'
import { HOST_OPTIONS } from '../../shared/arena/host-options'
import { BATCH_OPTIONS } from '../../shared/generation/options'
import type { OptionTable } from '../../shared/options'

/** The secret values, under keys of the form `form.field`. */
export type Secrets = Record<string, string>

const FORMS = { generate: BATCH_OPTIONS, live: HOST_OPTIONS } satisfies Partial<
  Record<keyof Preferences, OptionTable>
>
type Form = keyof typeof FORMS

/**
 * Removes the secret fields from the forms in `preferences`. Returns the remaining preferences, and a copy of `known`
 * in which the entries of those forms are replaced.
 */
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
