// Holds a build to the answers of every release.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'vitest'
import { runCheck } from './checks/index.mjs'

export const PACKAGE = process.env.TRIGO_PACKAGE ?? '.'

export const answersOf = (release) => JSON.parse(readFileSync(join('compat', release, 'answers.json'), 'utf8'))

/** Declares a test for each answer of each release, if `isWanted` takes the check's name. */
export function testReleases(isWanted) {
  for (const release of readdirSync('compat').filter((name) => /^\d+\.\d+\.\d+/.test(name))) {
    const answers = Object.entries(answersOf(release)).filter(([name]) => isWanted(name))
    if (answers.length === 0) continue
    describe(release, () => {
      for (const [name, expected] of answers)
        it.concurrent(name, async ({ expect }) => {
          const { answer } = await runCheck(name, PACKAGE, join('compat', release, 'files'))
          expect(answer).toMatchObject(expected)
        })
    })
  }
}
