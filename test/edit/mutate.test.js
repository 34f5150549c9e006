import { produce } from 'immer'
import { transform } from 'immer-traversal'
import { expect, test } from 'vitest'
import { thrown } from '../support/helpers'

const mutate = { mutate: true }

test('containers keep their identity, also when moved, renamed or updated', () => {
  const [list, item] = [[0], { n: 1 }]
  const data = { list }
  list.push(item)
  const rules = ['list.0.remove()', 'list.setKey("l")', ['l.0', (m) => m.update((d) => void d.n++)]]
  expect(transform(data, rules, mutate)).toBe(data)
  expect(data).toEqual({ l: [{ n: 2 }] })
  expect(data.l).toBe(list)
  expect(list[0]).toBe(item)
})

test('a failure in a later rule takes back the earlier ones', () => {
  const fresh = () => ({ a: 1, list: [1, 2], set: new Set([1, 2]), map: new Map([['k', 1]]), z: 0 })
  const data = fresh()
  const rules = ['a.setKey("b")', '*.0.remove()', 'map.k.remove()', 'b.setKey("z")']
  expect(thrown(() => transform(data, rules, mutate)).code).toBe('key-conflict')
  expect(Object.entries(data)).toEqual(Object.entries(fresh()))
})

test.each([
  ['frozen', Object.freeze({ n: 1 }), '**.n.setValue(2)'],
  ['sealed', Object.seal({ n: 1 }), '**.n.setKey("m")'],
  ['read-only', Object.defineProperty({}, 'n', { value: 1, enumerable: true }), '**.n.setValue(2)'],
])('%s data is an error, with nothing changed', (_name, locked, rule) => {
  const data = { first: { n: 1 }, locked }
  expect(thrown(() => transform(data, rule, mutate)).code).toBe('edit')
  expect(data).toEqual({ first: { n: 1 }, locked: { n: 1 } })
})

test('an unfrozen object inside a frozen one can be edited', () => {
  expect(transform(Object.freeze({ a: { n: 1 } }), 'a.n.setValue(2)', mutate).a.n).toBe(2)
})

test('a shared object stays shared, and gets each edit once', () => {
  const shared = { n: 1, list: [1, 2, 3], old: {}, x: 1, y: 1 }
  const data = { a: shared, b: shared }
  const add = ({ value, setValue }) => setValue(value + 1)
  const push = ({ update }) => update((list) => void list.push(4))
  transform(
    data,
    [['*.n', add], '*.list.0.remove()', '*.old.setKey("new")', ['*.list', push]],
    mutate,
  )
  expect(data.b).toBe(data.a)
  expect(shared).toEqual({ n: 2, list: [2, 3, 4], new: {}, x: 1, y: 1 })
  const rules = ['a.x.remove()', 'b.y.setKey("z")', 'a.list.0.remove()', 'b.list.1.remove()']
  transform(data, rules, { ...mutate, singlePass: true })
  expect(shared).toEqual({ n: 2, list: [4], new: {}, z: 1 })
})

test('without mutate, a shared object is edited at each path by itself', () => {
  const shared = { n: 1 }
  expect(transform([shared, shared], '*.n.setValue(2)')).toEqual([{ n: 2 }, { n: 2 }])
  expect(transform([shared, shared], '0.n.setValue(2)')[1]).toBe(shared)
})

test('a failure takes back two writes to one container, and an append', () => {
  const data = { a: 1, l: [1], text: 'x' }
  const rules = ['a.set(2)', 'a.set(3)', 'b.set(4)', 'l.append(2)', 'l.append(3)', 'text.toggle()']
  expect(thrown(() => transform(data, rules, { mutate: true })).code).toBe('edit')
  expect(data).toStrictEqual({ a: 1, l: [1], text: 'x' })
})

test('a failure on a plain list that holds drafts is our error, and changes nothing', () => {
  const fresh = () => ({ rows: [{ n: 1, l: [1, 2], gone: undefined, z: 0 }] })
  const rules = [
    '*.n.set(2)',
    '*.l.0.remove()',
    '*.l.append(3)',
    '*.gone.remove()',
    '*.n.setKey(m)',
    '*.k.set(1)',
    '*.z.toggle()',
  ]
  const next = produce(fresh(), (draft) => {
    expect(thrown(() => transform([...draft.rows], rules, { mutate: true })).code).toBe('edit')
  })
  expect(next).toStrictEqual(fresh())
  expect(Object.keys(next.rows[0])).toEqual(['n', 'l', 'gone', 'z'])
})

test.each([
  [
    ['a.append({n: 1})', 'b.append({n: 2})'],
    [{ n: 1 }, { n: 2 }],
  ],
  [
    ['a.append(1)', 'b.append(1)'],
    [1, 1],
  ],
  [
    ['*.append({n: 1})', 'b.append({n: 2})'],
    [{ n: 1 }, { n: 2 }],
  ],
  [
    ['a', 'b'].map((key) => [key, (m) => m.update((l) => void l.push({ key }))]),
    [{ key: 'a' }, { key: 'b' }],
  ],
])('with singlePass, a list that two paths share gets each item of %j once', (rules, items) => {
  const list = []
  transform({ a: list, b: list }, rules, { mutate: true, singlePass: true })
  expect(list).toEqual(items)
})

test('a removal by one path wins over an edit by another', () => {
  const shared = { n: 1, other: 0 }
  transform({ a: shared, b: shared }, ['a.n.set(2)', 'b.n.remove()'], {
    mutate: true,
    singlePass: true,
  })
  expect(shared).toEqual({ other: 0 })
})
