import { expect, it } from 'vitest'
import { parsePlayer } from '../../shared/players/names'
import { choiceOf, defaultPlayer, HUMAN, KINDS, makePlayer } from './player-choice'

it.each([
  ['net', 'net', '', ''],
  ['net:64', 'net', '', '64'],
  ['net@1', 'net', '', '@1'],
  ['mcts:50@1', 'mcts', '', '50@1'],
  ['./a@1.onnx', 'model', './a@1.onnx', ''],
  ['mcts:', 'mcts', '', ''],
  ['mcts:500+net@1', 'guided', 'net@1', '500'],
  ['mcts:+./a+b.on', 'guided', './a+b.on', ''],
  ['mcts:9+', 'guided', '', '9'],
  ['C:\\models\\a.onnx', 'model', 'C:\\models\\a.onnx', ''],
  ['./a.onnx:8', 'model', './a.onnx', '8'],
  ['trigorl:C:\\shared:8', 'trigorl', 'C:\\shared', '8'],
  ['gtp:engine --at host:80', 'gtp', 'engine --at host:80', ''],
  ['./bot.mjs', 'module', './bot.mjs', ''],
])('takes %s apart, and puts it together', (text, kind, target, level) => {
  expect(choiceOf(text)).toEqual({ kind, target, level })
  expect(makePlayer({ kind, target, level })).toBe(text)
})

it("keeps a model's kind while its path is half typed", () => {
  expect(choiceOf('./a.on:8', 'model')).toEqual({ kind: 'model', target: './a.on', level: '8' })
})

it.each(Object.keys(KINDS).filter((kind) => kind !== HUMAN))('offers a valid name for %s', (kind) => {
  expect(choiceOf(parsePlayer(defaultPlayer(kind)).name).kind).toBe(kind)
})
