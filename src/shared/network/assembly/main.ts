// What the network's kernel exports.

export { describe, groupRows, ONE, STONES } from './features'
export { average, multiply, quantise, sumGroups, sumNeighbours } from './layers'
export { FIRST_ROW, GROUP_ROW, SAME_ROW, setShape } from './sheets'
