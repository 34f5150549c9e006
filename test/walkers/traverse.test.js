import { produce } from 'immer'
import { traverse } from 'immer-traversal/walk'
import { expect, test } from 'vitest'
import { nest, thrown } from '../support/helpers'

function leavesOf(data, callbacks) {
  const leaves = []
  traverse(data, { primitiveCallback: (value) => leaves.push(value), ...callbacks })
  return leaves
}

test('a callback acts before and after its children, with one context', () => {
  const log = []
  const around = (_value, context, next) => {
    context.count = (context.count ?? 0) + 1
    next()
    log.push(`${context.path.join('/')} after ${context.count}`)
  }
  traverse(
    { list: [null] },
    {
      objectCallback: around,
      arrayCallback: around,
      primitiveCallback: (_value, { path }) => log.push(path),
    },
  )
  expect(log).toEqual([['__root', 'list', '#0'], '__root/list after 2', '__root after 2'])
})

test('children are visited only during next, or when there is no callback', () => {
  expect(leavesOf({ a: 1, b: [2] }, { arrayCallback() {} })).toEqual([1])
  expect(leavesOf(new Map([[1, new Set([2])]]))).toEqual([2])
  expect(leavesOf(3)).toEqual([3])
})

test('predicates filter one level, a subtree, or until they pass', () => {
  const data = { x: 1, a: { x: 2, y: 3 }, b: 4 }
  const filtered = (predicate, options) =>
    leavesOf(data, {
      objectCallback: (value, _context, next) =>
        value === data ? next(predicate, options) : next(),
    })
  expect(filtered((key) => key !== 'x')).toEqual([2, 3, 4])
  expect(filtered((key) => key !== 'x', { deep: true })).toEqual([3, 4])
  expect(filtered((key) => key === 'a', { deep: true, once: true })).toEqual([2, 3, 4])
  const arrayCallback = (_value, _context, next) => next((item, index) => item > 5 && index > 0)
  expect(leavesOf([9, 1, 8], { arrayCallback })).toEqual([8])
})

test("version 1's names go on without next, and only once with it", () => {
  const seen = []
  traverse(
    { a: [1] },
    {
      objectCb: () => seen.push('object'),
      arrayCb: (_value, _context, next) => next(),
      primitiveCb: (value) => seen.push(value),
    },
  )
  expect(seen).toEqual(['object', 1])
})

test('other leaves and instances have callbacks of their own', () => {
  class Box {
    inside = 1
  }
  const [date, others] = [new Date(), []]
  const data = [date, 2n, undefined, new Box(), /x/]
  expect(leavesOf(data)).toEqual([date, 2n, undefined, 1, /x/])
  const named = (name) => (_value, _context, next) => (others.push(name), next())
  const instanceCallbacks = [
    [Box, named('box')],
    [RegExp, named('regex')],
  ]
  expect(
    leavesOf(data, { otherCallback: (value) => others.push(value), instanceCallbacks }),
  ).toEqual([undefined, 1])
  expect(others).toEqual([date, 2n, 'box', 'regex'])
})

test('a callback can take items out of the array, and no item is missed', () => {
  const list = ['secret', 'secret', 'kept']
  traverse(list, { primitiveCb: (item) => item === 'secret' && list.splice(list.indexOf(item), 1) })
  expect(list).toEqual(['kept'])
})

test('edits a draft', () => {
  const data = { a: { secret: 1 }, b: {} }
  const next = produce(data, (draft) =>
    traverse(draft, { objectCb: (value) => delete value.secret }),
  )
  expect([next.a, data.a]).toEqual([{}, { secret: 1 }])
  expect(next.b).toBe(data.b)
})

test('a cycle and great depth are errors, not overflows', () => {
  const loop = {}
  loop.self = [loop]
  expect(thrown(() => traverse(loop))).toMatchObject({ code: 'cycle', path: ['self', 0] })
  expect(leavesOf(nest(1000, { n: 1 }), { objectCb() {} })).toEqual([1])
  expect(thrown(() => traverse(nest(100_000, {}), { objectCb() {} })).code).toBe('limit')
})

test.each([
  [{ objectCalback() {} }, '"objectCallback"'],
  [{ arrayCallback: 1 }, '"arrayCallback"'],
  [{ instanceCallbacks: [[Date]] }, '"instanceCallbacks"'],
  [{ arrayCb() {}, arrayCallback() {} }, 'not both'],
  [{ arrayCallback: (_value, _context, next) => next(1) }, 'predicate'],
  [{ arrayCallback: (_value, _context, next) => next(Boolean, { deep: 1 }) }, '"deep"'],
])('argument error %#', (callbacks, says) => {
  expect(thrown(() => traverse([], callbacks))).toMatchObject({
    code: 'argument',
    message: expect.stringContaining(says),
  })
})

test('the callbacks may be the methods of a class', () => {
  class Collector {
    seen = []
    primitiveCallback(value) {
      this.seen.push(value)
    }
  }
  const collector = new (class extends Collector {})()
  traverse({ a: [1, 2] }, collector)
  expect(collector.seen).toEqual([1, 2])
})
