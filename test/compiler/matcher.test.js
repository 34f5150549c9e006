import { compile, select } from 'immer-traversal'
import { expect, test } from 'vitest'
import { nest } from '../support/helpers'

test('text is compiled once, in a cache that forgets', () => {
  const { right } = compile('a.cached')
  expect(compile('a.cached').right).toBe(right)
  for (let index = 0; index < 600; index++) select({}, [`key${index}`, 'b'])
  expect(compile('a.cached').right).not.toBe(right)
  expect(compile(right).right).toBe(right)
})

test('a Pattern keeps the conditions that it was compiled with', () => {
  const injectedConditions = [{ name: 'odd', action: (_key, value) => value % 2 === 1 }]
  expect(select([1, 2], compile('({odd: true})', { injectedConditions }).right)).toEqual([1])
})

test('patterns that would make a backtracking matcher exponential visit each node once', () => {
  const data = nest(200, { end: 1 })
  const options = { maxVisits: 201 }
  expect(select(data, `${'**.'.repeat(5000)}end`, options)).toEqual([1])
  expect(select(data, `${'**.next.'.repeat(100)}end`, options)).toEqual([1])
  expect(select(data, '(*1000000*).(*1000000*).end', options)).toEqual([1])
  expect(select({ ['a'.repeat(5000)]: 1 }, `${'*a'.repeat(200)}*b*`)).toEqual([])
})

test('a matcher stays right when it has more states than it can remember', () => {
  const tree = (depth) => (depth === 0 ? 0 : { a: tree(depth - 1), b: tree(depth - 1) })
  const data = tree(13)
  for (let call = 0; call < 2; call++) {
    expect(select(data, `**.({key: a})${'.*'.repeat(12)}`)).toHaveLength(2 ** 12)
  }
})

test('a long pattern on deep data ends, with its matches or at maxVisits', () => {
  const data = nest(5000, { end: 1 })
  expect(select(data, `${'**.next.'.repeat(2000)}end`)).toEqual([1])
  expect(() => select(data, `${'(*9999*).next.'.repeat(2000)}end`, { maxVisits: 1e6 })).toThrow(
    'maxVisits',
  )
})

test('a search for several names tells apart keys of one length and first letter', () => {
  const long = 'a'.repeat(33)
  const data = { x: { '': 1, ab: 2, ac: 0, Ab: 0, é: 3, '😀': 4, [long]: 5, a: 0, 7: 6 } }
  expect(select(data, `**.("",ab,é,😀,${long},7)`)).toEqual([6, 1, 2, 3, 4, 5])
})
