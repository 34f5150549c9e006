import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'

const run = (script, ...args) =>
  JSON.parse(
    execFileSync(process.execPath, [`test/support/${script}.js`, ...args], {
      env: { ...process.env, NODE_ENV: 'production' },
    }),
  )

const pairs = ['import', 'require'].flatMap((ours) =>
  ['immer', 'immer10'].flatMap((name) =>
    ['import', 'require'].map((theirs) => [ours, theirs, name]),
  ),
)

test.each(pairs)('the built package by %s takes a draft from %s of %s', (...args) => {
  expect(run('foreign-draft', ...args)).toEqual({
    seen: [1, 20, 3, 4, 5],
    todos: [{ n: 21, updated: true }, { n: 40 }],
    inCollections: [5, 6],
    withoutFirst: [{ n: 1 }, { n: 3 }],
    sharesRest: true,
    noOpKeepsState: true,
    baseIsUnchanged: true,
  })
})

test.each(['import', 'require'])('loading the plugin for Maps leaves Immer sound, by %s', (how) => {
  expect(run('late-plugin', how)).toEqual({
    stillFreezes: true,
    first: [{ n: 3 }, { n: 2 }],
    second: [2, 3],
  })
})

test.each([
  ['immer', 'renamed'],
  ['immer', 'widened'],
  ['immer10', 'renamed'],
  ['immer10', 'widened'],
  ['immer11.1', 'as it is'],
])('a draft from %s, %s, is edited', (...args) => {
  expect(run('other-immer', ...args)).toEqual([11, 2, 3])
})

test('a draft that cannot be read is an error that names Immer', () => {
  expect(run('other-immer', 'immer', 'unreadable')).toEqual({
    code: 'argument',
    message: expect.stringContaining('Immer'),
  })
})

test("Immer's array methods do not let update write to the input", () => {
  expect(run('array-methods')).toEqual({
    data: { l: [{ n: 1 }, { n: 2 }] },
    next: { l: [{ n: 2 }] },
  })
})

test('a Map or a Set is edited in a draft whose Immer lacks the plugin', () => {
  expect(run('no-plugin')).toEqual([[1, 2], [['a', 2]]])
})

test('without the plugin for Maps, a part that holds one can still be read in its new place', () => {
  const script = `
    import { freeze, produce } from 'immer'
    import { transform } from 'immer-traversal'
    const base = freeze({ doc: { byId: new Map([[1, { n: 1 }]]) }, past: [] }, true)
    const next = produce(base, (draft) => {
      transform(draft, 'past.append(root(doc))')
      draft.past[0].byId.get(1).n++
    })
    process.stdout.write([base.doc, next.past[0]].map(({ byId }) => byId.get(1).n).join())`
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script])
  expect(String(printed)).toBe('1,2')
})
