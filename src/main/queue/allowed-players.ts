import { UserError } from '../../shared/errors'
import {
  isBuiltIn,
  isModel,
  isOutside,
  type ModelSpec,
  type PlayerSpec,
  parsePlayer,
} from '../../shared/players/names'
import { identified } from '../players/identity'
import { checkPlayers } from '../players/prepare'

/** A name that is no model's, or whose file has gone, is no reason to refuse the others. */
function modelNamed(name: string): ModelSpec[] {
  try {
    return [parsePlayer(name)].filter(isModel).map(identified)
  } catch {
    return []
  }
}

/**
 * The player that a worker seats for the one that a job names. A job never chooses a path: a model is whichever of
 * the allowed ones has the hash. Jobs of release 967109c bring no hash.
 */
export function resolveAllowedPlayer(
  spec: PlayerSpec,
  hash: string | undefined,
  allowed: string[],
): PlayerSpec {
  if (isOutside(spec) && !allowed.includes(spec.name))
    throw new UserError(`it runs built-in players only. Start it with --allow-player "${spec.name}".`)
  if (isModel(spec) && !isBuiltIn(spec)) {
    const copy = allowed.flatMap(modelNamed).find((own) => own.hash === hash)
    if (!copy)
      throw new UserError(
        `it has no model with the hash of ${spec.name}, ${hash?.slice(0, 12)}. Start it with --allow-player and the path of a copy.`,
      )
    const seated = { ...spec, kind: copy.kind, target: copy.target, hash }
    checkPlayers([seated])
    return seated
  }
  checkPlayers([spec])
  const own = identified(spec)
  if (hash && 'hash' in own && own.hash !== hash)
    throw new UserError(`its ${spec.name} is another file than the batch's. Use the same one everywhere.`)
  return own
}
