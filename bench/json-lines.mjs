// The baseline for the Python environment: one game, which takes an action and prints its observation as lines of JSON.
import { createInterface } from 'node:readline'
import { Board, featuresOf, PASS } from '../out/main/index.js'

const board = new Board([5, 5, 5])
const points = board.stones.length
for await (const line of createInterface({ input: process.stdin })) {
  const { action } = JSON.parse(line)
  board.play(action === points ? PASS : action)
  if (board.isOver) board.clear()
  const { planes, liberties, groups, player, passed } = featuresOf(board)
  const mask = Array(points + 1).fill(0)
  for (const legal of [...board.legalPoints(), points]) mask[legal] = 1
  const arrays = { planes: [...planes], liberties: [...liberties], groups: [...groups], action_mask: mask }
  console.log(JSON.stringify({ ...arrays, player, passed }))
}
