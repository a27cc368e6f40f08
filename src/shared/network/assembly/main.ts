// The exports of the network's kernel. layout.ts has the constants that go with them.

export { encodeFeatures, groupRows, ONE, STONES } from './features'
export { average, multiply, quantize, sumGroups, sumNeighbours } from './layers'
export { FIRST_ROW, GROUP_ROW, SAME_ROW, setShape } from './tiles'
