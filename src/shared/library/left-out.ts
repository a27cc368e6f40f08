import { excerpt, showCount } from '../format'
import { type Message, msg } from '../messages'

/** The files and subfolders that a scan skipped. */
export interface LeftOut {
  /** The number of files that are not games, or whose format is not supported. */
  files: number
  /** The number of skipped files with each extension. */
  kinds: Record<string, number>
  /** The names of the first few skipped files with each extension. */
  names: string[]
  /** Subfolders that are exports, whose games would be counted twice. */
  exports: string[]
}

const NAMES_PER_KIND = 3
const MAX_KINDS = 100
const KINDS_SHOWN = 6

/** The extensions of archives and compressed files that are not read, and have to be unpacked first. */
export const UNREAD_ARCHIVES = ['.7z', '.bz2', '.xz', '.zst', '.rar', '.tbz2', '.txz', '.tzst']

export function nothingLeftOut(): LeftOut {
  return { files: 0, kinds: {}, names: [], exports: [] }
}

/**
 * Counts a skipped file. It counts as `other` if it has no extension, or if `MAX_KINDS` extensions are already listed.
 */
export function addLeftOut(leftOut: LeftOut, name: string): void {
  const { kinds } = leftOut
  const extension = /\.\w{1,8}$/.exec(name)?.[0].toLowerCase()
  const kind = extension && (extension in kinds || Object.keys(kinds).length < MAX_KINDS) ? extension : 'other'
  kinds[kind] = (kinds[kind] ?? 0) + 1
  leftOut.files++
  if (kinds[kind] <= NAMES_PER_KIND) leftOut.names.push(name)
}

export function isAnyLeftOut({ files, exports }: LeftOut): boolean {
  return files + exports.length > 0
}

function showSome(items: string[], count: number = items.length): string {
  const shown = items.slice(0, KINDS_SHOWN).map((item) => excerpt(item, 60))
  return shown.join(', ') + (count > shown.length ? ', …' : '')
}

/** Returns up to three sentences: on the skipped files, on the compressed ones among them, and on skipped exports. */
export function leftOutMsgs({ files, kinds, names, exports }: LeftOut): Message[] {
  const counts = Object.entries(kinds)
    .sort((a, b) => b[1] - a[1])
    .map(([kind, count]) =>
      kind === 'other'
        ? msg('leftOut.otherCount', '{count, number} other', { count })
        : `${showCount(count)} ${kind}`,
    )
  const kindsShown =
    files > Math.min(names.length, KINDS_SHOWN)
      ? msg('leftOut.kinds', ' ({counts})', {
          counts: counts.length > KINDS_SHOWN ? [...counts.slice(0, KINDS_SHOWN), '…'] : counts,
        })
      : ''
  const packed = UNREAD_ARCHIVES.filter((kind) => kind in kinds)
  const sentences = [
    files > 0 &&
      msg(
        'leftOut.files',
        'Left out {files, plural, one {# file} other {# files}} that cannot be read as TGN or SGF{kindsShown}: {names}',
        { files, kindsShown, names: showSome(names, files) },
      ),
    packed.length > 0 &&
      msg(
        'leftOut.compressed',
        'Files that end in {kinds} are compressed in a format that is not read. Unpack them, and open what comes out.',
        { kinds: packed.join(', ') },
      ),
    exports.length > 0 &&
      msg(
        'leftOut.exports',
        'Left out {exports, plural, one {# export} other {# exports}}, whose games would count twice: {names}. An export can be opened by itself.',
        { exports: exports.length, names: showSome(exports) },
      ),
  ]
  return sentences.filter((sentence) => sentence !== false)
}
