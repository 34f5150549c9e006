import { produce } from 'immer'
import { deepIterate } from 'immer-traversal/walk'
import { describe, expect, test, vi } from 'vitest'
import { nest, thrown } from '../support/helpers'

const tree = () => ({ a: { b: { c: 1 }, d: 2 }, e: [3] })

function keysIn(data, options, steer) {
  const keys = []
  deepIterate(
    data,
    (child, _parent, control) => (keys.push(child.key), steer?.(child, control)),
    options,
  )
  return keys.join('')
}

test('gives both contexts, and its result as this', () => {
  const data = tree()
  const calls = []
  function callback(child, parent) {
    calls.push({ child, parent, self: this })
  }
  const result = deepIterate(data, callback)
  expect(calls[0].parent).toEqual({
    key: null,
    value: data,
    path: [],
    index: -1,
    depth: 0,
    parentValue: null,
    size: 2,
    visits: 1,
    role: 'root',
  })
  expect(calls[3].child).toMatchObject({
    key: 'd',
    value: 2,
    path: ['a', 'd'],
    index: 1,
    depth: 2,
    parentValue: data.a,
  })
  expect(calls[3].parent).toMatchObject({ key: 'a', role: 'value', size: 2, depth: 1 })
  expect(calls[0].self).toBe(result)
  expect(result).toEqual({
    root: data,
    callback,
    options: { ...deepIterate.options },
    visitLog: null,
  })
})

test.each([
  ['none', 'abcde0', 'aebd0c'],
  ['finishNow', 'ab', 'aeb'],
  ['finishAfterNode', 'abc', 'aebc'],
  ['stopParentNow', 'abe0', 'aeb0'],
  ['stopParentAfterNode', 'abce0', 'aeb0c'],
  ['skipNode', 'abde0', 'aebd0'],
  ['skipValue', 'abde0', 'aebd0'],
  ['skipKey', 'abcde0', 'aebd0c'],
])('the flag %s, depth first and breadth first', (flag, depthFirst, breadthFirst) => {
  const steer = (child, control) => child.key === 'b' && (control[flag] = true)
  expect(keysIn(tree(), {}, steer)).toBe(depthFirst)
  expect(keysIn(tree(), { order: 'breadth-first' }, steer)).toBe(breadthFirst)
})

test('useEntry carries on with a changed entry, and deleted entries are passed over', () => {
  const [codes, paths] = [[], []]
  const data = { old: { x: 1 }, gone: 1, last: 2 }
  deepIterate(data, ({ key, value, path }, parent, { useEntry }) => {
    paths.push(path.join('.'))
    if (key !== 'old') return
    delete parent.value.gone
    const next = { y: 1 }
    codes.push(useEntry(key, value), useEntry(key, 0), useEntry('k', 0), useEntry('new', next))
  })
  expect(codes).toEqual([0, 1, 2, 3])
  expect(paths).toEqual(['old', 'new.y', 'last'])
})

test('enters Sets, and the keys of a Map on request', () => {
  const data = new Map([[{ k: 1 }, { v: new Set(['s']) }]])
  const visits = (options, flag) => {
    const seen = []
    deepIterate(
      data,
      (child, { role }, control) => {
        if (role !== 'root') seen.push(`${role}:${child.key}`)
        else if (flag) control[flag] = true
      },
      options,
    )
    return seen.join(' ')
  }
  expect(visits()).toBe('value:v value:s')
  expect(visits({ iterateKeys: true })).toBe('key:k value:v value:s')
  expect(visits({ iterateKeys: true, order: 'breadth-first' })).toBe('key:k value:v value:s')
  expect(visits({ iterateKeys: true, iterateValues: false })).toBe('key:k')
  expect(visits({ iterateKeys: true }, 'skipKey')).toBe('value:v value:s')
  expect(keysIn(new Date())).toBe('')
})

test("enters a Set's item as a key, when values are not entered", () => {
  const items = new Set([{ a: 1 }])
  const roles = (options) => {
    const seen = []
    deepIterate(items, ({ key }, { role }) => key === 'a' && seen.push(role), options)
    return seen
  }
  expect(roles({ iterateKeys: true, iterateValues: false })).toEqual(['key'])
  expect(roles({ iterateKeys: true, maxParentVisits: 2 })).toEqual(['value'])
  expect(roles({ iterateValues: false })).toEqual([])
})

test('spells paths as strings', () => {
  let last
  deepIterate({ a: { b: [0, { 'x y': 1 }] } }, ({ path }) => (last = path), { pathType: 'string' })
  expect(last).toBe('a.b[1]["x y"]')
})

describe('repeated containers', () => {
  const loop = { n: 1 }
  loop.s = loop

  test('are entered maxParentVisits times', () => {
    const shared = { n: 1 }
    expect(keysIn([shared, shared], { onCircular: 'throw-error' })).toBe('0n1')
    expect(keysIn(loop)).toBe('ns')
    expect(keysIn(loop, { maxParentVisits: 3 })).toBe('nsnsns')
    expect(thrown(() => keysIn(loop, { maxParentVisits: Infinity, maxDepth: 9 })).code).toBe(
      'limit',
    )
  })

  test('call onCircular in a cycle', () => {
    expect(thrown(() => keysIn(loop, { onCircular: 'throw-error' }))).toMatchObject({
      code: 'cycle',
      path: ['s'],
    })
    const onCircular = vi.fn()
    keysIn(loop, { onCircular })
    expect(onCircular.mock.calls).toMatchObject([[{ key: 's', visits: 1 }]])
  })

  test('are skipped if onCircular gives anything falsy, and not by a spread of the defaults', () => {
    expect(keysIn(loop, { maxParentVisits: Infinity, onCircular() {} })).toBe('ns')
    expect(keysIn(loop, { maxParentVisits: 2, onCircular: () => 1 })).toBe('nsns')
    expect(keysIn(loop, { ...deepIterate.options, maxParentVisits: 3 })).toBe('nsnsns')
    expect(keysIn(loop, { onCircular: 'skip-node', maxParentVisits: 3 })).toBe('ns')
  })

  test('are logged', () => {
    const log = (visitLogType) =>
      deepIterate(loop, () => {}, { visitLogType, maxParentVisits: 2 }).visitLog
    for (const type of ['map', 'weakmap'])
      expect(
        log(type)
          .get(loop)
          .map(({ visits }) => visits),
      ).toEqual([1, 2])
    for (const type of ['set', 'weakset']) expect(log(type).has(loop)).toBe(true)
    expect(log('array').map(({ role }) => role)).toEqual(['root', 'value'])
    const seen = []
    const options = { visitLogType: 'set', exposeVisitLog: false }
    const { visitLog } = deepIterate(
      [1],
      function () {
        seen.push(this.visitLog)
      },
      options,
    )
    expect([seen, visitLog.size]).toEqual([[null], 1])
  })

  test('in a draft are edited by each path, and a cycle still ends', () => {
    const shared = { n: 1 }
    const next = produce([shared, shared], (draft) => {
      deepIterate(draft, ({ key }, parent) => key === 'n' && parent.value.n++)
    })
    expect([next, shared]).toEqual([[{ n: 2 }, { n: 2 }], { n: 1 }])
    produce(loop, (draft) => void expect(keysIn(draft)).toBe('ns'))
  })
})

test.each(['array', 'string'])('walks 100,000 levels with %s paths', (pathType) => {
  let last
  deepIterate(nest(100_000, { n: 1 }), (child) => (last = child), { pathType })
  expect(last.path).toHaveLength(pathType === 'array' ? 100_001 : 500_001)
})

test('the defaults can be set, are checked, and cannot be replaced', () => {
  deepIterate.options.order = 'breadth-first'
  expect(keysIn(tree())).toBe('aebd0c')
  deepIterate.options.order = 'depth-first'
  expect(thrown(() => (deepIterate.options.maxParentVisits = 0)).message).toContain(
    '"maxParentVisits"',
  )
  expect(thrown(() => (deepIterate.options.ordre = 1)).code).toBe('argument')
  expect(() => (deepIterate.options = {})).toThrow(TypeError)
})

test("bad arguments are named, and a callback's exception passes through", () => {
  expect(thrown(() => keysIn({}, { onCircular: 'ignore' })).message).toContain('"onCircular"')
  expect(thrown(() => keysIn(5)).code).toBe('argument')
  expect(thrown(() => deepIterate({}, 5)).code).toBe('argument')
  const error = new Error('mine')
  expect(
    thrown(() =>
      deepIterate([1], () => {
        throw error
      }),
    ),
  ).toBe(error)
})

test('an onCircular in the call is asked first at each cycle', () => {
  const shared = {}
  const data = { a: shared, b: shared }
  data.self = data
  const count = (onCircular) => {
    let calls = 0
    deepIterate(data, () => calls++, { maxParentVisits: Infinity, onCircular })
    return calls
  }
  const asked = []
  function thrice({ visits, key }) {
    asked.push([this.maxParentVisits, key, visits])
    return visits < 3
  }
  expect([count('skip-node'), count(thrice)]).toEqual([3, 9])
  expect(asked).toEqual([1, 2, 3].map((visits) => [Infinity, 'self', visits]))
  expect(thrown(() => count('throw-error')).code).toBe('cycle')
})

test('useEntry keeps what is left out, and the walk carries on below', () => {
  const pathsWith = (...args) => {
    const seen = []
    deepIterate({ a: { b: 1 } }, ({ key, path }, _parent, { useEntry }) => {
      seen.push(key === 'a' ? useEntry(...args) : path.join('.'))
    })
    return seen
  }
  expect([pathsWith(), pathsWith('c'), pathsWith('a', undefined)]).toEqual([
    [0, 'a.b'],
    [2, 'c.b'],
    [1],
  ])
})

test('assigning to the child does not steer the walk', () => {
  const paths = []
  deepIterate({ a: { b: 1 } }, (child) => {
    paths.push(child.path.join('.'))
    child.value = child.key === 'a' ? { other: 1 } : 2
  })
  expect(paths).toEqual(['a', 'a.b'])
})

test('the callback is optional', () => {
  const data = { a: [] }
  expect([...deepIterate(data, undefined, { visitLogType: 'set' }).visitLog]).toEqual([
    data,
    data.a,
  ])
})
