// `npm run messages` extracts the texts of `t`, `translatable` and `msg`, and the samples' notes, into the catalogues.
// Lingui fails if one code has two different texts.
import { readdirSync } from 'node:fs'
import { parse } from '@babel/parser'
import traverse from '@babel/traverse'
import { formatter } from '@lingui/format-json'

const FOLDER = 'src/shared/languages'
const CODE = /^[a-z][a-zA-Z]*\.[a-z][a-zA-Z\d]*$/

const calls = {
  match: (file) => /\.tsx?$/.test(file),
  extract(file, source, onMessage) {
    const plugins = file.endsWith('x') ? ['typescript', 'jsx'] : ['typescript']
    traverse(parse(source, { sourceType: 'module', plugins }), {
      CallExpression({ node }) {
        if (!['t', 'translatable', 'msg'].includes(node.callee.name)) return
        const { line } = node.loc.start
        const [key, second] = node.arguments
        const hasCode = node.callee.name === 'msg'
        const english = hasCode ? second : key
        if (key.type !== 'StringLiteral' || english?.type !== 'StringLiteral')
          throw new Error(`Line ${line}: a message and its code must be plain string literals.`)
        if (hasCode && !CODE.test(key.value))
          throw new Error(`Line ${line}: "${key.value}" is not a code such as file.notFound.`)
        onMessage({ id: key.value, message: english.value, origin: [file, line] })
      },
    })
  },
}

const notes = {
  match: (file) => file.endsWith('.tgn'),
  extract(file, text, onMessage) {
    for (const [, id] of text.matchAll(/\{ (.*?) \}/g)) onMessage({ id, message: id, origin: [file, 1] })
  },
}

export default {
  sourceLocale: 'en',
  locales: readdirSync(FOLDER).flatMap((name) => /^(.*)\.json$/.exec(name)?.[1] ?? []),
  catalogs: [
    {
      path: `${FOLDER}/{locale}`,
      include: ['src', 'resources/samples'],
      exclude: ['**/*.test.ts', '**/testing/**', '**/assembly/**'],
    },
  ],
  format: formatter({ style: 'minimal' }),
  orderBy: 'messageId',
  extractors: [calls, notes],
}
