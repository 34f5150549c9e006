// A call costs what it touches. These count the reads of one row that no rule concerns.
import { produce } from 'immer'
import { select, transform } from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze } from '../support/helpers'

/** A list or a table of 500 rows. `reads.count` says how often a field of row 400 has been read. */
function rowsWithSpy() {
  const reads = { count: 0 }
  const list = Array.from({ length: 500 }, (_, id) => ({ id, tags: [] }))
  Object.defineProperty(list[400], 'spied', { enumerable: true, get: () => ++reads.count })
  return [list, reads]
}

/** A table whose key `spied` counts the copies that are made of it. */
function tableWithSpy() {
  const reads = { count: 0 }
  const table = Object.fromEntries(Array.from({ length: 500 }, (_, id) => [`u${id}`, { id }]))
  return [
    new Proxy(table, { ownKeys: (target) => (reads.count++, Reflect.ownKeys(target)) }),
    reads,
  ]
}

test('calls on a list that the reducer has assigned do not search it', () => {
  const [payload, reads] = rowsWithSpy()
  const next = produce({ rows: [] }, (draft) => {
    draft.rows = payload
    const before = reads.count
    for (let i = 0; i < 30; i++) transform(draft, 'rows.$(i).id.set(-1)', { params: { i } })
    expect(reads.count).toBe(before)
  })
  expect([next.rows[29].id, payload[29].id, next.rows[30]]).toEqual([-1, 29, payload[30]])
})

test('a draft inside an assigned value is still read as plain data', () => {
  produce({ me: { n: 1 }, rows: [] }, (draft) => {
    draft.rows = [{ deep: { owner: draft.me } }]
    draft.me.n = 2
    expect(select(draft, 'rows.0')[0].deep.owner).not.toBe(draft.me)
    expect(select(draft, ['rows.0.deep.owner.n', 'rows.*.*.*.n'])).toEqual([2])
  })
})

test('** below an assigned object knows a back reference to that object', () => {
  produce({}, (draft) => {
    const parent = { n: 1, child: { n: 2 } }
    parent.child.parent = parent
    draft.parent = parent
    expect(select(draft, 'parent.child.**.n')).toEqual([2])
    expect(() => transform(draft, 'parent.child.**.n.set(0)')).toThrow('cycle')
    delete draft.parent
  })
})

const NONE = Object.freeze([])
const ITEM = deepFreeze({ id: -1, tags: ['new'] })

test.each([
  ['rows.set($it)', NONE, 0],
  ['rows.set([$it])', ITEM, 1],
  [{ rows: ({ setValue }) => setValue(NONE) }, undefined, 0],
  [{ rows: ({ update }) => update((rows) => void rows.push(ITEM)) }, undefined, 501],
])('a frozen constant goes in without a search of the old rows: %j', (rules, it, length) => {
  const [rows, reads] = rowsWithSpy()
  const base = deepFreeze({ rows })
  const run = () => produce(base, (draft) => void transform(draft, rules, { params: { it } }))
  // The first `update` checks frozen data once for class instances.
  run()
  const before = reads.count
  const next = run()
  expect([reads.count - before, next.rows.length]).toEqual([0, length])
  expect([next.rows, next.rows.at(-1)].some((each) => each === NONE || each === ITEM)).toBe(true)
})

test.each([
  ['a row far down the list', (rows) => rows[450], (value) => value],
  ['a part of an early row', (rows) => rows[2].tags, (value) => value],
  ['a frozen list of the rows', (rows) => Object.freeze([...rows].reverse()), (value) => value[0]],
])('a frozen parameter that is %s stays live', (_name, take, find) => {
  const base = deepFreeze({ rows: rowsWithSpy()[0] })
  const next = produce(base, (draft) => {
    transform(draft, 'rows.set($it)', { params: { it: take(base.rows) } })
    find(draft.rows)[0] = 'written'
  })
  expect(find(next.rows)[0]).toBe('written')
})

test.each([
  ['set a field', (id) => `byId.u${id}.id.set(-1)`],
  ['replace a row', (id) => `byId.u${id}.set({id: -1})`],
  ['remove a row', (id) => `byId.u${id}.remove()`],
  ['add a row', (id) => `byId.new${id}.set({id: -1})`],
  ['call back on a row', (id) => [`byId.u${id}`, ({ setValue }) => setValue({ id: -1 })]],
])('200 rules that each %s copy the table only a few times', (name, rule) => {
  const rules = Array.from({ length: 200 }, (_, id) => rule(id))
  const expected = rules.reduce((data, each) => transform(data, [each]), {
    byId: { ...tableWithSpy()[0] },
  })
  const inDraft = (data) => produce(data, (draft) => void transform(draft, rules))
  for (const run of [
    (data) => transform(data, rules),
    ...(name.includes('call') ? [] : [inDraft]),
  ]) {
    for (const prepare of [(data) => data, deepFreeze]) {
      const [byId, reads] = tableWithSpy()
      const next = run(prepare({ byId }))
      expect(reads.count).toBeLessThan(12)
      expect(next).toEqual(expected)
      expect(Object.keys(next.byId)).toEqual(Object.keys(expected.byId))
    }
  }
})

test('later rules see the keys that earlier ones removed, added and put back', () => {
  const rules = [
    't.a.remove()',
    't.b.n.set(5)',
    't.d.set(4)',
    't.c.remove()',
    't.b.n.set(2)',
    't.a.default(9)',
    't.(a,d).increment()',
    't.c.setValue(0)',
    't.b.n.increment()',
  ]
  const base = deepFreeze({ t: { a: 1, b: { n: 2 }, c: 3 } })
  const expected = '{"t":{"b":{"n":3},"d":5,"a":10}}'
  expect(JSON.stringify(transform(base, rules))).toBe(expected)
  expect(JSON.stringify(produce(base, (draft) => transform(draft, rules)))).toBe(expected)
})

test('a rename between other rules is seen by the later ones', () => {
  const rules = ['t.a.remove()', 't.c.increment()', 't.b.setKey(x)', 't.(b,x).setValue(0)']
  const base = deepFreeze({ t: { a: 1, b: 2, c: 3 } })
  expect(transform(base, rules)).toEqual({ t: { x: 0, c: 4 } })
  expect(produce(base, (draft) => transform(draft, rules))).toEqual({ t: { x: 0, c: 4 } })
})

test('an edited table that is in two places loses a key in only one of them', () => {
  const next = transform({ t: { a: 1, b: 2, c: 3 }, u: null }, [
    't.a.remove()',
    't.c.setValue(3)',
    ['u', ({ parent, setValue }) => setValue(parent.t)],
    't.b.remove()',
    'u.b.increment()',
  ])
  expect(next).toEqual({ t: { c: 3 }, u: { b: 3, c: 3 } })
})
