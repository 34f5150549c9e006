import { pick, select, selectMatches, transform } from 'immer-traversal'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { deepFreeze, paths, thrown } from '../support/helpers'

class Account {
  constructor(fields) {
    Object.assign(this, fields)
  }
}
class Registry extends Map {
  label = 'mine'
}
const holders = {
  object: (fields) => ({ ...fields }),
  'null prototype': (fields) => Object.assign(Object.create(null), fields),
  instance: (fields) => new Account(fields),
  Error: (fields) => Object.assign(new RangeError('boom'), fields),
  Map: (fields) => new Map(Object.entries(fields)),
  'Map subclass': (fields) => new Registry(Object.entries(fields)),
}

describe.each(Object.entries(holders))('%s', (_name, make) => {
  test.each([
    ['**.a.setValue(9)', { a: 9, b: 2 }],
    ['**.a.remove()', { b: 2 }],
    ['**.a.setKey("c")', { c: 1, b: 2 }],
    ['**.b.removeNears()', { b: 2 }],
  ])('%s, at the root and nested, frozen or in place', (rule, fields) => {
    const fresh = () => make({ a: 1, b: 2 })
    const data = fresh()
    const results = [
      transform(data, rule),
      transform([data], rule)[0],
      transform(deepFreeze([fresh()]), rule)[0],
      transform(fresh(), rule, { mutate: true }),
    ]
    for (const result of results) {
      expect(result).toStrictEqual(make(fields))
      expect(paths(result, '*')).toEqual(Object.keys(fields))
    }
    expect(data).toStrictEqual(fresh())
  })
})

test('an edited instance keeps all its own properties, and no setter reaches the original', () => {
  const symbol = Symbol('kept')
  let written = 0
  const error = Object.assign(new Error('boom', { cause: 1 }), { [symbol]: 2 })
  Object.defineProperty(error, 'token', {
    enumerable: true,
    get: () => 't',
    set() {
      written++
    },
  })
  const copy = transform(error, 'token.setValue("*")')
  expect([copy.message, copy.stack, copy.cause, copy[symbol]]).toEqual(['boom', error.stack, 1, 2])
  expect([copy.token, written, select(error, 'message')]).toEqual(['*', 0, []])
  expect(thrown(() => transform(error, 'token.setKey("message")')).code).toBe('key-conflict')
  expect(transform({ a: 1, [symbol]: 2 }, 'a.remove()')).toEqual({ [symbol]: 2 })
})

test("a Map's keys keep their type", () => {
  const key = { secret: 'hidden' }
  const map = new Map([
    [1, 'one'],
    ['2', 'two'],
    [key, 'object'],
  ])
  expect(selectMatches(map, '(1,2)').map((match) => match.key)).toEqual([1, '2'])
  expect(select(map, '({key: $key})', { params: { key } })).toEqual(['object'])
  expect([...transform(map, '1.setKey(5)').keys()]).toEqual([5, '2', key])
  expect(thrown(() => transform(map, '1.setKey($key)', { params: { key } })).message).toContain(
    '<object>',
  )
})

test("a Set's keys are positions", () => {
  const set = new Set(['a', { n: 1 }, 'c'])
  expect(select(set, '(0,-1)')).toEqual(['a', 'c'])
  expect([...transform(set, ['*.n.setValue(2)', '0.remove()'])]).toEqual([{ n: 2 }, 'c'])
  expect([...transform(set, '0.setValue("z")', { mutate: true })]).toEqual(['z', { n: 1 }, 'c'])
  expect(thrown(() => transform(set, '0.setKey("x")')).code).toBe('edit')
})

test('holes are not children, and stay holes', () => {
  const sparse = () => Object.assign([], { 0: 'a', 2: 'b', 4: 'c', length: 6 })
  expect(paths(sparse(), '*')).toEqual(['0', '2', '4'])
  for (const run of [
    (rule) => transform(sparse(), rule),
    (rule) => transform(Object.freeze(sparse()), rule),
    (rule) => transform(sparse(), rule, { mutate: true }),
  ]) {
    expect(run('0.remove()')).toStrictEqual(Object.assign([], { 1: 'b', 3: 'c', length: 5 }))
    expect(Object.keys(run('*.setValue(0)'))).toEqual(['0', '2', '4'])
  }
  const huge = Object.assign([], { 4e9: { n: 1 } })
  expect(transform(huge, '**.n.setValue(2)')[4e9]).toEqual({ n: 2 })
  expect(transform(Object.assign([], { 0: 1, 4e9: 2 }), '0.remove()')[4e9 - 1]).toBe(2)
  expect(select(huge, '(1:).n')).toEqual([1])
})

test('leaves are not entered, and come through as the same object', () => {
  const leaves = [
    new Date(),
    /x/,
    new URL('https://example.org'),
    new Uint8Array(2),
    Buffer.from('a'),
    new ArrayBuffer(1),
    Promise.resolve(),
    new WeakMap(),
    new WeakSet(),
    () => {},
    new String('ab'),
  ].map((leaf) => Object.assign(leaf, { n: 1 }))
  const result = transform({ n: 1, leaves }, ['**.n.remove()', 'leaves.*.*.remove()'], {
    freeze: true,
  })
  result.leaves.forEach((leaf, index) => expect(leaf).toBe(leaves[index]))
  expect(leaves.some((leaf) => Object.isFrozen(leaf) || leaf.n !== 1)).toBe(false)
  expect(transform(leaves[0], 'n.remove()')).toBe(leaves[0])
})

test('data from another realm is known for what it is', () => {
  const data = runInNewContext(
    '({ m: new Map([["n", 1]]), s: new Set([{ n: 2 }]), d: new Date() })',
  )
  expect(select(data, '**.n')).toEqual([1, 2])
  expect(select(transform(data, '**.n.remove()'), '**.n')).toEqual([])
  expect(select([data], '({isObject: true})')).toHaveLength(1)
})

describe('__proto__', () => {
  const parse = () => JSON.parse('{"a":1,"__proto__":{"x":1}}')

  test.each([
    ['__proto__.x.setValue(2)', '{"a":1,"__proto__":{"x":2}}'],
    ['__proto__.setValue({y: 1})', '{"a":1,"__proto__":{"y":1}}'],
    ['a.setKey("toString")', '{"toString":1,"__proto__":{"x":1}}'],
    [['__proto__.setKey("p")', 'p.setKey("__proto__")', 'a.remove()'], '{"__proto__":{"x":1}}'],
  ])('is an ordinary key for %s', (rules, expected) => {
    for (const result of [transform(parse(), rules), transform(parse(), rules, { mutate: true })]) {
      expect(JSON.stringify(result)).toBe(expected)
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype)
    }
  })

  test('is picked as an own key', () => {
    expect(JSON.stringify(pick(parse(), '**.x'))).toBe('{"__proto__":{"x":1}}')
  })

  test('a polluted prototype adds no children', () => {
    Object.prototype.polluted = { n: 1 }
    const found = select({ a: {} }, ['**.polluted', '**.n', '({polluted.n: 1})'])
    delete Object.prototype.polluted
    expect(found).toEqual([])
  })
})
