import { pipe } from 'fp-ts/lib/function.js'
import { applyPatches, enablePatches, produce } from 'immer'
import { redactor, select, transform, transformWithPatches } from 'immer-traversal'
import * as fp from 'immer-traversal/fp'
import { describe, expect, test } from 'vitest'
import { deepFreeze, holdsDraft, objectsIn, thrown, watched } from '../support/helpers'

enablePatches()

test.each([
  [{ l: [1, 2, 3] }, ['n.set(sibling(l.-1))'], { n: 3 }],
  [{ l: [[1], [2]] }, ['n.set(root(l[*][0]))'], { n: [1, 2] }],
  [{ a: { id: 1, b: { id: 2 } } }, ['n.set(root(a.**.id))'], { n: [1, 2] }],
  [{ l: [] }, ['n.set(root(l.*.id))'], { n: [] }],
  [{ m: new Map([[1, 'x']]) }, ['n.set(root(m.1))'], { n: 'x' }],
  [{ t: { b: [7] } }, ['n.set(root(t.$(k)[0]))'], { n: 7 }],
  [{ a: 1 }, ['a.set(2)', 'n.set(root(a))', 'a.remove()', 'n.set(sibling(a))'], { n: 2 }],
  [{ a: { n: 1, c: { n: 1 } } }, ['**.(n,c).setValue(field(n).orElse(2))'], { a: { n: 2, c: 2 } }],
  [{ l: ['a', 'b'] }, ['l.*.setValue(key())'], { l: [0, 1] }],
  [{ l: [1], at: 0, x: 5 }, ['l.insert(sibling(at), sibling(x))'], { l: [5, 1] }],
  [
    { n: 1 },
    ['root().n.set(value().plus(1))', 'root().merge({k: key(), s: sibling(n)})'],
    { n: 2 },
  ],
])('%o with %j', (data, rules, expected) => {
  const options = { params: { k: 'b' } }
  const next = transform(deepFreeze(data), rules, options)
  expect(next).toMatchObject(expected)
  expect(produce(data, (draft) => transform(draft, rules, options))).toEqual(next)
  expect(pipe(data, fp.transform(rules, options))).toEqual(next)
  expect(applyPatches(data, transformWithPatches(data, rules, options)[1])).toEqual(next)
})

test('with singlePass, value() sees the rule before, and sibling() the input', () => {
  const rules = ['a.plus(1)', 'a.times(10)', 'b.set(sibling(a))']
  expect(transform({ a: 1 }, rules, { singlePass: true })).toEqual({ a: 20, b: 1 })
})

test('exclude spares a node from functions, but not from being read', () => {
  expect(transform({ a: ' x', b: ' y' }, '*.concat(sibling(b))', { exclude: 'b' })).toEqual({
    a: ' x y',
    b: ' y',
  })
})

describe('in a test', () => {
  const rows = [{ a: 1, b: ' 1' }, { a: 1, b: 1 }, { a: 1 }]

  test('a missing operand or a wrong kind does not apply', () => {
    expect(select(rows, '({a: field(b).trim().toNumber()})')).toEqual([rows[0]])
    expect(select(rows, '({"!a": field(b).trim().toNumber()})')).toEqual(rows.slice(1))
    expect(select(rows, '({c: root(none)})')).toEqual([])
  })

  test('a list lacks a missing part, but a missing field(…) still means no test', () => {
    expect(select(rows, '({a.oneOf: [root(none), 1]})')).toHaveLength(3)
    expect(select(rows, '({a.oneOf: [field(b), 1]})')).toHaveLength(2)
  })

  test('a long list is searched for values and for keys', () => {
    const data = {
      ids: Array.from({ length: 50 }, (_, id) => id),
      byId: { 7: 'in', 70: 'out' },
      l: [49, '49', 50],
    }
    expect(select(data, 'byId.({key.oneOf: root(ids.*)})')).toEqual(['in'])
    expect(select(data, 'l.({oneOf: root(ids)})')).toEqual([49])
  })

  test("$(id) is the parameter's key, and the literal key where there is no such parameter", () => {
    const tables = [{ a: 1 }, { '$(id)': 1 }]
    expect(select(tables, '({"$(id)": 1})', { params: { id: 'a' } })).toEqual([tables[0]])
    expect(select(tables, '({"$(id)": 1})', { params: {} })).toEqual([tables[1]])
    expect(select([{ n: 1, '$(id)': 1 }], '({n: field("$(id)")})')).toHaveLength(1)
  })

  test('a redactor reads the root, inside text too', () => {
    const redact = redactor('**.({key: root(secret)})')
    expect(redact({ secret: 'pin', pin: 1, url: '/a?pin=1' })).toEqual({
      secret: 'pin',
      pin: '[Redacted]',
      url: '/a?pin=[Redacted]',
    })
  })
})

test.each([
  'rows.*.n.set(root(user.id))',
  'rows.*.n.set(root(user.*).concat(key()))',
  'rows.({n: root(user.id)}).remove()',
])('%s reads the root once', (rule) => {
  const reads = []
  transform({ user: watched({ id: 1 }, reads), rows: [{}, {}, {}] }, rule)
  expect(reads).toEqual(['id'])
})

test('what a read visits counts against maxVisits', () => {
  const data = { big: Array.from({ length: 100 }, () => ({})), n: 0 }
  for (const rule of ['n.set(root(big.*.id))', 'n.({oneOf: root(big.*.id)}).remove()']) {
    expect(thrown(() => transform(data, rule, { maxVisits: 50 })).code).toBe('limit')
  }
})

describe.each([
  [
    'a draft of frozen state',
    (data, edit) => produce(deepFreeze(data), (draft) => void edit(draft, {})),
  ],
  ['a draft of unfrozen state', (data, edit) => produce(data, (draft) => void edit(draft, {}))],
  ['mutate', (data, edit) => (edit(data, { mutate: true }), data)],
])('with %s', (name, run) => {
  const fresh = () => ({ a: { in: { n: 0 } }, l: [{ id: 2 }, { id: 1 }], out: [] })

  test.each([
    [['out.append(root(a))'], (data) => data.out[0].in],
    [['out.set(sibling(*.in))'], (data) => data.out[0]],
    [['a.merge({other: [field(in)]})'], (data) => data.a.other[0]],
    [['a.in.m.set(1)', 'out.set([sibling(a)].reverse())'], (data) => data.out[0].in],
    [['l.*.a.set(root(a))'], (data) => data.l[1].a.in],
  ])('%j does not tie the two places', (rules, second) => {
    const base = fresh()
    const next = run(base, (data, options) => void (second(transform(data, rules, options)).n = 1))
    expect([next.a.in.n, second(next).n, next.l[0].a?.in.n ?? 0, holdsDraft(next)]).toEqual([
      0,
      1,
      0,
      false,
    ])
    if (name !== 'mutate') expect(base).toEqual(fresh())
  })

  test.each([
    ['l.sortBy(id)', (data) => data.l[1]],
    ['l.keyBy(id)', (data) => data.l[2]],
    ['l.groupBy(id)', (data) => data.l[2][0]],
    ['l.set(field(*).reverse())', (data) => data.l[1]],
    ['l.set(sibling(l).slice(0, 1))', (data) => data.l[0]],
  ])('an item stays live through %s', (rule, find) => {
    const next = run(fresh(), (data, options) => {
      const held = data.l[0]
      transform(data, rule, options)
      held.seen = true
    })
    expect(find(next)).toEqual({ id: 2, seen: true })
  })
})

test('a frozen result is frozen all through, and what was read from the input is not', () => {
  const loose = { n: 1 }
  const data = Object.freeze({
    deep: Object.freeze({ holder: Object.freeze({ loose }) }),
    l: deepFreeze([2, 1]),
  })
  const next = transform(data, ['l.sort()', 'other.place.set([root(deep.holder.loose)])'])
  expect(objectsIn(next).filter((each) => !Object.isFrozen(each))).toEqual([loose])
})

test("an entry of lookup's table is not tied to the table", () => {
  const params = { table: { a: { n: 0 } } }
  const rules = ['*.lookup($table)', '*.n.plus(1)']
  expect(transform(['a', 'a'], rules, { params, mutate: true })).toEqual([{ n: 1 }, { n: 1 }])
  transform(Object.freeze(['a']), rules[0], { params })
  expect([params.table.a, Object.isFrozen(params.table.a)]).toEqual([{ n: 0 }, false])
})
