// The memory layout of the TGN writer. Both body.ts and ../byte-writer.ts import this file, so it must be valid as
// AssemblyScript and as TypeScript.

/** The size of the buffer that holds the last game's header. */
export const HEADER_BYTES = 1024
/** The size of one point's label, which is its coordinate padded with spaces. */
export const LABEL_BYTES = 4
/** The most that one move can add to the text, with its number and spaces. */
export const MOVE_BYTES = 16
