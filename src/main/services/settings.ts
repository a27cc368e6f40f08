import { join } from 'node:path'
import { z } from 'zod'
import type { Preferences } from '../../shared/api/preferences'
import { preferencesSchema } from '../../shared/api/preferences'
import { messageOf, msgOf } from '../../shared/errors'
import { msg, type Translatable } from '../../shared/messages'
import { makePrivate, renameWithRetries } from '../files/atomic'
import { withFileLock } from '../files/lock'
import { removeStaleTempFilesOf } from '../files/temp-files'
import { userFolder } from '../files/user-folders'
import { type JsonObject, readRecord, recordOrThrow, writePrivateRecord } from '../storage/records'
import { splitSecrets, withSecrets } from './secrets'

const schema = z.object({
  version: z.literal(1),
  preferences: preferencesSchema.prefault({}),
  /** Only main writes these four, since the paths in them are granted again at the next start. */
  recent: z.array(z.string()).default([]),
  recentFolders: z.array(z.string()).default([]),
  chosenFolders: z.array(z.string()).default([]),
  /** Files of models, and folders of runs. */
  models: z.array(z.string()).default([]),
  /** By the key of a server's root, or under `DESKTOP`. */
  secrets: z.record(z.string(), z.record(z.string(), z.string())).optional(),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })
    .optional(),
})
export type StoredSettings = z.infer<typeof schema>

type Change = (stored: StoredSettings) => Partial<StoredSettings>

const MAX_RECENT_PATHS = 10
const RETRY_MS = 2000
const DESKTOP = 'desktop'

/** The secrets that 0.1.0 left among the preferences do not tell whose they are, so they go to the desktop app. */
function parseSettings(json: JsonObject): StoredSettings {
  const stored = schema.parse(json)
  const [preferences, found] = splitSecrets(stored.preferences, {})
  if (Object.keys(found).length === 0) return stored
  return {
    ...stored,
    preferences,
    secrets: { ...stored.secrets, [DESKTOP]: { ...stored.secrets?.[DESKTOP], ...found } },
  }
}

const FORMAT = { version: 1, parse: parseSettings }

/** Other workbenches write the file too, so each change is made to the file as it then is. */
export class Settings {
  /** Set if the file could not be used. */
  readonly notice: Translatable | undefined
  private stored: StoredSettings = schema.parse({ version: 1 })
  private readonly unsaved: Change[] = []
  private timer: NodeJS.Timeout | undefined

  /** `audience` tells the servers of different roots apart. */
  constructor(
    private readonly path = join(userFolder('config'), 'settings.json'),
    private readonly secretScope = DESKTOP,
  ) {
    removeStaleTempFilesOf(path)
    makePrivate(path)
    const result = readRecord(path, FORMAT)
    if (result.status === 'ok') this.stored = result.record
    else if (result.status !== 'missing') {
      const why = result.status === 'damaged' ? this.setAside() : result.error.msg
      this.notice = msg(
        'settings.unreadable',
        'The settings could not be read, so the defaults are in use. {why}',
        { why },
      )
    }
  }

  /** With this workbench's own secrets, and no others. */
  get value(): Omit<StoredSettings, 'secrets'> {
    const { secrets, preferences, ...others } = this.stored
    return { ...others, preferences: withSecrets(preferences, secrets?.[this.secretScope] ?? {}) }
  }

  update(change: Partial<Omit<StoredSettings, 'preferences' | 'secrets'>>): void {
    this.change(() => change)
  }

  updatePreferences(change: Partial<Preferences>): void {
    this.change(({ preferences, secrets }) => {
      const [open, own] = splitSecrets(change, secrets?.[this.secretScope] ?? {})
      const hasAny = secrets || Object.keys(own).length > 0
      return {
        preferences: { ...preferences, ...open },
        secrets: hasAny ? { ...secrets, [this.secretScope]: own } : undefined,
      }
    })
  }

  /** Gives a server that has no secrets yet those of the desktop app's that it `knows` anyway. */
  adoptSecrets(knows: (text: string) => boolean): void {
    const { secrets = {} } = this.stored
    if (secrets[this.secretScope]) return
    const known = Object.entries(secrets[DESKTOP] ?? {}).filter(([, text]) => knows(text))
    if (known.length > 0)
      this.change((stored) => ({
        secrets: { ...stored.secrets, [this.secretScope]: Object.fromEntries(known) },
      }))
  }

  rememberPath(list: 'recent' | 'recentFolders' | 'chosenFolders', path: string): void {
    if (this.stored[list][0] === path) return
    this.change((stored) => ({
      [list]: [path, ...stored[list].filter((other) => other !== path)].slice(0, MAX_RECENT_PATHS),
    }))
  }

  setModelListed(path: string, isListed: boolean): void {
    this.change(({ models }) => ({
      models: [...models.filter((other) => other !== path), ...(isListed ? [path] : [])],
    }))
  }

  private setAside(): Translatable {
    const aside = this.path.replace(/\.json$/, `.unreadable-${Date.now()}.json`)
    try {
      renameWithRetries(this.path, aside)
      return msg('settings.setAside', 'The old file is kept as {aside}.', { aside })
    } catch (error) {
      return msgOf(error)
    }
  }

  private change(change: Change): void {
    this.stored = { ...this.stored, ...change(this.stored) }
    this.unsaved.push(change)
    this.save()
  }

  /** A failure must not fail the work that led to it. The changes wait, and are tried again. */
  private save(): void {
    clearTimeout(this.timer)
    try {
      withFileLock(this.path, () => {
        let changed = recordOrThrow(readRecord(this.path, FORMAT)) ?? this.stored
        for (const change of this.unsaved) changed = { ...changed, ...change(changed) }
        writePrivateRecord(this.path, FORMAT, changed)
        this.stored = changed
        this.unsaved.length = 0
      })
      this.timer = undefined
    } catch (error) {
      if (!this.timer) console.error(`The settings are not saved yet. ${messageOf(error)}`)
      this.timer = setTimeout(() => this.save(), RETRY_MS).unref()
    }
  }
}
