import { produce } from 'immer'
import {
  pick,
  select,
  selectFirst,
  selectMatches,
  transform,
  transformWithPatches,
} from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import { deepFreeze, innermost, nest, paths, thrown, watched } from '../support/helpers'

describe('cost, by counting reads', () => {
  test.each([
    ['b', undefined],
    ['(b,z)', undefined],
    ['({key: $k})', { params: { k: 'b' } }],
    [['z', 'b'], undefined],
  ])('%s reads no sibling', (pattern, options) => {
    const reads = []
    expect(select(watched({ a: 1, b: 2, c: 3 }, reads), pattern, options)).toEqual([2])
    expect(reads).toEqual(['b'])
  })

  test('a proxy on the way is asked for no value that it lacks', () => {
    const reads = []
    const get = (target, key) => (reads.push(key), target[key])
    const data = { env: new Proxy({ a: 1, b: 2 }, { get }) }
    expect([select(data, 'env.b'), select(data, '**.b')]).toEqual([[2], [2]])
    expect(reads).toEqual(['b', 'a', 'b'])
  })

  test('an index or a slice reads no other item', () => {
    const reads = []
    expect(select(watched([0, 1, 2, 3, 4], reads), '(1:3,-1)')).toEqual([1, 2, 4])
    expect(reads).toEqual(['1', '2', '4'])
  })

  test('selectFirst reads nothing after its match', () => {
    const reads = []
    const data = watched({ a: watched([{ id: 1 }, { id: 2 }], reads), b: { id: 3 } }, reads)
    expect(selectFirst(data, '**.id')).toEqual({ _tag: 'Some', value: 1 })
    expect(reads).toEqual(['a', '0'])
    expect(selectFirst(data, 'z')).toEqual({ _tag: 'None' })
  })

  test('a union reads each node once, and an excluded node is not entered', () => {
    const reads = []
    const data = { a: watched({ x: 1, y: 2 }, reads), raw: watched({ hidden: { x: 3 } }, reads) }
    expect(select(data, ['**.x', '**.y', 'a.x'], { exclude: ['raw', '**.({value: 9})'] })).toEqual([
      1, 2,
    ])
    expect(reads).toEqual(['x', 'y'])
  })

  test('an edit, on a draft too, reads nothing inside untouched data', () => {
    const reads = []
    const data = Object.freeze({ a: { n: 1 }, b: Object.freeze(watched({ big: {} }, reads)) })
    transform(data, 'a.n.setValue(2)')
    produce(data, (draft) => void transform(draft, 'a.n.setValue(2)'))
    expect(reads).toEqual([])
  })
})

test('a union reports in the order of the data', () => {
  expect(select({ a: 1, b: 2 }, ['b', 'a'])).toEqual([1, 2])
  expect(select({ a: 1 }, [])).toEqual([])
})

describe('100,000 levels', { tags: ['slow'] }, () => {
  const levels = 100_000

  test('are read', () => {
    const data = nest(levels, { secret: 1 })
    const matches = selectMatches(data, '**')
    expect(matches).toHaveLength(levels + 1)
    expect(matches.at(-1).objectPath).toHaveLength(levels + 1)
    expect(innermost(pick(data, '**.secret'))).toEqual({ secret: 1 })
  })

  test.each([
    ['plain', (data, rules) => transform(data, rules)],
    ['frozen', (data, rules) => transform(deepFreeze(data), rules)],
    ['in place', (data, rules) => transform(data, rules, { mutate: true })],
    ['in a draft', (data, rules) => produce(deepFreeze(data), (draft) => transform(draft, rules))],
  ])('are edited at every level: %s', (_name, run) => {
    const rules = { '**.n': ({ depth, setValue }) => setValue(depth) }
    expect(innermost(run(nest(levels, { n: 0 }, { n: 0 }), rules)).n).toBe(levels + 1)
  })

  test('are patched and updated', () => {
    const data = nest(levels, { n: 0 })
    expect(transformWithPatches(data, '**.n.remove()')[1][0].path).toHaveLength(levels + 1)
    const next = transform(data, { '**.next': ({ update }) => update((node) => void (node.n = 1)) })
    expect([next.next.n, innermost(next).n]).toEqual([1, 1])
  })
})

test('a sparse array and a stop are honoured at any depth', () => {
  const sparse = Object.assign([{ n: 1 }], { 5: { n: 2 }, 9: { n: 3 } })
  for (let levels = 60; levels < 68; levels++) {
    const data = nest(levels, sparse)
    expect(select(data, '**.n')).toEqual([1, 2, 3])
    const next = transform(data, {
      '**.n': ({ value, setValue, stop }) => (setValue(0), value === 2 && stop()),
    })
    expect(select(next, '**.n')).toEqual([0, 0, 3])
  }
})

describe('limits', () => {
  const endless = () => ({
    get next() {
      return endless()
    },
  })

  test('maxDepth counts containers', () => {
    expect(select(nest(3, { n: 1 }), '**.n', { maxDepth: 3 })).toEqual([1])
    const error = thrown(() => select(nest(3, { n: 1 }), '**.n', { maxDepth: 2 }))
    expect(error).toMatchObject({ code: 'limit', path: ['next', 'next', 'next'] })
  })

  test('a getter without end is stopped, with a short message', () => {
    const error = thrown(() => transform(endless(), '**.x.remove()'))
    expect(error.code).toBe('limit')
    expect(error.message.length).toBeLessThan(200)
    const options = { maxDepth: 50 }
    expect(
      thrown(() => transform({ a: endless() }, { a: (m) => m.update(() => {}) }, options)).code,
    ).toBe('limit')
    expect(thrown(() => transform(endless(), 'x.remove()', { freeze: true })).code).toBe('limit')
    const read = (draft) => select(Object.assign(draft, { a: endless() }), 'a', options)
    expect(thrown(() => produce({}, read)).code).toBe('limit')
  })

  test('forty levels of [x, x] are stopped by maxVisits', () => {
    let data = { n: 1 }
    for (let level = 0; level < 40; level++) data = [data, data]
    expect(thrown(() => select(data, '**.x')).message).toContain('maxVisits')
    let calls = 0
    expect(thrown(() => transform(data, { '**.n': () => calls++ })).code).toBe('limit')
    expect(calls).toBeLessThan(500_000)
    expect(thrown(() => pick(data, '**.n')).code).toBe('limit')
    const options = { mutate: true, maxVisits: 1000 }
    expect(thrown(() => transform(data, '**.n.remove()', options)).code).toBe('limit')
    expect(selectFirst(data, '**.n').value).toBe(1)
  })

  test('shared data that is just within maxVisits is walked to its end', () => {
    let data = { n: 1 }
    for (let level = 0; level < 18; level++) data = [data, data]
    const visits = 2 ** 19 - 2 + 2 ** 18
    expect(select(data, '**.n', { maxVisits: visits })).toHaveLength(2 ** 18)
    expect(thrown(() => select(data, '**.n', { maxVisits: visits - 1 })).code).toBe('limit')
    expect(select(Array(600_000).fill(0), '*')).toHaveLength(600_000)
  })

  test('deep shared data is counted exactly', () => {
    const shared = nest(200, { n: 1 }, { a: 0, b: 0 })
    const data = Array(1000).fill(shared)
    const visits = 1000 * (1 + 200 * 3 + 1)
    expect(select(data, '**.n', { maxVisits: visits })).toHaveLength(1000)
    expect(thrown(() => select(data, '**.n', { maxVisits: visits - 1 })).code).toBe('limit')
  })

  test('maxVisits is counted for each rule', () => {
    expect(transform([1, 2], ['*.setValue(3)', '*.setValue(4)'], { maxVisits: 2 })).toEqual([4, 4])
  })
})

describe('cycles', () => {
  function family() {
    const parent = { secret: 1, child: { secret: 2 } }
    parent.child.parent = parent
    return parent
  }

  test('** matches a back reference but does not enter it; a key does', () => {
    expect(paths(family(), '**')).toEqual(['secret', 'child', 'child.secret', 'child.parent'])
    expect(select(family(), '**.secret')).toEqual([1, 2])
    expect(select(family(), '(*1000000*).secret')).toEqual([1, 2])
    expect(select(family(), 'child.parent.secret')).toEqual([1])
    expect(select(nest(50, family()), '**.secret')).toEqual([1, 2])
    expect(select(family(), '**.secret', { exclude: '**.parent' })).toEqual([1, 2])
  })

  test('an edit that would leave the old data reachable fails', () => {
    const error = thrown(() => transform({ a: family() }, '**.secret.remove()'))
    expect(error).toMatchObject({ code: 'cycle', path: ['a', 'child', 'parent'] })
    expect(thrown(() => transform(family(), '**.secret.remove()')).code).toBe('cycle')
  })

  test('an edit beside the cycle, or one that cuts it, is fine', () => {
    const data = { x: 1, a: family() }
    expect(transform(data, '**.x.remove()').a).toBe(data.a)
    expect(transform(data, '**.(secret,parent).remove()')).toEqual({ x: 1, a: { child: {} } })
  })

  test('onCycle: skip accepts the stale reference, and mutate has none', () => {
    const data = family()
    expect(transform(data, '**.secret.remove()', { onCycle: 'skip' }).child.parent).toBe(data)
    transform(data, ['**.secret.setKey("s")', '**.s.setValue(0)'], { mutate: true })
    expect(data.child.parent).toBe(data)
    expect([data.s, data.child.s, data.secret]).toEqual([0, 0, undefined])
  })
})
