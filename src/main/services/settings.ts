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
  /** The page cannot write these four lists, because it is granted access to their paths at the next start. */
  recent: z.array(z.string()).default([]),
  recentFolders: z.array(z.string()).default([]),
  chosenFolders: z.array(z.string()).default([]),
  /** The model files and run folders that the user has added to the Models screen. */
  models: z.array(z.string()).default([]),
  /** The secrets of each scope. A scope is `DESKTOP` or the hash of a server's root folder. */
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

/** Release 0.1.0 stored secrets among the preferences with no scope, so they are assigned to the desktop app. */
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

/**
 * The user's settings file. Several workbench processes share it, so each change is applied under a file lock to the
 * file's current content.
 */
export class Settings {
  /** A message for the user, if the file could not be read and the defaults are in use. */
  readonly notice: Translatable | undefined
  private stored: StoredSettings = schema.parse({ version: 1 })
  private readonly unsaved: Change[] = []
  private timer: NodeJS.Timeout | undefined

  /** `secretScope` selects the secrets that this process sees. Servers with different roots have different scopes. */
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

  /** The current settings. The preferences include the secrets of this scope only. */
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

  /**
   * If this scope has no secrets yet, copies those of the desktop app for which `knows` returns true. A server thus
   * keeps the passwords that its own jobs have already used, and learns no others.
   */
  adoptSecrets(knows: (text: string) => boolean): void {
    const { secrets = {} } = this.stored
    if (secrets[this.secretScope]) return
    const known = Object.entries(secrets[DESKTOP] ?? {}).filter(([, text]) => knows(text))
    if (known.length > 0)
      this.change((stored) => ({
        secrets: { ...stored.secrets, [this.secretScope]: Object.fromEntries(known) },
      }))
  }

  /** Moves a path to the front of a most-recently-used list. */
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

  /** Renames a damaged file so that it is not overwritten, and returns a message that says where it is. */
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

  /** Writes the pending changes. A failure is retried later and is not thrown, so that it cannot fail the caller. */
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
