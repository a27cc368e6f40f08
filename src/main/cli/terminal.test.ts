import { expect, it } from 'vitest'
import { isUnix, sandbox } from '../testing/sandbox'

const NAME = '\x1b[31mred\x9b'
const TAG = 'a\x9b2J\x7f'

it
  .runIf(isUnix)
  .each([
    'inspect',
    'inspect --json',
    'inspect --svg',
    'analyze --player mcts:5',
    'analyze --player mcts:5 --csv',
    'analyze --player mcts:5 --json',
    'stats',
    'stats --json',
    'stats --list',
    'stats --list --json',
    'export --to',
    'generate -c 1 -o',
    'generate -c 1 --json -o',
    'match random tidy -b 2x2 --games 1 -o',
    'solve --load',
  ])('trigo %s prints no control code of a name or a tag', { tags: 'slow' }, async (line) => {
  const box = sandbox()
  box.write(`${NAME}/${NAME}.tgn`, `[Black "${TAG}"]\n[Board 3x3]\n1. aa zz\n`)
  box.write(`${NAME}/bad${NAME}.tgn`, `[Board 3x3]\n1. aa aa ${TAG}\n`)
  const { out, err } = await box.run(line, ...(line.startsWith('export') ? [`${NAME}-out`, NAME] : [NAME]))
  expect(out + err).toContain('red')
  expect(out + err).not.toMatch(/[^\P{Cc}\n]/u)
})

it('keeps such a tag whole in JSON', async () => {
  const box = sandbox()
  box.write('a.tgn', `[Black "${TAG}"]\n[Board 3x3]\n`)
  expect((await box.json('inspect a.tgn')).tags.Black).toBe(TAG)
})
