import { UserError } from '../../shared/errors'
import {
  isBuiltIn,
  isExternal,
  isModel,
  type ModelSpec,
  type PlayerSpec,
  parsePlayer,
} from '../../shared/players/names'
import { withFileHash } from '../players/identity'
import { checkPlayers } from '../players/prepare'

/** Returns nothing for a name that is not a model or whose file is gone, so that the other allowed names still work. */
function modelNamed(name: string): ModelSpec[] {
  try {
    return [parsePlayer(name)].filter(isModel).map(withFileHash)
  } catch {
    return []
  }
}

/**
 * Returns the player that this worker uses for the one that a job names, or throws if that player is not allowed. A
 * job never chooses a file path: the worker uses whichever of its allowed models has the job's hash. Jobs from release
 * 967109c carry no hash.
 */
export function resolveAllowedPlayer(
  spec: PlayerSpec,
  hash: string | undefined,
  allowed: string[],
): PlayerSpec {
  if (isExternal(spec) && !allowed.includes(spec.name))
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
  const own = withFileHash(spec)
  if (hash && 'hash' in own && own.hash !== hash)
    throw new UserError(`its ${spec.name} is another file than the batch's. Use the same one everywhere.`)
  return own
}
