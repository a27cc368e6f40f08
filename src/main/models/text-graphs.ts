// The graphs of a language model: the files of k-l-lambda's exportOnnx.py in TrigoRL, and Hugging Face's exports. Their
// names have changed over time, so they are told apart by their inputs and outputs.

import { messageOf, UsageError, UserError } from '../../shared/errors'
import { msg } from '../../shared/messages'
import { convertCommand } from '../../shared/players/hugging-face'
import { numbersOf, type OnnxGraph, type OnnxTensor, type TensorInfo } from './runtime'
import { ContextExceeded, withContextCheck } from './text-context'
import { OPTIONAL_INPUTS, plainFeeds, tokensOf, treeFeeds } from './text-inputs'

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

function roleOf({ inputs, outputs }: OnnxGraph): Role | undefined {
  const names = inputs.map(({ name }) => name).sort()
  const needed = names.includes('input_ids')
    ? names.filter((name) => !Object.hasOwn(OPTIONAL_INPUTS, name))
    : names
  return ROLES[`${needed.join(' ')} > ${outputs[0]?.name}`]
}

/** Also returns true for a language model that cannot play, so that its error speaks of language models. */
export function isTextGraph(graph: OnnxGraph): boolean {
  return roleOf(graph) !== undefined || graph.inputs.some(({ name }) => name === 'input_ids')
}

function unknownGraph({ path, inputs, outputs }: OnnxGraph): UsageError {
  const namesOf = (tensors: TensorInfo[]): string => tensors.map(({ name }) => name).join(', ')
  return new UsageError(
    inputs.some(({ name }) => name.startsWith('past_key_values'))
      ? msg(
          'model.takesCache',
          '{path} takes a key-value cache, which the workbench does not keep. Export it without one, for example with: {command}',
          { path, command: convertCommand('FOLDER') },
        )
      : msg(
          'model.unknownTextExport',
          "{path} takes {inputs} and returns {outputs}. A language model must be one of TrigoRL's exports, or return logits for input_ids. It may also take attention_mask and position_ids.",
          { path, inputs: namesOf(inputs), outputs: namesOf(outputs) },
        ),
  )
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
 * Explains a known failure: a plain GPT-2 from an older exporter can declare a dynamic length, but have a fixed one built
 * into a Reshape node.
 */
function withOpenLength(graph: OnnxGraph): OnnxGraph {
  const explain = (error: unknown): never => {
    if (error instanceof ContextExceeded || !/reshape/i.test(messageOf(error).replace(graph.path, '')))
      throw error
    throw new UserError(
      msg(
        'model.fixedTextLength',
        '{path} has the length of one text built in, although it declares a dynamic one. {remedy}',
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
      const all = await logitRows(graph, plainFeeds(graph, tokens), tokens.length)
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
    if (!role) throw unknownGraph(graph)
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
    found[role] = role.endsWith('head') ? graph : withContextCheck(graph)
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
  if (evaluation) value = (prompt) => readValue(evaluation, plainFeeds(evaluation, prompt))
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
