// Recognises a text that is longer than a language model's context. An ONNX file does not state its context, and each
// architecture fails in another node, so the context is found by trying shorter texts after a failure.

import { msg } from '../../shared/messages'
import { Forfeit } from '../../shared/players/player'
import type { OnnxGraph } from './runtime'
import { type Feeds, plainFeeds, tokensOf, treeFeeds } from './text-inputs'

/** A model that cannot read even this many tokens has some other fault. */
const SHORTEST_CONTEXT = 8

/** In play, this forfeits the one game. */
export class ContextExceeded extends Forfeit {
  constructor(
    path: string,
    readonly tokens: number,
  ) {
    super(
      msg('model.contextForfeit', 'ran out of its context of {tokens, number} tokens', { tokens }),
      '',
      msg(
        'model.contextExceeded',
        'This game is too long for {path}, whose context is {tokens, number} tokens.',
        {
          path,
          tokens,
        },
      ),
    )
  }
}

function lengthOf({ input_ids, prefix_ids, evaluated_ids }: Feeds): number {
  return input_ids ? input_ids.dims[1] : prefix_ids.dims[1] + evaluated_ids.dims[1]
}

/** Returns the most tokens that the graph can read, if that is fewer than `tooMany`. */
async function findContext(graph: OnnxGraph, tooMany: number): Promise<number | undefined> {
  const isPlain = graph.inputs.some(({ name }) => name === 'input_ids')
  function canRead(length: number): Promise<boolean> {
    const tokens = tokensOf(' '.repeat(length))
    return graph.run(isPlain ? plainFeeds(graph, tokens) : treeFeeds(tokens.slice(1), [' '])).then(
      () => true,
      () => false,
    )
  }
  if (!(await canRead(SHORTEST_CONTEXT)) || (await canRead(tooMany))) return undefined
  let low = SHORTEST_CONTEXT
  for (let high = tooMany; high - low > 1; ) {
    const middle = (low + high) >> 1
    if (await canRead(middle)) low = middle
    else high = middle
  }
  return low
}

/** Wraps a graph that reads text, so that it throws `ContextExceeded` for a text that is too long. */
export function withContextCheck(graph: OnnxGraph): OnnxGraph {
  let context: number | undefined
  async function explain(error: unknown, length: number): Promise<never> {
    context ??= await findContext(graph, length)
    throw context !== undefined && length > context ? new ContextExceeded(graph.path, context) : error
  }
  return { ...graph, run: (feeds) => graph.run(feeds).catch((error) => explain(error, lengthOf(feeds))) }
}
