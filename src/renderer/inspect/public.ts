// The only part of this folder that other screens may import. They change Inspect's state through `openScreen`.

export { Problems } from './Problems'
export { Samples } from './Samples'
