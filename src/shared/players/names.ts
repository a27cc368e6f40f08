// Parses and writes the names of players, such as `mcts:1000@2` or `./model.onnx:64`. A parsed name is a `PlayerSpec`,
// which is plain data and can be sent to a thread.

import { UsageError } from '../errors'
import { excerpt } from '../format'
import { asMessage, msg, type Translatable, translatable, translate } from '../messages'
import { type Option, oneOf, wholeNumber } from '../options'
import { pointCount, type Shape } from '../rules/shape'
import { QUICK_SOLVED_POINTS } from '../solver/states'
import { convertCommand, huggingFaceFolderIn } from './hugging-face'
import type { BundledNetwork, KindName, KindsRunIn } from './kinds'
import { FIRST_GUIDED_REVISION, GUIDED, KIND_NAMES, PLAYER_KINDS } from './kinds'
import type { PlayerParts } from './spelling'
import { joinGuided, joinPlayer, splitGuided, splitPlayer } from './spelling'

interface BaseSpec {
  name: string
  /** Every built-in player has a revision, and no other player does. */
  revision?: number
  /** True if the name gives the revision, so that nothing else may choose it. */
  isPinned?: boolean
  /** The revision of a guided search. The `revision` of such a player is that of its network. */
  searchRevision?: number
  /** True if the name gives the search's revision, or implies it by pinning the network. */
  isSearchPinned?: boolean
}

export type BuiltInSpec = BaseSpec & { kind: KindsRunIn<'kernel' | 'thread'>; level: number; revision: number }

interface FileSpec extends BaseSpec {
  /** The path of a module, a model or a folder of models, or the command line of a program. It is empty for `net`. */
  target: string
  /** The SHA-256 of the target's contents when the work began. */
  hash?: string
}
export type ExternalSpec = FileSpec & { kind: KindsRunIn<'process'> }
/**
 * A model with `playouts` guides the tree search. Otherwise `level` is its number of simulations, and 0 means the
 * policy alone.
 */
export type ModelSpec = FileSpec & {
  kind: KindsRunIn<'model'>
  level: number
  playouts?: number
  runtime?: Runtime
  /** The most positions that a Python function takes in one call, which is also the most games that it plays at once. */
  batchSize?: number
}
export type PlayerSpec = BuiltInSpec | ExternalSpec | ModelSpec

export function isModel(spec: PlayerSpec): spec is ModelSpec {
  return PLAYER_KINDS[spec.kind].runsIn === 'model'
}

/** Returns true for a Python function, which only the Python package can supply. */
export function isFunction({ kind }: Pick<PlayerSpec, 'kind'>): boolean {
  return PLAYER_KINDS[kind].target?.type === 'function'
}

/** Returns true for a model that plays by its policy alone, with one evaluation for each move. */
export function isPolicyOnly(spec: PlayerSpec): spec is ModelSpec & { level: 0 } {
  return isModel(spec) && spec.level === 0 && !spec.playouts
}

export function isExternal(spec: PlayerSpec): spec is ExternalSpec {
  return PLAYER_KINDS[spec.kind].runsIn === 'process'
}

export function isBuiltIn({ kind }: Pick<PlayerSpec, 'kind'>): boolean {
  return !PLAYER_KINDS[kind].target
}

/**
 * Returns true if the kernel can play this player's games by itself. Any other player makes a batch slow enough to need
 * a journal.
 */
export function isKernelPlayer({ kind }: PlayerSpec): boolean {
  return PLAYER_KINDS[kind].runsIn === 'kernel'
}

export function canSearch({ kind, revision = 1 }: PlayerSpec): boolean {
  return revision >= (PLAYER_KINDS[kind].firstSearchRevision ?? Infinity)
}

/** Returns undefined for any player but a built-in model. */
export function bundledNetworkOf({
  kind,
  revision = 1,
}: Pick<PlayerSpec, 'kind' | 'revision'>): BundledNetwork | undefined {
  return PLAYER_KINDS[kind].networks?.[revision - 1]
}

function showForms(kind: KindName): string[] {
  const { level, target: form } = PLAYER_KINDS[kind]
  const target = (form?.extension ? form.defaultValue : form?.type.toUpperCase()) ?? ''
  const levels = level ? [...(level.defaultValue ? [] : [undefined]), level.letter] : [undefined]
  return levels.map((each) => joinPlayer({ kind, target, level: each }))
}

/**
 * A pinned network keeps the search that it was released with, so that a name such as `mcts:200+net@2` never changes.
 */
function impliedSearchRevision(spec: Pick<PlayerSpec, 'kind' | 'revision' | 'isPinned'>): number | undefined {
  return spec.isPinned && spec.revision ? bundledNetworkOf(spec)?.searchRevision : undefined
}

/**
 * Writes a name in its normal form. It includes a revision only if that is pinned, and the search's revision only if
 * the network's does not imply it.
 */
export function makePlayerName(spec: Pick<PlayerSpec, 'kind'> & Partial<Omit<ModelSpec, 'kind'>>): string {
  const { kind, target = '', level = 0, revision, isPinned, playouts, searchRevision, isSearchPinned } = spec
  const namesSearch = isSearchPinned && searchRevision !== impliedSearchRevision(spec)
  return joinPlayer({
    kind,
    target,
    playouts: namesSearch ? `${playouts}@${searchRevision}` : playouts?.toString(),
    level: level > 0 ? String(level) : undefined,
    revision: isPinned ? revision?.toString() : undefined,
  })
}

/** Parses what stands before the `+` of a guided search. `parts` is undefined if the guide is not a player at all. */
function parseGuidedSearch(
  given: string,
  parts: PlayerParts | undefined,
): { playouts: number; revision?: number } {
  function refuse(reason: Translatable): never {
    throw new UsageError(msg('player.badSearch', '"{given}" {reason}.', { given: excerpt(given), reason }))
  }
  if (!parts || PLAYER_KINDS[parts.kind].runsIn !== 'model')
    refuse(msg('player.needsGuide', 'needs net or a model after its +'))
  const [playouts, revision] = (parts.playouts ?? '').split(/@(.*)/s)
  if (parts.level !== undefined)
    refuse(
      msg('player.guideHasSearch', 'gives its guide a search of its own. Leave out the number after the model'),
    )
  function within(least: number, most: number, text: string, reason: Translatable): number {
    try {
      return wholeNumber(least, most)(text.trim())
    } catch {
      return refuse(reason)
    }
  }
  const { max: most } = GUIDED.level
  const first = FIRST_GUIDED_REVISION
  const { newestRevision: newest } = GUIDED
  const badPlayouts = msg(
    'player.badPlayouts',
    'needs playouts from 1 to {most, number}, as in mcts:1000+net',
    { most },
  )
  const badRevision = msg(
    'player.unknownSearchRevision',
    'names a revision that the guided search lacks. It has @{first} to @{newest}',
    {
      first,
      newest,
    },
  )
  return {
    playouts: within(1, most, playouts, badPlayouts),
    revision: revision === undefined ? undefined : within(first, newest, revision, badRevision),
  }
}

/** Parses a player's name. The `name` of the result is the same text in its normal form. */
export function parsePlayer(text: string): PlayerSpec {
  const given = text.trim()
  function refuse(reason: Translatable): never {
    const forms = [
      ...KIND_NAMES.filter((kind) => !isFunction({ kind })).flatMap(showForms),
      ...['net', './model.onnx'].map((guide) => joinGuided('N', guide)),
    ]
    throw new UsageError(
      msg('player.unknown', '"{given}" {reason}. The players are {forms}.', {
        given: excerpt(given),
        reason,
        forms: forms.join(', '),
      }),
    )
  }
  function levelOf({ kind, target, level: typed }: PlayerParts): number {
    const range = PLAYER_KINDS[kind].level
    if (typed === undefined) return range?.defaultValue ?? 0
    if (!range)
      return refuse(msg('player.takesNoParameter', 'has a parameter, but {kind} takes none', { kind }))
    const { unit, defaultValue, max } = range
    try {
      return wholeNumber(Math.min(1, defaultValue), max)(typed.trim())
    } catch {
      return refuse(
        msg(
          'player.badLevel',
          'needs {unit, select, depth {depth} simulations {simulations} playouts {playouts} other {playouts per move}} from 1 to {most, number}, as in {example}',
          { unit, most: max, example: makePlayerName({ kind, target, level: defaultValue || 64 }) },
        ),
      )
    }
  }

  function revisionOf(
    { kind, revision: typed }: PlayerParts,
    newest: number,
  ): Pick<BaseSpec, 'revision' | 'isPinned'> {
    try {
      return typed === undefined
        ? { revision: newest }
        : { revision: wholeNumber(1, newest)(typed.trim()), isPinned: true }
    } catch {
      throw new UsageError(
        msg(
          'player.unknownRevision',
          '"{given}" names a revision that this release lacks. The newest of {kind} is @{newest}.',
          {
            given: excerpt(given),
            kind,
            newest,
          },
        ),
      )
    }
  }

  const parts = splitPlayer(given)
  const search = splitGuided(given) && parseGuidedSearch(given, parts)
  const folder = parts ? undefined : huggingFaceFolderIn(given)
  if (folder)
    refuse(
      msg(
        'player.maybeHuggingFace',
        'is not a player. If it is a Hugging Face model, convert it with "{command}", and then name {player}',
        { command: convertCommand(folder), player: `trigorl:${folder}` },
      ),
    )
  if (!parts) return refuse(msg('player.notAPlayer', 'is not a player'))
  const { kind } = parts
  const { target: form, runsIn, newestRevision: newest } = PLAYER_KINDS[kind]
  const target = parts.target.trim()
  if (form && target === '')
    refuse(
      msg(
        'player.needsTarget',
        'names no {type, select, folder {folder} command {command} function {function} other {path}}',
        {
          type: form.type,
        },
      ),
    )
  // An external player keeps its name exactly as given, because allow-lists and stored work identify it by that text.
  if (runsIn === 'process') return { kind, target, name: given } as ExternalSpec
  const level = levelOf(parts)
  const revised = newest ? revisionOf(parts, newest) : {}
  const pinnedSearch = search && (search.revision ?? impliedSearchRevision({ kind, ...revised }))
  const spec = {
    kind,
    level,
    ...(runsIn === 'model' && { target }),
    ...(search && { playouts: search.playouts, searchRevision: pinnedSearch ?? GUIDED.newestRevision }),
    ...(pinnedSearch && { isSearchPinned: true }),
    ...revised,
  }
  return { ...spec, name: makePlayerName(spec) } as PlayerSpec
}

/**
 * Returns the name that the window shows for a built-in player, such as `Tree search 1000` for `mcts:1000`. Other names
 * are unchanged.
 */
export function playerMsg(name: string): Translatable {
  // A batch's files name the random player by its colour too, as upstream's do.
  if (/^Random (Black|White)$/.test(name)) return asMessage(PLAYER_KINDS.random.label)
  const [, stem = '', suffix = ''] =
    /^([a-z]+(?::\d+)?(?:(?:@\d+)?\+net)?(?:@\d+)?)( \(\d+\))?$/.exec(name) ?? []
  const parts = splitPlayer(stem)
  if (!parts || !isBuiltIn(parts)) return name
  const { kind, level, revision, playouts } = parts
  const { label } = playouts ? GUIDED : PLAYER_KINDS[kind]
  // With both revisions, the second is named as the network's.
  const network = playouts?.includes('@') ? '+ net' : ''
  const words = [playouts?.replace('@', ' @') ?? level, revision && `${network}@${revision}`]
  const details = words.map((word) => (word ? ` ${word}` : '')).join('') + suffix
  return msg('player.name', '{kind}{details}', { kind: asMessage(label), details })
}

export function showPlayer(name: string): string {
  const shown = playerMsg(name)
  return typeof shown === 'string' ? shown : translate(shown)
}

export function playerOption(describe: string, fallback: string): Option<PlayerSpec> & { fallback: string } {
  return { describe, fallback, example: 'mcts:1000', parse: parsePlayer }
}

export const MOVE_TIME_OPTION = {
  describe: translatable('Milliseconds that an external player may take for a move'),
  fallback: '10000',
  example: '5000',
  parse: wholeNumber(1, 86_400_000),
} satisfies Option<number>

const RUNTIMES = ['wasm', 'native'] as const
export type Runtime = (typeof RUNTIMES)[number]

export const RUNTIME_OPTION = {
  describe: translatable(
    'The ONNX runtime for models: wasm, which is built in, or native, which needs onnxruntime-node',
  ),
  fallback: 'wasm',
  example: 'native',
  parse: oneOf(RUNTIMES),
} satisfies Option<Runtime>

export function withRuntime(spec: PlayerSpec, runtime: Runtime): PlayerSpec {
  return isModel(spec) ? { ...spec, runtime } : spec
}

/**
 * Returns true if the solver should analyse. It answers at once on a small board, but its tables ignore komi. A user
 * who has `chosen` a model, or is typing the path of one, gets that model instead.
 */
export function usesSolver({ shape, komi }: { shape: Shape; komi: number }, chosen = ''): boolean {
  const wantsModel = chosen !== '' && PLAYER_KINDS[splitPlayer(chosen)?.kind ?? 'model'].runsIn === 'model'
  return pointCount(shape) <= QUICK_SOLVED_POINTS && komi === 0 && !wantsModel
}

/** This player is the strongest for its time on every board that docs/performance.md has a match on. */
export const SUGGESTED_PLAYER = 'mcts:2000+net'
/** The default player of `analyze` and `label` up to 0.2.0. */
export const LEGACY_ANALYST = 'mcts:1000'

/**
 * Returns the player for hints and reviews: the solver where it can be used, or else the `chosen` player, or else the
 * suggested one.
 */
export function analystFor(terms: { shape: Shape; komi: number }, chosen?: string): string {
  return usesSolver(terms, chosen) ? 'perfect' : chosen || SUGGESTED_PLAYER
}
