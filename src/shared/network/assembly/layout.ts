// The memory layout of the network's kernel. Both the kernel and the TypeScript that drives it import this file, so it
// must be valid in both languages: it holds plain integers only.
//
// Activations are stored in tiles. A tile holds eight channels, with one row for each point, and a layer's tiles follow
// each other. A row holds 16-bit integers on its way into a matrix product, and 32-bit floats when it comes out.

/** The number of channels in a tile. Eight 16-bit integers fill one SIMD register. */
export const SHEET = 8
export const WHOLE_ROW = 2 * SHEET
export const FLOAT_ROW = 4 * SHEET
/** A matrix product computes this many rows at once, so every count of rows is padded to a multiple of it. */
export const ROWS_PER_STEP = 4
/** The size of the weights that connect one input tile to one output tile. */
export const WEIGHT_BLOCK_BYTES = 2 * SHEET * SHEET
/** The number of tiles that the input features fill. */
export const FEATURE_SHEETS = 4
