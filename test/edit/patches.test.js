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
  [() => ({ l: ['a', 'a', 'b'] }), 'l.0.remove()', ['remove l.0']],
  [
    () => ({ l: [...Array(10).keys()] }),
    ['l.0.setValue(1)', 'l.9.remove()'],
    ['replace l.0', 'remove l.9'],
  ],
  [
    () => ({ a: 1, b: 2 }),
    { '*': (m) => m.setKey(m.value > 1 ? 'a' : 'b') },
    ['replace b', 'replace a'],
  ],
  [
    () => ({ a: [1, 2, 3, 4] }),
    update((a) => a.splice(1, 1) && a.pop()),
    ['remove a.1', 'remove a.2'],
  ],
  [() => ({ a: { 1: 0, 3: 0 } }), update((a) => (a[2] = 0)), ['add a.2']],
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

test('undoing a removal restores an own __proto__ key as a key', () => {
  const text = '{"a":[{"__proto__":{"admin":true}}],"b":1}'
  const [next, , inverse] = transformWithPatches(JSON.parse(text), 'a.remove()')
  expect(JSON.stringify(applyPatches(next, inverse))).toBe(text)
})

test.each([
  [{ a: 1 }, 'a.setValue($none)'],
  [{ a: [1] }, 'a.0.setValue($none)'],
  [{ a: 1 }, 'a.setValue({b: $none, c: [$none], d: $date})'],
  [{ a: undefined }, 'a.setValue(1)'],
  [{ a: undefined }, 'a.remove()'],
  [{ a: undefined }, 'a.setKey(b)'],
  [{ a: () => {} }, 'a.setValue($none)'],
  [{ a: [undefined] }, 'a.0.remove()'],
])('toJsonPatch turns the JSON of %o into that of %s, and back', (data, rule) => {
  const json = (value) => JSON.parse(JSON.stringify(value))
  const replay = (from, patches) =>
    jsonPatch.applyPatch(json(from), toJsonPatch(patches), true).newDocument
  const params = { none: undefined, date: new Date(0) }
  const [next, patches, inverse] = transformWithPatches(data, rule, { params })
  expect(replay(data, patches)).toStrictEqual(json(next))
  expect(replay(next, inverse)).toStrictEqual(json(data))
  expect(applyPatches(data, patches)).toStrictEqual(next)
  expect(applyPatches(next, inverse)).toStrictEqual(data)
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
