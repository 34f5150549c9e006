import * as library from 'immer-traversal'
import { describe, expect, test, vi } from 'vitest'
import { thrown } from '../support/helpers'

const {
  adapter,
  compile,
  pick,
  select,
  selectMatches,
  transform,
  transformer,
  traverseIn,
  tryTransform,
} = library
const double = ({ value, setValue }) => setValue(value * 2)

test('the exports are the documented ones', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'PatternError TraversalError adapter commonSecrets compile default defaultConditions dryRun explain migrate modify moveTo pick redactor select ' +
      'selectFirst selectMatches toJsonPatch toPattern transform transformAsync transformWithPatches transformer ' +
      'traverseIn tryTransform',
  )
  expect(Object.keys(library.default)).toEqual(['traverseIn', 'adapter', 'defaultConditions'])
})

test.each([
  [() => select({}, 'a', { singelPass: true }), 'Did you mean "singlePass"'],
  [() => select({}, 'a', null), 'must be an object'],
  [() => select({}, 'a', { maxDepth: -1 }), '"maxDepth"'],
  [() => select({}, 'a', { freeze: 'yes' }), '"freeze"'],
  [() => select({}, 'a', { params: [] }), '"params"'],
  [() => select({}, 'a', { exclude: 1 }), '"exclude"'],
  [() => select({}, 'a', { shortcuts: { bracketScope: false } }), '"braketScope"'],
  [() => select({}, 'a', { injectedConditions: [{ name: 'x' }] }), '"injectedConditions"'],
  [() => select({}, 'a.remove()'), 'only selects'],
  [() => select({}, 'a', { exclude: 'b.remove()' }), 'only selects'],
  [() => select({}, 5), 'must be a string'],
  [() => select({}, compile('a')), 'the Right of compile'],
  [() => transform({}, 'a'), 'needs a callback or an action'],
  [() => transform({}, { a: 1 }), 'not a function'],
  [() => transform({}, ['a.remove()', double]), 'pair'],
  [() => transform({}, [['a']]), 'pair'],
  [() => transform({}, undefined), 'The rules must be'],
  [() => traverseIn({}, {}, ['a', 'b', 'c'], [double, double]), '2 callbacks for 3 patterns'],
  [() => traverseIn({}, {}, ['a']), '0 callbacks'],
  [() => adapter().register([{}]), 'register needs'],
  [() => adapter().register([]).select({}, 'a', 5), 'must be an object'],
  [() => adapter().register([]).select({}, 'a', { injectedConditions: 5 }), '"injectedConditions"'],
])('argument error %#', (call, says) => {
  const error = thrown(call)
  expect(error).toBeInstanceOf(library.TraversalError)
  expect(error.code).toBe('argument')
  expect(error.message).toContain(says)
})

test('all rules compile before the first callback', () => {
  const callback = vi.fn()
  expect(thrown(() => transform({ a: 1 }, [['a', callback], 'a..b.remove()'])).code).toBe('pattern')
  expect(callback).not.toHaveBeenCalled()
})

test('a Pattern goes wherever text goes', () => {
  const [a, removeB] = [compile('a').right, compile('b.remove()').right]
  expect(transform({ a: 1, b: 1 }, [[a, double], removeB], { mutate: undefined })).toEqual({ a: 2 })
  expect(transform({ b: 1 }, removeB)).toEqual({})
  expect(select({ a: 1, b: 2 }, '*', { exclude: a })).toEqual([2])
})

test('selectMatches gives plain records', () => {
  expect(selectMatches({ a: [7] }, 'a.*')).toStrictEqual([
    { key: 0, value: 7, objectPath: ['a', 0], parent: [7] },
  ])
})

test('transformer compiles at once, fits map, and adds to its params', () => {
  expect(thrown(() => transformer('a..b')).code).toBe('pattern')
  const set = transformer('({key: $key}).setValue($to)', { params: { key: 'a', to: 0 } })
  expect([{ a: 1 }, { a: 2 }].map(set)).toEqual([{ a: 0 }, { a: 0 }])
  expect(set({ a: 1 }, { to: 5 })).toEqual({ a: 5 })
})

test('tryTransform gives each failure as a Left with its own code', () => {
  const cause = new Error('the secret value')
  const fail = () => {
    throw cause
  }
  expect(tryTransform([1], { 0: double })).toEqual({ _tag: 'Right', right: [2] })
  const { left } = tryTransform({ a: 1 }, { a: fail })
  expect(left).toMatchObject({ code: 'callback', path: ['a'], cause })
  expect(left.message).not.toContain('secret')
  expect(tryTransform([1], { 0: () => select({}, '') }).left.code).toBe('callback')
  expect(tryTransform([1], { 0: ({ setKey }) => setKey('a') }).left.code).toBe('edit')
  expect(tryTransform([1], '..').left.code).toBe('pattern')
  expect(
    tryTransform(
      {
        get a() {
          return fail()
        },
      },
      'a.remove()',
    ).left.cause,
  ).toBe(cause)
})

describe('traverseIn', () => {
  const data = { a: { n: 1 }, b: 2, c: 3 }

  test('takes each form of pattern', () => {
    const built = ({ setCondName }) => `({"value.${setCondName('equalWith')}": 3})`
    const patterns = [['a', 'n'], compile('b').right, built]
    expect(traverseIn(data, {}, patterns, [double])).toEqual({ a: { n: 2 }, b: 4, c: 6 })
    expect(traverseIn(data, undefined, 'b', double).b).toBe(4)
  })

  test('runs an action first, and needs no callback for it', () => {
    expect(traverseIn(data, {}, ['b.setValue(5)'], [double]).b).toBe(10)
    expect(traverseIn(data, {}, ['a.remove()', 'b.remove()'])).toEqual({ c: 3 })
    for (const callbacks of [
      [double, double],
      [undefined, double, double],
    ]) {
      expect(traverseIn(data, {}, ['a.remove()', 'b', 'c'], callbacks)).toEqual({ b: 4, c: 6 })
    }
  })
})

test('an adapter binds every function to its conditions', () => {
  const bound = adapter().register([{ name: 'isEven', action: (_key, value) => value % 2 === 0 }])
  const [data, even] = [[1, 2], '({isEven: true})']
  const rule = `${even}.remove()`
  expect([
    bound.transform(data, rule),
    bound.transformer(rule)(data),
    bound.tryTransform(data, rule).right,
    bound.transformWithPatches(data, rule)[0],
    bound.traverseIn(data, [rule]),
  ]).toEqual(Array(5).fill([1]))
  expect([
    bound.select(data, even)[0],
    bound.selectMatches(data, even)[0].value,
    bound.selectFirst(data, even).value,
    bound.pick(data, even)[0],
    select(data, bound.compile(even).right)[0],
  ]).toEqual(Array(5).fill(2))
  expect(bound.modify(data, even, String)).toEqual([1, '2'])
  expect(bound.migrate(data, rule)).toEqual([1])
  expect(bound.explain(data, even).steps[0].matched).toBe(1)
  expect(
    bound.select(data, even, { injectedConditions: [{ name: 'isEven', action: () => true }] }),
  ).toEqual(data)
  expect(select(data, even)).toEqual([])
})

describe('pick', () => {
  const data = { users: [{ pw: 1 }, { id: 2, pw: 2, home: { city: 'Oslo' } }], token: 't' }

  test('keeps the matches whole, in the order of the data, and closes arrays up', () => {
    const picked = pick(data, ['users.*.(home,id)', '**.city'])
    expect(JSON.stringify(picked)).toBe('{"users":[{"id":2,"home":{"city":"Oslo"}}]}')
    expect(picked.users[0].home).toBe(data.users[1].home)
    expect(Object.keys(pick(data, '(token,users)'))).toEqual(['users', 'token'])
  })

  test('gives nothing away when nothing matches', () => {
    expect([pick(data, 'x'), pick([1], 'x'), pick('secret', 'x')]).toEqual([{}, [], undefined])
  })

  test("keeps each container's kind, and leaves an Error's message behind", () => {
    const error = Object.assign(new TypeError('secret'), { id: 1 })
    const picked = pick(
      new Map([
        ['s', new Set([0, error])],
        ['x', 1],
      ]),
      '**.id',
    )
    const [copy] = picked.get('s')
    expect([picked.size, copy instanceof TypeError, copy.id]).toEqual([1, true, 1])
    expect(Reflect.ownKeys(copy)).toEqual(['id'])
  })
})

test("an adapter's traverseIn takes options", () => {
  const { traverseIn } = adapter().register([{ name: 'isEven', action: (_key, n) => n % 2 === 0 }])
  const data = [1, 2]
  expect(traverseIn(data, ['({isEven: true})'], [double], { mutate: true })).toBe(data)
  expect(data).toEqual([1, 4])
  expect(thrown(() => traverseIn(data, [], [], { mutat: true })).message).toContain('"mutate"')
})
