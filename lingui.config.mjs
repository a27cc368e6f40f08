// `npm run messages` gathers the first argument of each `t` and `msg`, and the samples' notes, into the catalogues.
import { readdirSync } from 'node:fs'
import { parse } from '@babel/parser'
import traverse from '@babel/traverse'
import { formatter } from '@lingui/format-json'

const FOLDER = 'src/shared/languages'

const calls = {
  match: (file) => /\.tsx?$/.test(file),
  extract(file, code, onMessage) {
    const plugins = file.endsWith('x') ? ['typescript', 'jsx'] : ['typescript']
    traverse(parse(code, { sourceType: 'module', plugins }), {
      CallExpression({
        node: {
          callee,
          arguments: [first],
          loc,
        },
      }) {
        if (!['t', 'msg'].includes(callee.name)) return
        if (first.type !== 'StringLiteral')
          throw new Error(`Line ${loc.start.line}: a message must be one plain string.`)
        onMessage({ id: first.value, origin: [file, loc.start.line] })
      },
    })
  },
}

const notes = {
  match: (file) => file.endsWith('.tgn'),
  extract(file, text, onMessage) {
    for (const [, id] of text.matchAll(/\{ (.*?) \}/g)) onMessage({ id, origin: [file, 1] })
  },
}

export default {
  locales: readdirSync(FOLDER).flatMap((name) => /^(.*)\.json$/.exec(name)?.[1] ?? []),
  catalogs: [
    {
      path: `${FOLDER}/{locale}`,
      include: ['src', 'resources/samples'],
      exclude: ['**/*.test.ts', '**/testing/**', '**/assembly/**', '**/shared/messages.ts'],
    },
  ],
  format: formatter({ style: 'minimal' }),
  orderBy: 'messageId',
  extractors: [calls, notes],
}
