import { compile, select, transform, tryTransform } from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, thrown } from '../support/helpers'

const run = (value, functions, params, options) =>
  transform(deepFreeze({ value }), `value.${functions}`, { params, ...options }).value
const day = (n) => new Date(n * 86_400_000)

class Id {
  bytes = [1, 2]
  toJSON = () => 'id-12'
}

test.each([
  ['a.b', 'replace(".", "$$")', 'a$b'],
  ['a1', 'replace(1, 2)', 'a2'],
  ['aa', 'replace(/a/y, b).replace(/a/y, b)', 'ba'],
  ['a', 'replace(a, "$&".concat("$&"))', '$&$&'],
  ['aA', 'replaceAll(/a/gi, "[$&]")', '[a][A]'],
  ['a, b', 'split(/,\\s*/).at(-1)', 'b'],
  ['ab', 'at(9)', 'ab'],
  ['abc', 'slice(1, -1).toUpperCase()', 'B'],
  ['a', 'concat(1, b)', 'a1b'],
  [[1], 'concat([2, [3]], 4)', [1, 2, [3], 4]],
  [['a', null, undefined, 1], 'join("-")', 'a-1'],
  [[NaN, 1, NaN, '1'], 'unique()', [NaN, 1, '1']],
  [[{ a: null }, { a: null }, 1, 1], 'uniqueBy(a)', [{ a: null }, { a: null }, 1, 1]],
  [[10, null, 9n, NaN, 2], 'sort()', [2, 9n, 10, null, NaN]],
  [[undefined, 1, 2], 'sort(desc)', [2, 1, undefined]],
  [['b', 'é', 'Z', 'a'], 'sort(asc)', ['Z', 'a', 'b', 'é']],
  [[true, false], 'sort()', [false, true]],
  [[day(2), day(1)], 'sort()', [day(1), day(2)]],
  [
    [
      [1, 9],
      [2, 3],
    ],
    'sortBy(-1)',
    [
      [2, 3],
      [1, 9],
    ],
  ],
  [['ccc', 'a'], 'sortBy(length)', ['a', 'ccc']],
  [[{ on: true }, { on: false }], 'groupBy(on)', { true: [{ on: true }], false: [{ on: false }] }],
  [new Map([['a', 1]]), 'values()', [1]],
  [new Set([1]), 'values()', [1]],
  [1234.5, 'round(-2)', 1200],
  [0.499999999999999, 'round()', 0],
  [-0.4, 'round()', 0],
  [1.45e-7, 'round(8)', 1.5e-7],
  [1e21, 'round(2)', 1e21],
  [0.1, 'round(400)', 0.1],
  ['\n+.5 ', 'toNumber()', 0.5],
  ['9007199254740992', 'toNumber()', 2 ** 53],
  [12n, 'toNumber()', 12],
  ['Infinity', 'toNumber(0)', 0],
  ['1e999', 'toNumber(0)', 0],
  [true, 'toNumber(0)', 0],
  ['1', 'toNumber(sibling(none))', 1],
  [day(1), 'toString()', '1970-01-02T00:00:00.000Z'],
  [new Id(), 'toString()', 'id-12'],
  [1, 'lookup([a, b])', 'b'],
  [true, 'lookup({true: on})', 'on'],
  ['x', 'lookup({}, null)', null],
  ['a', 'orElse(sibling(none))', 'a'],
  [undefined, 'orElse([])', []],
  ['a', 'concat(sibling(none)).orElse(b)', 'b'],
])('%o with %s gives %o', (value, functions, expected) => {
  expect(run(value, functions)).toEqual(expected)
})

test.each([
  [1, 'trim()', 'trim needs text, but met a number'],
  ['a', 'plus(1)', 'plus needs a number'],
  ['a', 'concat([1])', 'only with text and numbers'],
  [[{}], 'join("")', 'cannot join an object'],
  [[{}], 'sort()', 'cannot order an object'],
  [[1, day(1)], 'sort()', 'a number with a Date'],
  [[day(1), {}], 'sort()', 'cannot order an object'],
  [[{ id: null }], 'groupBy(id)', 'no key in item 0'],
  [new Set(), 'reverse()', 'needs an array, but met a Set'],
  [new Map(), 'sortKeys()', 'a plain object'],
  [new Id(), 'values()', 'a container'],
  [1e308, 'times(10)', 'not finite'],
  [NaN, 'round()', 'not finite'],
  ['12 secret', 'toNumber()', 'not a decimal number'],
  ['9007199254740993.0', 'toNumber()', 'would be rounded'],
  [[], 'toNumber(0)', 'a single value'],
  [new Date(NaN), 'toString()', 'has no text'],
  ['secret', 'at(value())', 'at needs a whole number, but got a string'],
  ['secret', 'increment(value().trim())', 'increment needs a finite number'],
])('%o with %s is an edit error', (value, functions, says) => {
  const { code, path, message } = thrown(() => run(value, functions))
  expect([code, path]).toEqual(['edit', ['value']])
  expect(message).toContain(says)
  expect(message).not.toContain('secret')
})

test.each([
  [[1, 2], 'sort()'],
  [[1, 2], 'reverse().reverse()'],
  [[1, 2], 'concat([2]).unique()'],
  [[1, 2], 'slice(0).values().toArray()'],
  [{ 1: 0, a: 0, b: 0 }, 'sortKeys()'],
])('%j stays the same object through %s', (value, functions) => {
  expect(run(value, functions)).toBe(value)
})

test('no function touches a prototype', () => {
  const list = [{ id: '__proto__' }, { id: 'constructor' }]
  for (const functions of ['keyBy(id)', 'groupBy(id)', 'keyBy(id).sortKeys()']) {
    const table = run(list, functions)
    expect([Object.keys(table), Object.getPrototypeOf(table)]).toEqual([
      ['__proto__', 'constructor'],
      Object.prototype,
    ])
  }
  expect(run('__proto__', 'lookup({}, none)')).toBe('none')
  expect(
    Object.getPrototypeOf(run(Object.assign(Object.create(null), { b: 1, a: 1 }), 'sortKeys()')),
  ).toBe(null)
})

test('with overwrite, keyBy keeps the last item of a key', () => {
  const list = [
    { id: 1, n: 1 },
    { id: 1, n: 2 },
  ]
  expect(run(list, 'keyBy(id)', {}, { onKeyConflict: 'overwrite' })).toEqual({ 1: list[1] })
})

describe('parameters', () => {
  test('one may be a path of one key, a direction or a table', () => {
    const list = [{ 'a.b': 1 }, { 'a.b': 2 }]
    expect(run(list, 'sortBy($column, $way)', { column: 'a.b', way: 'desc' })).toEqual(
      list.toReversed(),
    )
    expect(run([{ $k: 2 }, { $k: 1 }], 'sortBy("$k")')).toEqual([{ $k: 1 }, { $k: 2 }])
    expect(run('1', 'lookup($table)', { table: new Map([[1, 'one']]) })).toBe('one')
  })

  test('one that is undefined or null makes the result missing', () => {
    expect(run('a', 'concat($more)', { more: undefined })).toBe('a')
    expect(run('a', 'set($name.trim())', { name: undefined })).toBe('a')
    expect(run('a', 'set($name)', { name: undefined })).toBe(undefined)
    expect(select([{}], '({id: $id.trim()})', { params: { id: undefined } })).toEqual([])
  })

  test.each([
    ['none.plus($n)', { n: '1' }],
    ['none.plus($n)', {}],
    ['none.set($n.trim())', { n: 1 }],
    ['none.set($n.concat(value()))', { n: 1 }],
    ['none.increment($n.trim())', { n: 'a' }],
    ['none.apply($f)', { f: undefined }],
    ['none.apply($f)', { f: 'trim' }],
    ['none.sortBy($column)', { column: undefined }],
    ['none.sort($way)', { way: 'down' }],
    ['none.replaceAll($find, x)', { find: /a/ }],
    ['none.set(root(a.$(k)))', {}],
    ['none.move($from, b)', { from: ['a'] }],
    ['none.({a: $n.trim()}).remove()', { n: 1 }],
    ['none.({"a.$(k)": 1}).remove()', { k: null }],
  ])('%s with %j is a param error, though nothing matches', (rule, params) => {
    expect(thrown(() => transform({}, rule, { params })).code).toBe('param')
  })
})

describe('apply', () => {
  test('gets the value and its operands, and is not called on a missing value', () => {
    const f = (...args) => args
    expect(run(1, 'apply($f, key(), null)', { f })).toEqual([1, 'value', null])
    expect(run(null, 'apply($f)', { f })).toBe(null)
    expect(run(1, 'apply($f, sibling(none))', { f })).toBe(1)
    expect(run(1, 'apply($f)', { f() {} })).toBe(1)
  })

  test('is called at each match, whatever it starts from', () => {
    let count = 0
    expect(
      transform([0, 0], '*.set("id".apply($next))', { params: { next: (text) => text + ++count } }),
    ).toEqual(['id1', 'id2'])
  })

  test("its exception is a callback's", () => {
    const error = new RangeError('mine')
    const params = {
      f() {
        throw error
      },
    }
    expect(thrown(() => run(1, 'apply($f)', params))).toBe(error)
    expect(tryTransform({ a: 1 }, 'a.apply($f)', { params }).left).toMatchObject({
      code: 'callback',
      path: ['a'],
      cause: error,
    })
  })

  test('a promise is an error, in a test too', () => {
    const params = { f: async () => 1 }
    expect(thrown(() => run(1, 'apply($f)', params)).code).toBe('edit')
    expect(thrown(() => select([{ a: 1 }], '({a: field(a).apply($f)})', { params })).code).toBe(
      'condition',
    )
  })
})

test.each([
  ['a.at(x)', 5, 'a whole number for at'],
  ['a.sort(down)', 7, 'asc or desc'],
  ['a.replaceAll(/x/, y)', 13, 'the flag g'],
  ['a.lookup(1)', 9, 'a table'],
  ['a.concat()', 9, 'concat needs a value'],
  ['a.slice(1, 2, 3)', 12, "Expected ')'"],
  ['a.apply(f)', 8, 'a parameter that holds a function'],
  ['a.apply(sibling(f))', 8, 'a parameter that holds a function'],
  ['a.set("x".plus(1))', 6, 'plus needs a number'],
  ['a.set([1].trim().concat(value()))', 6, 'trim needs text'],
  ['a.set(value(b))', 12, 'value takes nothing'],
  ['a.set(root(a..b))', 11, 'each part'],
  ['a.set(value().b)', 14, 'no step can follow'],
  ['a.set($user.name.trim())', 6, 'no fields'],
  ['a.move($(from), b)', 7, 'a parameter is $name'],
  ['a.trim().uniq()', 9, 'Did you mean "unique"'],
  ['a.orderBy(n)', 2, 'Did you mean "sortBy"'],
  ['a.parseInt()', 2, 'Did you mean "toNumber"'],
  ['a.multiply(2)', 2, 'Did you mean "times"'],
  ['a.map(x)', 2, 'items.*.trim()'],
  ['a.filter(x)', 9, 'filter({done: true})'],
  ['a.constructor()', 2, 'Unknown action or function'],
  ['(?{a: 1}).sortKeys()', 0, 'root() first'],
])('%s does not compile', (pattern, offset, says) => {
  expect(compile(pattern).left).toMatchObject({ offset, message: expect.stringContaining(says) })
})

describe('limits', () => {
  test('functions nest 64 brackets deep, and no deeper', () => {
    const nested = (depth) => `a.plus(${'value().plus('.repeat(depth - 1)}1${')'.repeat(depth)}`
    expect(transform({ a: 1 }, nested(64))).toEqual({ a: 65 })
    for (const depth of [65, 4000])
      expect(compile(nested(depth)).left.message).toContain('64 nested')
  })

  test('a chain may be as long as a pattern', () => {
    expect(run(0, 'plus(1).'.repeat(8000) + 'plus(1)')).toBe(8001)
  })

  test.each([
    [`replaceAll(a, ${'a'.repeat(1000)}).`.repeat(4)],
    ['replaceAll(a, $long).'.repeat(2)],
    ['concat($long).replaceAll(/a/g, $long).'],
  ])('text that grows too long is a limit error', (functions) => {
    expect(thrown(() => run('aa', `${functions}trim()`, { long: 'a'.repeat(50_000) })).code).toBe(
      'limit',
    )
  })

  test('a sparse array of billions is a limit error', () => {
    expect(thrown(() => transform({ l: new Array(2 ** 32 - 1) }, 'l.reverse()')).code).toBe('limit')
  })
})
