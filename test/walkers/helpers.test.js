import * as walk from 'immer-traversal/walk'
import { expect, test } from 'vitest'
import { thrown } from '../support/helpers'

const { iterate, utils, traverse } = walk
const { ArrayIterator, MethodIterator, PropertiesIterator } = iterate

test('the groups hold the named exports', () => {
  expect({ ...walk }).toEqual({ ...iterate, ...utils, iterate, utils, traverse })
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
