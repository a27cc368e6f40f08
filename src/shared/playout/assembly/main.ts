// What the kernel exports.

export { areaOf, measure } from './engine'
export {
  clear,
  LEGAL,
  listLegal,
  listOwners,
  MOVES,
  moveCount,
  POINTS,
  play,
  playOut,
  playRandom,
  returnToRoot,
  seed,
  setRoot,
  setRules,
  setShape,
} from './game'
export { addEstimate, NETWORK_WEIGHT, searchGuided } from './guide'
export { FACTS, listStones, OFFSETS, replayText, TEXT } from './replay'
export { ban, isDecided, OWNERSHIP, plant, prepare, resume, rootNode, search, step } from './search'
