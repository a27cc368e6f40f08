// The files that TrigoRL exports, by k-l-lambda's exportOnnx.py. Their names have changed over time, so they are told
// apart by their inputs and outputs. No graph has a padding mask, so each call has one text and nothing is padded.

import { messageOf, UsageError, UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { numbersOf, type OnnxGraph, type OnnxTensor } from './runtime'

const VOCABULARY = 128
const VALUE_TOKEN = 3
const USE_TREE_EXPORT = msg(
  'model.useTreeExport',
  'Use the tree export, NAME_tree.onnx, made with --dynamic-seq.',
)

/** Returns the logits of the next character after each of several continuations of one text. */
export type Predictor = (prefix: number[], continuations: string[]) => Promise<ArrayLike<number>[]>
/** Returns the value of a game's text, which is positive when White is ahead. */
export type ValueFunction = (prompt: number[]) => Promise<number>

type Role = 'plain' | 'tree' | 'evaluation' | 'base' | 'policy head' | 'value head'
const TREE_INPUTS = 'evaluated_ids evaluated_mask prefix_ids'
const ROLES: Record<string, Role> = {
  'input_ids > logits': 'plain',
  [`${TREE_INPUTS} > logits`]: 'tree',
  'input_ids > values': 'evaluation',
  [`${TREE_INPUTS} > hidden_states`]: 'base',
  'hidden_states > logits': 'policy head',
  'hidden_states > values': 'value head',
}

export function roleOf({ inputs, outputs }: OnnxGraph): Role | undefined {
  const names = inputs.map(({ name }) => name).sort()
  return ROLES[`${names.join(' ')} > ${outputs[0]?.name}`]
}

export function tokensOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0))
}

function ids(tokens: number[]): OnnxTensor {
  return { type: 'int64', data: BigInt64Array.from(tokens, BigInt), dims: [1, tokens.length] }
}

/**
 * Builds the inputs for tree attention. The continuations are the nodes of a trie, and each attends to itself and its
 * ancestors.
 */
function treeFeeds(prefix: number[], nodes: string[]): Record<string, OnnxTensor> {
  const mask = new Float32Array(nodes.length ** 2)
  const places = new Map(nodes.map((node, place) => [node, place]))
  for (const [row, node] of nodes.entries())
    for (let length = 1; length <= node.length; length++)
      mask[row * nodes.length + (places.get(node.slice(0, length)) as number)] = 1
  return {
    prefix_ids: ids(prefix),
    evaluated_ids: ids(nodes.map((node) => node.charCodeAt(node.length - 1))),
    evaluated_mask: { type: 'float32', data: mask, dims: [1, nodes.length, nodes.length] },
  }
}

async function logitRows(
  graph: OnnxGraph,
  feeds: Record<string, OnnxTensor>,
  count: number,
): Promise<ArrayLike<number>[]> {
  const outputs = await graph.run(feeds)
  const width = outputs.logits.dims.at(-1)
  if (width !== VOCABULARY)
    throw new UserError(
      msg(
        'model.wrongVocabulary',
        "{path} has logits for {width} tokens. TrigoRL's tokenizer has {vocabulary}.",
        {
          path: graph.path,
          width,
          vocabulary: VOCABULARY,
        },
      ),
    )
  const logits = numbersOf(graph, outputs, 'logits', count * VOCABULARY)
  return Array.from({ length: count }, (_, row) => logits.subarray(row * VOCABULARY, (row + 1) * VOCABULARY))
}

/** Returns the last rows of the shared model's hidden states. */
async function hiddenRows(
  base: OnnxGraph,
  prefix: number[],
  nodes: string[],
  rows: number,
): Promise<OnnxTensor> {
  const { type, data, dims } = (await base.run(treeFeeds(prefix, nodes))).hidden_states
  return { type, data: (data as Float32Array).slice(-rows * dims[2]), dims: [1, rows, dims[2]] }
}

/**
 * Explains a known failure: TrigoRL's plain GPT-2 declares a dynamic length, but has a fixed one built into a Reshape
 * node.
 */
function withOpenLength(graph: OnnxGraph): OnnxGraph {
  const explain = (error: unknown): never => {
    if (!/reshape/i.test(messageOf(error).replace(graph.path, ''))) throw error
    throw new UserError(
      msg(
        'model.fixedTextLength',
        '{path} has the length of one text built in, as a plain export of GPT-2 has even with --dynamic-seq. {remedy}',
        { path: graph.path, remedy: USE_TREE_EXPORT },
      ),
    )
  }
  return { ...graph, run: (feeds) => graph.run(feeds).catch(explain) }
}

function plainPredictor(graph: OnnxGraph): Predictor {
  return async (prefix, continuations) => {
    const rows = new Map<string, ArrayLike<number>>()
    // The longest continuations go first, because one run also gives the rows of all their prefixes.
    for (const leaf of [...continuations].sort((a, b) => b.length - a.length)) {
      if (rows.has(leaf)) continue
      const tokens = [...prefix, ...tokensOf(leaf)]
      const all = await logitRows(graph, { input_ids: ids(tokens) }, tokens.length)
      for (let length = 0; length <= leaf.length; length++)
        rows.set(leaf.slice(0, length), Array.from(all[prefix.length - 1 + length]))
    }
    return continuations.map((text) => rows.get(text) as ArrayLike<number>)
  }
}

function byRole(graphs: OnnxGraph[]): Partial<Record<Role, OnnxGraph>> {
  const found: Partial<Record<Role, OnnxGraph>> = {}
  for (const graph of graphs) {
    const role = roleOf(graph)
    if (!role)
      throw new UsageError(
        msg('model.unknownTextExport', "{path} is not one of TrigoRL's exports. Its inputs are: {inputs}.", {
          path: graph.path,
          inputs: graph.inputs.map(({ name }) => name).join(', '),
        }),
      )
    if (found[role])
      throw new UsageError(
        msg('model.duplicateRole', '{path} and {other} are both {role} models. Keep one in the folder.', {
          path: found[role].path,
          other: graph.path,
          role,
        }),
      )
    const fixed = graph.inputs.find(({ shape }) => role !== 'value head' && typeof shape[1] === 'number')
    if (fixed)
      throw new UsageError(
        msg(
          'model.fixedInputLength',
          '{path} takes {name} at the fixed length {shape}, so it cannot read a shorter text exactly. {remedy}',
          {
            path: graph.path,
            name: fixed.name,
            shape: fixed.shape[1],
            remedy:
              role === 'plain' ? USE_TREE_EXPORT : msg('model.useDynamicSeq', 'Export it with --dynamic-seq.'),
          },
        ),
      )
    found[role] = graph
  }
  return found
}

/**
 * Builds the policy and the value function from the graphs. The continuations given to `predict` must start with the
 * empty one, and include every prefix of each.
 */
export function textParts(graphs: OnnxGraph[]): { predict?: Predictor; value?: ValueFunction } {
  const { plain, tree, evaluation, base, 'policy head': policyHead, 'value head': valueHead } = byRole(graphs)
  const readValue = async (graph: OnnxGraph, feeds: Record<string, OnnxTensor>): Promise<number> =>
    numbersOf(graph, await graph.run(feeds), 'values', 1)[0]
  let predict = plain && plainPredictor(withOpenLength(plain))
  let value: ValueFunction | undefined
  if (tree) predict = (prefix, [, ...nodes]) => logitRows(tree, treeFeeds(prefix, nodes), nodes.length + 1)
  if (evaluation) value = (prompt) => readValue(evaluation, { input_ids: ids(prompt) })
  if (base && policyHead)
    predict = async (prefix, [, ...nodes]) =>
      logitRows(
        policyHead,
        { hidden_states: await hiddenRows(base, prefix, nodes, nodes.length + 1) },
        nodes.length + 1,
      )
  if (base && valueHead)
    value = async (prompt) => {
      const last = await hiddenRows(base, prompt, [String.fromCharCode(VALUE_TOKEN)], 1)
      return readValue(valueHead, { hidden_states: { ...last, dims: [1, last.dims[2]] } })
    }
  if (!predict && !value)
    throw new UsageError(
      msg(
        'model.incompleteSharedExport',
        '{path} is one part of a shared export, which needs its base model and a head. Name their folder, as trigorl:FOLDER.',
        { path: graphs[0].path },
      ),
    )
  return { predict, value }
}
