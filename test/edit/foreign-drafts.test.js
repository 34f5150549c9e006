import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'

const run = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['test/support/foreign-draft.js', ...args], {
      env: { ...process.env, NODE_ENV: 'production' },
    }),
  )

const pairs = ['import', 'require'].flatMap((ours) =>
  ['immer', 'immer10'].flatMap((name) =>
    ['import', 'require'].map((theirs) => [ours, theirs, name]),
  ),
)

test.each(pairs)('the built package by %s takes a draft from %s of %s', (...args) => {
  expect(run(...args)).toEqual({
    seen: [1, 20, 3, 4, 5],
    todos: [{ n: 21, updated: true }, { n: 40 }],
    inCollections: [5, 6],
    sharesRest: true,
    noOpKeepsState: true,
    baseIsUnchanged: true,
  })
})
