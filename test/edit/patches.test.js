import jsonPatch from 'fast-json-patch'
import { applyPatches, enableMapSet, enablePatches } from 'immer'
import { toJsonPatch, transformWithPatches } from 'immer-traversal'
import { expect, test } from 'vitest'
import { thrown } from '../support/helpers'

enableMapSet()
enablePatches()

class Box {
  n = 1
}
const update = (recipe) => ({ a: (match) => match.update((draft) => void recipe(draft)) })

test.each([
  [() => ({ a: { n: 1, m: 1 } }), 'a.n.setValue(2)', ['replace a.n']],
  [() => ({ a: 1 }), ['a.setValue(2)', 'a.setValue(1)'], []],
  [() => ({ a: 1, b: 2 }), 'a.setKey("c")', ['remove a', 'add c']],
  [() => [{}, {}, { n: 1 }], ['0.remove()', '*.n.setValue(2)'], ['remove 0', 'replace 1.n']],
  [() => ({ a: { n: 1, m: 1 } }), update((a) => a.n++), ['replace a.n']],
  [() => ({ a: [1, 2] }), update((a) => a.unshift(0)), ['add a.0']],
  [() => ({ a: [{ n: 1 }, { n: 2 }] }), update((a) => a.reverse()), ['remove a.0', 'add a.1']],
  [() => ({ a: new Map([[1, { n: 1 }]]) }), 'a.1.n.remove()', ['remove a.1.n']],
  [() => ({ a: new Map([[{}, { n: 1 }]]) }), 'a.*.n.remove()', ['replace a']],
  [() => ({ a: new Set([{ n: 1 }]) }), 'a.*.n.remove()', ['replace a']],
  [() => ({ a: new Box() }), 'a.n.setValue(2)', ['replace a']],
  [() => ({ a: Object.assign([], { 1: 1, 2: 2 }) }), 'a.1.remove()', ['replace a']],
  [() => ({ a: Object.assign([], { 1: 1, 2: 2 }) }), 'a.1.setValue(0)', ['replace a.1']],
  [() => ({ a: Array.from({ length: 400 }, (_, n) => n) }), 'a.(:200).remove()', ['replace a']],
  [() => ({ constructor: { n: 1 } }), '*.n.remove()', ['replace constructor']],
  [() => JSON.parse('{"a":{"__proto__":{"n":1}}}'), '**.n.remove()', ['replace ']],
  [() => 5, 'a.remove()', []],
])('case %#: patches repeat the change and take it back', (make, rules, expected) => {
  const data = make()
  const [next, patches, inverse] = transformWithPatches(data, rules)
  expect(patches.map(({ op, path }) => `${op} ${path.join('.')}`)).toEqual(expected)
  expect(applyPatches(data, patches)).toEqual(next)
  expect(applyPatches(next, inverse)).toEqual(make())
  expect(data).toEqual(make())
})

test('toJsonPatch escapes keys, and fast-json-patch reaches the same result', () => {
  const data = { 'a/b': { '~': 1, '': [1, 2] } }
  const [next, patches] = transformWithPatches(data, ['*.~.setValue(2)', '*."".0.remove()'])
  const operations = toJsonPatch(patches)
  expect(operations).toEqual([
    { op: 'replace', path: '/a~1b/~0', value: 2 },
    { op: 'remove', path: '/a~1b//0' },
  ])
  expect(jsonPatch.applyPatch(data, operations, true, false).newDocument).toEqual(next)
})

test('bad arguments are refused', () => {
  for (const patches of [
    undefined,
    [null],
    [{ op: 'move', path: [] }],
    [{ op: 'add', path: [{}] }],
  ]) {
    expect(thrown(() => toJsonPatch(patches)).code).toBe('argument')
  }
  expect(thrown(() => transformWithPatches({}, 'a.remove()', { mutate: true })).code).toBe(
    'argument',
  )
})
