// The one reader of the JSON that we store. A record names its `format` and its `version`, and reading one ends in one
// of five ways:
//
//   ok          The record is valid.
//   missing     There is no such file.
//   unreadable  The system refused to read the file. It may be fine, so it must be left where it is.
//   newer       A later release wrote it. Its content is not looked at, and `writeRecord` never replaces it.
//   damaged     Anything else: it is not UTF-8, not JSON or not of this format, or its content is invalid.
//
// The last three come with an error that names the file. A caller chooses only what to do about it: fail
// (`recordOrThrow`), skip the file with a warning (`recordOrWarn`), or set a damaged file aside and say so.
//
// A format validates its content with a plain function, so that `trigo generate` starts without a schema library.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { writeJson } from '../files/atomic'
import { codeOf, explainIoError } from '../files/io-errors'
import { RECORDS_FOLDER } from '../files/names'
import { onDisk } from '../files/raw-names'

export type JsonObject = Record<string, unknown>

/** The two fields that a record begins with. Settings, journal lines and a model's probe have no `format`. */
export interface RecordHeader {
  format?: string
  version: number
}

export interface RecordFormat<Content> extends RecordHeader {
  /** Whether a record may lack both header fields, because an early release wrote neither. */
  isHeaderOptional?: boolean
  /** Whether only the first line of the file is JSON. The bytes after that line are passed to `parse` as `body`. */
  hasBody?: boolean
  /** Validates the content, and throws if it is damaged. A `UserError` is reported with its own message. */
  parse(json: JsonObject, body: Buffer): Content
}

export type RecordResult<Content> =
  | { status: 'ok'; record: Content }
  | { status: 'missing' }
  | { status: 'unreadable' | 'newer'; error: UserError }
  /** `isForeign` says that the file does not even mention the format, so it may belong to another program. */
  | { status: 'damaged'; error: UserError; isForeign: boolean }

/** This decoder drops a byte order mark, which some editors add. */
const UTF8 = new TextDecoder('utf-8', { fatal: true })

function damageOf(
  bytes: Buffer,
  { format, isHeaderOptional, hasBody }: RecordFormat<unknown>,
  name: string,
): RecordResult<never> {
  // A power failure often leaves one of our files empty or full of zero bytes, and saving it as UTF-16 adds zeros too.
  const mayBeOurs = bytes.length === 0 || (!hasBody && bytes.includes(0)) || bytes.includes(`"${format}"`)
  const isForeign = format !== undefined && !isHeaderOptional && !mayBeOurs
  const message = isForeign
    ? msg('record.wrongFormat', '{name} is not a {format} file.', { name, format })
    : msg('record.damaged', '{path} is damaged.', { path: name })
  return { status: 'damaged', error: new UserError(message), isForeign }
}

/** Reads a record that is already in memory, such as one line of a file. Errors call it `name`. */
export function parseRecord<Content>(
  source: Buffer | string,
  format: RecordFormat<Content>,
  name: string,
): RecordResult<Content> {
  const bytes = typeof source === 'string' ? Buffer.from(source) : source
  const head = format.hasBody ? bytes.subarray(0, bytes.indexOf('\n') + 1) : bytes
  try {
    const json = JSON.parse(UTF8.decode(head))
    const header: RecordHeader = format.isHeaderOptional ? { ...headerOf(format), ...json } : json
    const { version } = header
    if (json.constructor !== Object || header.format !== format.format || !Number.isInteger(version))
      throw new Error('The header is wrong.')
    if (version > format.version)
      return {
        status: 'newer',
        error: new UserError(msg('record.newerVersion', '{path} is from a later release.', { path: name })),
      }
    if (version < format.version)
      throw new UserError(
        msg(
          'record.olderVersion',
          '{name} is version {version} of its format, and this release reads version {readable}.',
          {
            name,
            version,
            readable: format.version,
          },
        ),
      )
    return { status: 'ok', record: format.parse(json, bytes.subarray(head.length)) }
  } catch (error) {
    if (error instanceof UserError) return { status: 'damaged', error, isForeign: false }
    return damageOf(bytes, format, name)
  }
}

export function readRecord<Content>(path: string, format: RecordFormat<Content>): RecordResult<Content> {
  let bytes: Buffer
  try {
    bytes = readFileSync(onDisk(path))
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return { status: 'missing' }
    return { status: 'unreadable', error: explainIoError('read', path, error) as UserError }
  }
  return parseRecord(bytes, format, path)
}

/** Returns the record, or undefined if it is missing. Any other outcome throws. */
export function recordOrThrow<Content>(result: RecordResult<Content>): Content | undefined {
  if ('error' in result) throw result.error
  return result.status === 'ok' ? result.record : undefined
}

/** The warnings that have been printed. Some folders are read several times a second, and one warning is enough. */
const warnings = new Set<string>()

/** Returns the record, or undefined if there is no usable one. A file that is skipped is named on standard error. */
export function recordOrWarn<Content>(result: RecordResult<Content>): Content | undefined {
  if ('error' in result && !warnings.has(result.error.message)) {
    warnings.add(result.error.message)
    console.error(`${result.error.message} It is skipped.`)
  }
  return result.status === 'ok' ? result.record : undefined
}

/** Reads the records of one kind in a folder of games. They only summarize the games, so an unusable one is skipped. */
export function listRecords<Content>(
  folder: string,
  fileName: RegExp,
  format: RecordFormat<Content>,
): { path: string; record: Content }[] {
  const records = join(folder, RECORDS_FOLDER)
  const names = existsSync(records) ? readdirSync(records).filter((name) => fileName.test(name)) : []
  return names.flatMap((name) => {
    const path = join(records, name)
    const record = recordOrWarn(readRecord(path, format))
    return record === undefined ? [] : { path, record }
  })
}

export function headerOf({ format, version }: RecordHeader): RecordHeader {
  return { format, version }
}

/** Writes a record atomically, with its header. It throws if the file in its place is from a later release. */
export function writeRecord(path: string, header: RecordHeader, content: object, mode?: number): void {
  const existing = readRecord(path, { ...headerOf(header), parse() {} })
  if (existing.status === 'newer') throw existing.error
  writeJson(path, { ...headerOf(header), ...content }, mode)
}

/** Writes a record that only its owner can read, because it may hold a password or a key. */
export function writePrivateRecord(path: string, header: RecordHeader, content: object): void {
  writeRecord(path, header, content, 0o600)
}
