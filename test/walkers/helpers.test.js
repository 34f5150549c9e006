import * as walk from 'immer-traversal/walk'
import { runInThisContext } from 'node:vm'
import { expect, test } from 'vitest'
import { version } from '../../package.json'
import { thrown } from '../support/helpers'

const { iterate, utils, traverse } = walk
const { ArrayIterator, MethodIterator, PropertiesIterator } = iterate

test('the groups hold the named exports', () => {
  expect({ ...walk }).toEqual({ ...iterate, ...utils, iterate, utils, traverse, VERSION: version })
})

test('iterators give [key, value, index], and can peek and start again', () => {
  expect([...PropertiesIterator({ a: 1 })]).toEqual([['a', 1, 0]])
  expect([...PropertiesIterator([], Reflect.ownKeys)]).toEqual([['length', 0, 0]])
  expect([...new MethodIterator(new Set('a'))]).toEqual([['a', 'a', 0]])
  const iterator = ArrayIterator('ab')
  expect([iterator.size, iterator.peek().value, iterator.next().value]).toEqual([
    2,
    [0, 'a', 0],
    [0, 'a', 0],
  ])
  expect([[...iterator], iterator.peek().done]).toEqual([[[1, 'b', 1]], true])
  iterator.reset()
  expect([...iterator]).toHaveLength(2)
  for (const make of [ArrayIterator, MethodIterator, PropertiesIterator, utils.toPathString]) {
    expect(thrown(() => make(null)).code).toBe('argument')
  }
})

test('values are named and spelt', () => {
  expect([null, 1, [], new Map()].map(utils.typeOf)).toEqual(['null', 'number', 'Array', 'Map'])
  expect(
    ['a', 1n, Symbol('s'), /x/, new Date(0), new Date(NaN), Object.create(null)].map(
      utils.toSimpleString,
    ),
  ).toEqual([
    '"a"',
    '1n',
    'Symbol(s)',
    '/x/',
    '1970-01-01T00:00:00.000Z',
    'Invalid Date',
    '[object Object]',
  ])
  expect(utils.toPathString([0, 'a', '1', {}])).toBe('[0].a["1"][[object Object]]')
  expect([{}, Object.create(null), [], new Error('e')].map(utils.isPlainObject)).toEqual([
    true,
    true,
    false,
    false,
  ])
  expect([[], { length: 1 }, { length: -1 }, () => {}].map(utils.isArrayLike)).toEqual([
    true,
    true,
    false,
    false,
  ])
  expect([Math.max.bind(null), () => {}, 1].map(utils.isBoundFunction)).toEqual([
    true,
    false,
    false,
  ])
})

test('an iterator can be spread twice, knows its source, and can let go of it', () => {
  const source = { pairs: () => [['a', 1]], names: () => ['ab'] }
  const iterator = MethodIterator(source, 'pairs')
  expect([[...iterator], [...iterator]]).toEqual(Array(2).fill([['a', 1, 0]]))
  expect([iterator.object, iterator.factory, iterator.reset()]).toEqual([
    source,
    MethodIterator,
    true,
  ])
  iterator.destroy()
  expect([iterator.object, iterator.size, ...iterator]).toEqual([null, 0])
  expect([new Map()].map(MethodIterator)[0].size).toBe(0)
  for (const name of ['absent', 'names'])
    expect(thrown(() => MethodIterator(source, name)).message).toContain(name)
})

test('a path has a notation, an extra key, and may be text already', () => {
  const { toPathString } = utils
  expect(toPathString(['a', 0], { notation: 'bracket' })).toBe('["a"][0]')
  expect(toPathString(['a', 0], { notation: 'dot', extraKey: 'b' })).toBe('a[0].b')
  expect(toPathString('a.b', { notation: 'mixed', extraKey: 0 })).toBe('a.b[0]')
  expect(toPathString(['a', [1], new Map()])).toBe('a[Array(1) [ ... ]][Map(0) {}]')
  expect([['a'], ['b', 1]].map(toPathString)).toEqual(['a', 'b[1]'])
  expect(thrown(() => toPathString([], { notation: 'slash' })).message).toContain('"notation"')
})

test.each([
  ['[0]', 'Array(1) [ ... ]'],
  ['[]', 'Array(0) []'],
  ['new Map([[1, 1]])', 'Map(1) { ... }'],
  ['new Set()', 'Set(0) {}'],
  ['new Uint8Array(2)', 'Uint8Array(2) [ ... ]'],
  ['new WeakMap()', 'WeakMap { <items unknown> }'],
  ['new WeakSet()', 'WeakSet { <items unknown> }'],
  ['function f() {}', '[Function: f]'],
  ['async function f() {}', '[AsyncFunction: f]'],
  ['function* f() {}', '[GeneratorFunction: f]'],
  ['async function* () {}', '[AsyncGeneratorFunction (anonymous)]'],
  ['() => {}', '[ArrowFunction (anonymous)]'],
  ['async /* a */ n => n', '[AsyncArrowFunction (anonymous)]'],
  ['async => async', '[ArrowFunction (anonymous)]'],
  ['{ async(f = () => {}) {} }.async', '[Function: async]'],
  ['{ class() {} }.class', '[Function: class]'],
  ['Math.max', '[NativeFunction: max]'],
  ['Math.max.bind()', '[Function: bound max]'],
  ['class K {}', '[class K]'],
])('%s is spelt %s', (source, text) => {
  expect(utils.toSimpleString(runInThisContext(`(${source})`))).toBe(text)
})

test.each([
  ['isObject', [{}, Map], [null, 'a']],
  ['isNoFnObject', [{}, []], [null, Map]],
  ['isFunction', [Map, () => {}], [{}]],
  ['isArrowFunction', [() => {}, async () => {}], [function () {}, {}]],
  ['isAsyncFunction', [async () => {}], [() => {}, null]],
  ['isGeneratorFunction', [function* () {}, async function* () {}], [() => {}, [].values()]],
  ['isNativeFunction', [Map, (() => {}).bind()], [() => '{ [native code] }', {}]],
  ['isIntegerLike', [1, '1', 1n, '-2', '-87 ', '0x34'], ['1.0', '', 1.5, '01', null]],
  ['isArrayLike', ['a', ''], [1]],
])('%s', (name, yes, no) => {
  expect([...yes, ...no].filter((value) => utils[name](value))).toEqual(yes)
})

test('a function has the type Function, and nothing else has a function string', () => {
  expect(utils.typeOf(Map)).toBe('Function')
  expect(thrown(() => utils.toFunctionString({})).code).toBe('argument')
})

test('reset reads the keys again', () => {
  const [object, list, map] = [{ a: 1 }, [1], new Map([[0, 1]])]
  const iterators = [
    walk.PropertiesIterator(object),
    walk.ArrayIterator(list),
    walk.MethodIterator(map),
  ]
  object.b = list[1] = 2
  map.set(1, 2)
  for (const iterator of iterators) {
    iterator.reset()
    expect([iterator.size, Array.from(iterator, ([, value]) => value)]).toEqual([2, [1, 2]])
  }
})
