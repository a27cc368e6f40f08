// The memory layout of the network's kernel. Both the kernel and the TypeScript that drives it import this file, so it
// must be valid in both languages: it holds plain integers only.
//
// Activations are stored in tiles. A tile holds eight channels, with one row for each point, and a layer's tiles follow
// each other. A row holds 16-bit integers on its way into a matrix product, and 32-bit floats when it comes out.

/** The number of channels in a tile. Eight 16-bit integers fill one SIMD register. */
export const TILE_CHANNELS = 8
export const INT_ROW_BYTES = 2 * TILE_CHANNELS
export const FLOAT_ROW_BYTES = 4 * TILE_CHANNELS
/** A matrix product computes this many rows at once, so every count of rows is padded to a multiple of it. */
export const ROWS_PER_STEP = 4
/** The size of the weights that connect one input tile to one output tile. */
export const WEIGHT_BLOCK_BYTES = 2 * TILE_CHANNELS * TILE_CHANNELS
/** The number of tiles that the input features fill. */
export const FEATURE_TILES = 4
