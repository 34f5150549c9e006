import { enableMapSet, produce } from 'immer'
import {
  compile,
  modify,
  pick,
  select,
  selectFirst,
  selectMatches,
  transform,
  transformWithPatches,
} from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, innermost, nest, objectsIn, thrown } from '../support/helpers'

enableMapSet()

class Box {}
const box = (fields) => Object.assign(new Box(), fields)
const map = (fields) => new Map(Object.entries(fields))

describe.each([
  ['a Map', map],
  ['an instance', box],
])('in %s', (_name, make) => {
  test.each([
    ['h.b.c.upsert(1)', { a: [1], b: { c: 1 } }],
    ['h.(a,b).default(0)', { a: [1], b: 0 }],
    ['h.merge({b: {c: 1}})', { a: [1], b: { c: 1 } }],
    ['h.a.append(2)', { a: [1, 2] }],
    ['h.b.insert(0, 2)', { a: [1], b: [2] }],
    ['h.move(a, b.c)', { b: { c: [1] } }],
    ['h.copy(a, b)', { a: [1], b: [1] }],
  ])('%s', (rule, fields) => {
    const fresh = () => ({ h: make({ a: [1] }) })
    const data = fresh()
    for (const result of [
      transform(data, rule),
      produce(data, (draft) => transform(draft, rule)),
      transform(fresh(), rule, { mutate: true }),
    ]) {
      expect(result).toStrictEqual({ h: make(fields) })
    }
    expect(data).toStrictEqual(fresh())
  })
})

test('a Map takes a number for a key as it is, and a Set takes an item once', () => {
  const params = { id: 7 }
  expect(transform(new Map(), '$(id).upsert(1)', { params })).toEqual(new Map([[7, 1]]))
  const data = { s: new Set([1]) }
  expect(transform(data, 's.append(1)')).toBe(data)
  expect([...transform(data, 's.append(2)').s]).toEqual([1, 2])
})

test.each([
  ['l.append(3)', ['add l.2']],
  ['l.insert(0, 3)', ['add l.0']],
  ['o.b.c.upsert(1)', ['add o.b']],
  ['o.merge({a: {x: 1, y: 2}, z: 3})', ['add o.a.y', 'add o.z']],
  ['root().move(o.a, l.0.a)', ['remove o.a', 'add l.0.a']],
  ['o.copy(a, b)', ['add o.b']],
  ['root().setValue(1)', ['replace ']],
])('the patches of %s name only what changed', (rule, expected) => {
  const [, patches] = transformWithPatches({ l: [{}, 2], o: { a: { x: 1 } } }, rule)
  expect(patches.map(({ op, path }) => `${op} ${path.join('.')}`)).toEqual(expected)
})

test.each([
  ['a.text.x.upsert(1)', 'edit', ['a', 'text']],
  ['a.text.merge({})', 'edit', ['a', 'text']],
  ['a.append(1)', 'edit', ['a']],
  ['a.set.insert(0, 1)', 'edit', ['a', 'set']],
  ['a.move(set, text.x)', 'edit', ['a', 'text']],
  ['a.copy(set, text)', 'key-conflict', ['a', 'text']],
  ['a.error.message.default(x)', 'edit', ['a', 'error', 'message']],
  ['root().setKey(a)', 'edit', []],
  ['root().removeNears()', 'edit', []],
  ['root().setValue([])', 'edit', []],
  ['a.merge($text)', 'param', undefined],
  ['absent.*.insert($text, 1)', 'param', undefined],
  ['a.move("$(list)", b)', 'param', undefined],
  ['a.$(list).upsert(1)', 'param', undefined],
])('%s is an error, and nothing is changed', (rule, code, path) => {
  const fresh = () => ({ n: 0, a: { text: 't', set: new Set(), error: new Error('e') } })
  const [rules, params, data] = [['n.setValue(1)', rule], { text: 't', list: [] }, fresh()]
  const failure = ({ code, path }) => ({ code, path })
  expect(failure(thrown(() => transform(data, rules, { params, mutate: true })))).toEqual({
    code,
    path,
  })
  const next = produce(data, (draft) => {
    expect(failure(thrown(() => transform(draft, rules, { params })))).toEqual({ code, path })
  })
  expect(next).toBe(data)
  expect(data).toEqual(fresh())
})

test.each([
  ['a.$(key).x.upsert(1)', '{"a":{}}'],
  ['a.$(key).upsert({x: 1})', '{"a":{"__proto__":{"x":1}},"b":{}}'],
  ['a.__proto__.x.default(1)', '{"a":{"__proto__":{"x":1}},"b":{}}'],
  ['a.merge($parsed)', '{"a":{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}},"b":{}}'],
  ['root().move(b, "a.$(key)")', '{"a":{"__proto__":{}}}'],
])('%s changes no prototype', (rule, text) => {
  const parsed = JSON.parse('{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}')
  const options = { params: { key: '__proto__', parsed } }
  const fresh = () => (text === '{"a":{}}' ? { a: {} } : { a: {}, b: {} })
  for (const result of [
    transform(deepFreeze(fresh()), rule, options),
    transform(fresh(), rule, { ...options, mutate: true }),
    produce(fresh(), (draft) => transform(draft, rule, options)),
  ]) {
    expect(JSON.stringify(result)).toBe(text)
    expect([result.a.x, {}.x]).toEqual([undefined, undefined])
  }
})

test('what is excluded is not created', () => {
  expect(transform({}, 'a.(b,c).upsert(1)', { exclude: '**.b' })).toEqual({ a: { c: 1 } })
  const data = { a: 'text' }
  expect(transform(data, ['a.b.upsert(1)', 'z.y.upsert(1)'], { exclude: ['a', 'z.y'] })).toBe(data)
  expect(select(data, '*', { exclude: 'root()' })).toEqual([])
})

test('with singlePass, rules share what they create, and the others do not see it', () => {
  const rules = ['a.b.upsert(1)', 'a.c.append(2)', 'a.c.append(3)', '**.b.remove()']
  expect(transform({}, rules, { singlePass: true })).toEqual({ a: { b: 1, c: [2, 3] } })
})

test('an action goes before its callback, which may undo the creation', () => {
  const count = { 'n.$(word).default(0)': ({ value, setValue }) => setValue(value + 1) }
  expect(transform({}, count, { params: { word: 'hi' } })).toEqual({ n: { hi: 1 } })
  const data = {}
  expect(transform(data, { 'a.b.default(0)': ({ remove }) => remove() })).toBe(data)
  expect(transformWithPatches(data, { 'a.default(0)': ({ setKey }) => setKey('b') })[1]).toEqual([
    { op: 'add', path: ['b'], value: 0 },
  ])
})

test('operands and copies never alias, and are frozen with the state', () => {
  const defaults = { inner: { n: 1 } }
  const rules = ['*.l.default([])', '*.merge($defaults)', '*.copy(inner, twin)']
  const result = transform(deepFreeze([{}, {}]), rules, { params: { defaults } })
  expect(objectsIn(result)).toHaveLength(9)
  expect(objectsIn(result).every(Object.isFrozen)).toBe(true)
  expect(objectsIn(defaults).some(Object.isFrozen)).toBe(false)
})

test('a moved value is live in a draft, and a copy is not the original', () => {
  const base = deepFreeze({ todo: { k: { meta: { n: 0 } } } })
  const next = produce(base, (draft) => {
    const held = draft.todo.k
    transform(draft, ['root().move(todo.k, done.k)', 'root().copy(done.k, last)'])
    held.meta.n++
    draft.last.meta.n--
  })
  expect(next).toEqual({ todo: {}, done: { k: { meta: { n: 1 } } }, last: { meta: { n: -1 } } })
})

test('deep paths, deep operands and cyclic operands end', () => {
  expect(innermost(transform({}, `${'next.'.repeat(10_000)}n.upsert(1)`))).toEqual({ n: 1 })
  const params = { deep: nest(20_000, { n: 1 }), cyclic: {} }
  params.cyclic.self = params.cyclic
  const merged = transform({}, ['a.merge($deep)', 'root().copy(a, b)'], { params })
  expect(innermost(merged.b)).toEqual({ n: 1 })
  expect(thrown(() => transform({}, 'a.merge($cyclic)', { params, maxDepth: 99 })).code).toBe(
    'limit',
  )
})

describe('the root', () => {
  test('is a match with no key, no parent and no path', () => {
    expect(selectMatches(5, 'root()')).toStrictEqual([
      { key: undefined, value: 5, objectPath: [], parent: undefined },
    ])
    let seen
    transform({}, { 'root()': (match) => (seen = match) })
    expect([seen.key, seen.parent, seen.objectPath, seen.depth]).toEqual([
      undefined,
      undefined,
      [],
      0,
    ])
    expect(pick('leaf', 'root()')).toBe('leaf')
    expect(transform(undefined, 'root().default({})')).toEqual({})
  })

  test('keeps its identity in a draft and with mutate', () => {
    const rules = { 'root()': ({ value, setValue }) => setValue({ old: value.a, n: 1 }) }
    const data = { a: { n: 0 }, b: 1 }
    const next = produce(data, (draft) => void transform(draft, rules).old.n++)
    expect(next).toEqual({ old: { n: 1 }, n: 1 })
    expect(transform(data, rules, { mutate: true })).toBe(data)
    expect(data).toEqual({ old: { n: 0 }, n: 1 })
  })
})

describe('modify', () => {
  test('replaces each match once, children first', () => {
    const keys = []
    const count = (value, key) => (keys.push(key), Array.isArray(value) ? [...value, 0] : value + 1)
    expect(modify({ l: [1, [2]] }, ['**', 'l.*'], count)).toEqual({ l: [2, [3, 0], 0] })
    expect(keys).toEqual([0, 0, 1, 'l'])
    expect(modify(1, 'root()', count)).toBe(2)
  })

  test('shares, freezes and drafts as transform does', () => {
    const data = deepFreeze({ a: { meta: { n: 1 } } })
    expect(modify(data, '**', (value) => value)).toBe(data)
    expect(Object.isFrozen(modify(data, 'a', (a) => [a]).a)).toBe(true)
    const next = produce(data, (draft) => void modify(draft, 'a', (a) => [a]).a[0].meta.n++)
    expect(next).toEqual({ a: [{ meta: { n: 2 } }] })
  })

  test('refuses an action, and what is not a function', () => {
    expect(thrown(() => modify({}, 'a.remove()', String)).code).toBe('argument')
    expect(thrown(() => modify({}, 'a', 5)).code).toBe('argument')
  })
})

test('mustMatch names the pattern that matched nothing', () => {
  const [data, options] = [{ a: { b: 1 } }, { mustMatch: true }]
  for (const call of [
    () => transform(data, ['a.b.setValue(2)', 'typo.remove()'], { ...options, mutate: true }),
    () => transform(data, ['a.remove()', 'typo.remove()'], { ...options, singlePass: true }),
    () => transform(5, 'typo.remove()', options),
    () => modify(data, ['a', 'typo'], String, options),
    () => select(data, ['a', 'typo'], options),
  ]) {
    expect(thrown(call)).toMatchObject({
      code: 'no-match',
      message: expect.stringContaining('typo'),
    })
  }
  expect(data).toEqual({ a: { b: 1 } })
  expect(selectFirst(data, ['a', 'a.b'], options).value).toBe(data.a)
})

test.each([
  ['a.insert(1)', 10, "',' and a value"],
  ['a.insert(1.5, x)', 9, 'a whole number'],
  ['a.merge([])', 8, 'an object'],
  ['a.copy(field(p), b)', 7, 'a path'],
  ['a.copy(b, "(c,d)")', 10, 'plain keys'],
  ['a.copy(b, "c.remove()")', 10, 'plain keys'],
  ['({a: sibling(b)})', 5, 'for actions'],
  ['a.append(1, 2)', 10, "')'"],
  ['a.$(b c)', 6, "')'"],
  ['root()(a)', 6, "'.'"],
  ['a.sortBy(b.*)', 9, 'one field'],
  ['({a: field()})', 11, 'a field'],
])('%s does not compile', (pattern, offset, says) => {
  expect(compile(pattern).left).toMatchObject({ offset, message: expect.stringContaining(says) })
})

test('the new words are still ordinary keys', () => {
  const params = { id: 'other', p: 1 }
  for (const key of ['root', '$', '$id', 'some', 'every', 'field', 'default', 'merge']) {
    const data = { [key]: { [key]: 1 }, other: { [key]: 2 } }
    expect(select(data, `${key}.${key}`, { params })).toEqual([1])
    expect(select(data, `${key}[${key}]`, { params })).toEqual([1])
    expect(select(data, `({${key}: $p})`, { params })).toEqual([data[key]])
    expect(transform(data, `${key}.remove()`, { params })).toEqual({ other: data.other })
  }
  expect(select([{ a: 'field' }], '({a: field})')).toHaveLength(1)
})

test.each([
  ['', 'increment()'],
  [false, 'increment()'],
  [0, 'toggle()'],
  ['', 'toggle()'],
])('%j is a value of the wrong kind for %s, and not a missing one', (value, action) => {
  expect(thrown(() => transform({ value }, `value.${action}`)).code).toBe('edit')
})

test('a later rule counts the items of a Set after two have become one', () => {
  const rules = ['s.0.setValue(2)', 's.1.remove()']
  const make = () => ({ s: new Set([1, 2, 3]) })
  expect([...transform(make(), rules).s]).toEqual([2])
  expect([...produce(make(), (draft) => transform(draft, rules)).s]).toEqual([2])
})
