import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { defaultConditions, select, transform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { paths, thrown } from '../support/helpers'

const [early, late] = [new Date(1), new Date(9)]

test.each([
  ['equalWith: $x', NaN, [NaN, 0], [NaN]],
  ['equalWith: $x', undefined, [null, undefined], [undefined]],
  ['notEqual: 1', 0, [1, '1'], ['1']],
  ['oneOf: [1, $x]', 'a', [1, 2, 'a'], [1, 'a']],
  ['">": 1', 0, [2n, 1, '2', late], [2n]],
  ['"<=": $x', early, [early, late, 0], [early]],
  ['between: [$x, "c"]', 'b', ['a', 'b', 'c', 1], ['b', 'c']],
  ['matches: $x', /a/g, ['a', 'a', 'b'], ['a', 'a']],
  ['isBoolean: true', 0, [false, 0], [false]],
  ['isNull: true', 0, [null, undefined], [null]],
  ['isObject: true', 0, [{}, [], new Map(), new Error('e'), early], [{}]],
  ['isEmpty: true', 0, ['', 'a', [], new Set(), 0, null], ['', [], new Set()]],
  ['isEmpty: false', 0, ['', 'a', new Map([[1, 1]]), 0], ['a', new Map([[1, 1]])]],
  ['length: 1', 0, ['a', [0]], [[0]]],
  ['"length.>": 1', 0, ['a', 'ab', [1, 2], 5], ['ab', [1, 2]]],
  ['"!a": 1', 0, [{ a: 1 }, {}, 5], [{}, 5]],
  ['"a.b.exists": false', 0, [{ a: 1 }, { a: { b: 1 } }, 5], [{ a: 1 }]],
  ['"toString.exists": true', 0, [{}, { toString: 1 }], [{ toString: 1 }]],
  [
    '"1": b',
    0,
    [['a', 'b'], new Set('ab'), new Map([[1, 'b']]), 'ab'],
    [['a', 'b'], new Set('ab'), new Map([[1, 'b']])],
  ],
  ['include: 1', 0, [{ include: 1 }], [{ include: 1 }]],
])('({%s})', (test, x, data, expected) => {
  expect(select(data, `({${test}})`, { params: { x } })).toEqual(expected)
})

test('for keys, 1 and "1" are the same', () => {
  const data = { 1: 'a', 2: 'b', x: 'c' }
  expect(select(data, '({key.oneOf: [x, 2, 1]})')).toEqual(['a', 'b', 'c'])
  expect(select(data, '({key.notEqual: 1})')).toEqual(['b', 'c'])
  expect(select(['a', 'b'], '({"!key": "0"})')).toEqual(['b'])
  expect(select({ long: 1, s: 2 }, '({"key.length.>": 1})')).toEqual([1])
  expect(select({ a: 1 }, '(?{key.isString: false}).a')).toEqual([])
})

test('a missing or unfit parameter fails before any callback, match or no match', () => {
  const calls = []
  const rules = [['a', () => calls.push(1)], 'b.({between: $range}).remove()']
  expect(thrown(() => transform({ a: 1 }, rules)).message).toContain('$range')
  expect(thrown(() => transform({ a: 1 }, rules, { params: { range: 5 } })).code).toBe('param')
  expect(thrown(() => transform({}, 'x.setValue({a: $toString})', { params: {} })).code).toBe(
    'param',
  )
  expect(calls).toEqual([])
})

describe('custom conditions', () => {
  const using = (action, name = 'mine') => ({ injectedConditions: [{ name, action }] })

  test('get the key, the value, the target and the operand', () => {
    const calls = []
    const options = using((...args) => calls.push(args) > 0)
    select({ k: { f: 1 } }, '({key.mine: 1, mine: {a: [2]}, f.mine: $p})', {
      ...options,
      params: { p: 3 },
    })
    expect(calls).toEqual([
      ['k', { f: 1 }, 'k', 1],
      ['k', { f: 1 }, { f: 1 }, { a: [2] }],
      ['k', { f: 1 }, 1, 3],
    ])
  })

  test('may return a boolean, an Option or an Either', () => {
    const results = [
      true,
      false,
      O.some(true),
      O.some(false),
      O.none,
      E.right(true),
      E.right(false),
      undefined,
      null,
    ]
    const options = using((key) => results[key])
    expect(paths(results, '({mine: 0})', options)).toEqual(['0', '2', '5'])
    expect(paths(results, '({!mine: 0})', options)).toEqual(['1', '3', '4', '6', '7', '8'])
  })

  test('may give any value that is read as a boolean', () => {
    const results = ['', 0, 'text', 1, ['a']]
    expect(
      paths(
        results,
        '({mine: 0})',
        using((key) => results[key]),
      ),
    ).toEqual(['2', '3', '4'])
  })

  test('stop the call with a Left, an exception or a promise', () => {
    const cause = new Error('no')
    const failure = (action) => thrown(() => select({ a: [1] }, 'a.({mine: 0})', using(action)))
    const expected = { code: 'condition', path: ['a', 0], cause }
    expect(failure(() => E.left(cause))).toMatchObject(expected)
    expect(
      failure(() => {
        throw cause
      }),
    ).toMatchObject(expected)
    for (const action of [async () => false, () => O.some(1)])
      expect(failure(action).cause.message).toContain('must return')
    expect(
      thrown(() =>
        select(
          {},
          '(?{mine: 0}).a',
          using(() => E.left(1)),
        ),
      ).path,
    ).toEqual([])
  })

  test('replace a default of the same name, for that call alone', () => {
    const loose = using((_key, _value, target, operand) => target == operand, 'equalWith')
    expect(select(['1'], '({value: 1})', loose)).toEqual(['1'])
    expect(select(['1'], '({value: 1})')).toEqual([])
  })

  test('can build on the defaults', () => {
    const { action } = defaultConditions.find(({ name }) => name === 'matches')
    expect(
      select(
        ['a', 1],
        '({mine: "^a"})',
        using((...args) => action(...args)),
      ),
    ).toEqual(['a'])
    const options = { injectedConditions: defaultConditions }
    expect(thrown(() => select([], '({between: 1})', options)).code).toBe('pattern')
  })
})
