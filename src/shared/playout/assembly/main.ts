// The exports of the playout kernel. layout.ts has the constants that go with them.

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
export { addEvaluation, searchGuided } from './guide'
export {
  addEvaluation as addEvaluation2,
  NETWORK_WEIGHT as NETWORK_WEIGHT_2,
  searchGuided as searchGuided2,
} from './legacy/guide-2'
export { rowOf } from './nodes'
export { FACTS, listStones, OFFSETS, replayText, TEXT } from './replay'
export {
  advanceRoot,
  ban,
  hasUnbeatableMove,
  initTree,
  isDecided,
  OWNERSHIP,
  prepare,
  rootNode,
  search,
  selectTree,
} from './search'
