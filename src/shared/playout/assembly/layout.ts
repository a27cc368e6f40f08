// The memory layout of the playout kernel, and the codes that it takes and returns. Both the kernel and the TypeScript
// that reads its memory import this file, so it must be valid in both languages: it holds plain integers only.
// An address that depends on the build or the board is exported by the WebAssembly module instead.

// These codes say how a game stands after a move.
export const PLAYING = 0
export const FINISHED = 1
export const AT_LIMIT = 2

// These codes say when a game ends.
export const UNTIL_SETTLED = 0
export const UNTIL_QUIET = 1
export const UNTIL_PASSES = 2

/** The number of 16-bit slots in a list of moves. It must exceed `MAX_MOVES` of rules/moves.ts. */
export const MOVE_SLOTS = 1_000_001

// A node of the search tree is a header, followed by these rows. A row has a 32-bit slot for each point and one for the
// pass. `CHILDREN` holds addresses, and the other rows hold floats.
export const VISITS = 0
export const WINS = 1
/** The RAVE rows count the playouts in which the node's player took the point at that turn or at any later one. */
export const RAVE_VISITS = 2
export const RAVE_WINS = 3
/** This row caches 1 / √(visits + 1), which the exploration terms need. */
export const INVERSE_SQRT_VISITS = 4
export const CHILDREN = 5
export const NODE_ROWS = 6

// These are byte offsets in a node's header.
/** The node's visits, as a float. While the node is free, this holds the address of the next free node. */
export const NODE_VISITS = 0
/** The address of the node's network statistics, or 0 if it has none. */
export const NETWORK_STATISTICS = 4
/** A flag that is set once the guided search has stopped to have the node evaluated. */
export const IS_EVALUATED = 8
export const NODE_HEADER_BYTES = 16

// A node's network statistics are kept in a second node, which has no children. These are its rows, all of which are
// from the side of the node's player. Those after `COUNTS` are sums over that many evaluations below a move.
export const PRIORS = 0
export const COUNTS = 1
export const UTILITIES = 2
export const WIN_RATES = 3
/** A lead includes komi. The sum is NaN if the network gives no score. */
export const LEADS = 4

// The header of that second node has the number of evaluations in place of the visits, and floats at these offsets.
export const OWN_WIN_RATE = 8
export const TOTAL_UTILITY = 12

// Several trees share one kernel, so each keeps its state in a header of its own. These are byte offsets in that
// header.
export const ROOT = 0
export const IS_ANALYSIS = 4
export const KOMI = 8
export const FIRST_FREE = 16
export const USED_BYTES = 20
export const SLAB_TOP = 24
export const SLAB_END = 28
export const SETTINGS = 32
/** The address of two 64-bit floats for each move of the root: the sum of its playouts' scores, and their number. */
export const ROOT_SCORES = 56
export const TREE_HEADER_BYTES = 64

// These are the indexes of the floats at `SETTINGS`. `GuidedSettings` in ../guided-tree.ts describes them.
export const EVALUATE_AFTER = 0
export const NETWORK_WEIGHT = 1
export const C_PUCT = 2
export const FPU_REDUCTION = 3
export const SCORE_WEIGHT = 4
export const SCORE_SCALE = 5
export const SETTING_COUNT = 6

/** The size of the buffer that `replayText` reads, with the text's closing zero byte. */
export const TEXT_BYTES = 65_536

// `replayText` describes the end of the game in 32-bit integers at `FACTS`. These are their indexes.
export const FINAL_PASSES = 0
export const BLACK_CAPTURES = 1
export const WHITE_CAPTURES = 2
export const STATED_SCORE = 3
export const FACT_COUNT = 4
