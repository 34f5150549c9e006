import { select } from 'immer-traversal'
import { expect, test } from 'vitest'
import { paths, thrown } from '../support/helpers'

test.each([
  ['"a[0]": 1', [{ a: [1] }, { 'a[0]': 1, a: [2] }, { 'a[0]': 2, a: [1] }], [0, 1]],
  ['"a.\\*": 1', [{ a: { '*': 1 } }, { a: { b: 1 } }], [0]],
  ['"tags[]": 1', [{ 'tags[]': 1 }, { tags: [1] }], [0]],
  ['"a*": 1', [{ 'a*': 1 }, { ab: 1 }], [0]],
  ['"a.-1": 1', [{ a: { '-1': 1 } }, { a: new Set([0, 1]) }, { a: [1, 0] }], [0, 1]],
  [`"a['x.y'][1:]": 1`, [{ a: { 'x.y': [0, 1] } }, { a: { 'x.y': [1] } }], [0]],
  ['"a[0].exists": false', [{ a: [] }, { a: [1] }, {}], [0, 2]],
  ['"a.*.n.exists": false', [{ a: [{}] }, { a: [{ n: 1 }, 5] }, { a: [] }], [0]],
  ['"**.n.notEqual": 1', [{ a: { n: 1 } }, { a: { n: 2 } }, { n: 3 }], [1, 2]],
  ['"a.**": 1', [{ a: [[1]] }, { a: 1 }], [0]],
  ['"a.*.length.>": 1', [{ a: ['x', 'xy'] }, { a: ['x'] }], [0]],
  ['"a.*.some": {key: k}', [{ a: [{ k: 0 }] }, { a: [{ j: 0 }, 1] }], [0]],
  ['a.every: {isNumber: true}', [{ a: new Map([['k', 1]]) }, { a: 1 }, { a: {} }], [0, 2]],
  [
    'n.between: [field(lo), $p]',
    [
      { n: 2, lo: 1 },
      { n: 2, lo: 3 },
      { n: 2, lo: 'a' },
    ],
    [0],
  ],
  ['key: field("l.-1")', [{ l: [9, 0] }, { l: [0] }], [0]],
  ['"!a": field(b)', [{ a: 1, b: 1 }, { a: 1 }], [1]],
])('({%s})', (test, data, indexes) => {
  expect(paths(data, `({${test}})`, { params: { p: 5 } })).toEqual(indexes.map(String))
})

test('a shortcut that is turned off is key text in a field path too', () => {
  const data = [{ a: { '*': 1 } }, { a: [1] }]
  expect(paths(data, '({"a.*": 1})', { shortcuts: { singleStar: false } })).toEqual(['0'])
  expect(paths(data, '({"a[0]": 1})', { shortcuts: { braketScope: false } })).toEqual([])
})

test('a custom condition named some wins, and a custom equality keeps its literal objects', () => {
  const using = (name) => ({
    injectedConditions: [{ name, action: (_key, _value, target, { n }) => target === n }],
  })
  expect(select([{ a: 1 }, { a: [{ n: 1 }] }], '({a.some: {n: 1}})', using('some'))).toEqual([
    { a: 1 },
  ])
  expect(select([{ some: 1 }], '({some: {n: 1}})', using('equalWith'))).toEqual([{ some: 1 }])
})

test('what tests visit counts against maxVisits, and a cycle does not trap them', () => {
  const data = [{ l: Array(100).fill(0) }]
  for (const test of ['"l.*": 1', '"**.x": 1', 'l.some: {value: 1}']) {
    expect(thrown(() => select(data, `({${test}})`, { maxVisits: 50 })).code).toBe('limit')
  }
  let shared = {}
  for (let level = 0; level < 40; level++) shared = [shared, shared]
  expect(thrown(() => select([shared], '({"**.x": 1})')).code).toBe('limit')
  const cyclic = { n: 1 }
  cyclic.self = cyclic
  expect(paths([cyclic], '([{"**.n": 2}, {self.some: {key: n}}])')).toEqual(['0'])
})
