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
export { addEstimate, searchGuided } from './guide'
export {
  addEstimate as addEstimate2,
  NETWORK_WEIGHT as NETWORK_WEIGHT_2,
  searchGuided as searchGuided2,
} from './legacy/guide-2'
export { rowOf } from './nodes'
export { FACTS, listStones, OFFSETS, replayText, TEXT } from './replay'
export {
  ban,
  hasUnbeatableMove,
  isDecided,
  OWNERSHIP,
  plant,
  prepare,
  resume,
  rootNode,
  search,
  step,
} from './search'
