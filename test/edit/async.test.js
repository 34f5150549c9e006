import fc from 'fast-check'
import { createDraft } from 'immer'
import { transformAsync, tryTransform } from 'immer-traversal'
import { getEventListeners } from 'node:events'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { params, rules, toRules } from '../properties/arbitraries'
import { anyData, print, runs } from '../properties/data'
import { deepFreeze, innermost, nest, objectsIn } from '../support/helpers'

async function ticks(count) {
  while (count-- > 0) await undefined
}

test(
  'it equals transform, whatever order the callbacks finish in',
  { tags: ['slow'] },
  async () => {
    const delays = fc.array(fc.nat(12), { minLength: 1, maxLength: 9 })
    const options = fc.record({
      concurrency: fc.constantFrom(1, 2, 5, Infinity),
      singlePass: fc.boolean(),
    })
    const property = fc.asyncProperty(
      anyData,
      rules,
      delays,
      options,
      async (data, generated, delays, options) => {
        const list = toRules(generated)
        const { left, right } = tryTransform(deepFreeze(data), list, {
          singlePass: options.singlePass,
          params,
        })
        let calls = 0
        const later = (callback) => async (match) => {
          await ticks(delays[calls++ % delays.length])
          callback(match)
        }
        const slow = list.map((rule) => (Array.isArray(rule) ? [rule[0], later(rule[1])] : rule))
        const result = transformAsync(data, slow, { ...options, params })
        if (left)
          return void (await expect(result).rejects.toHaveProperty('name', 'TraversalError'))
        const inInput = new Set(objectsIn(data))
        const shapeOf = (value) =>
          objectsIn(value).map((each) => [inInput.has(each), Object.isFrozen(each)])
        expect([print(await result), shapeOf(await result)]).toEqual([print(right), shapeOf(right)])
      },
    )
    await fc.assert(property, runs)
  },
)

test.each([
  [1, 1],
  [2, 2],
  [Infinity, 3],
])('with concurrency %s, a callback waits for those below it', async (concurrency, most) => {
  const started = []
  const open = new Set()
  let peak = 0
  const callback = async (match) => {
    expect([...open].filter((other) => other.parent === match.value)).toEqual([])
    started.push(match.key)
    peak = Math.max(peak, open.add(match).size)
    await nextTurn()
    open.delete(match)
  }
  await transformAsync([{ a: 1, b: 2 }, { c: 3 }], { '**': callback }, { concurrency })
  expect([started.length, peak]).toEqual([5, most])
  if (concurrency === 1) expect(started).toEqual(['a', 'b', 0, 'c', 1])
})

test('after stop, no callback of that rule starts, and those under way count', async () => {
  const first = async ({ key, setValue, stop }) => {
    await ticks(key)
    setValue(0)
    stop()
  }
  const rules = [['*', first], '3.setValue(9)']
  expect(await transformAsync([1, 2, 3, 4], rules, { concurrency: 2 })).toEqual([0, 0, 3, 9])
})

test('it rejects with the first failure, starts nothing more, and handles the rest', async () => {
  const fail = vi.fn(async ({ key }) => {
    await ticks(5 - key)
    throw new Error(`item ${key}`)
  })
  await expect(transformAsync([1, 2, 3], { '*': fail }, { concurrency: 2 })).rejects.toThrow(
    'item 1',
  )
  await nextTurn()
  expect(fail).toHaveBeenCalledTimes(2)
  await expect(transformAsync([1], { 0: () => JSON.parse('') })).rejects.toThrow(SyntaxError)
})

test('an abort rejects at once with its reason, also while a callback hangs', async () => {
  const controller = new AbortController()
  const { signal } = controller
  const hang = vi.fn(() => new Promise(() => {}))
  const result = transformAsync([1, 2], { '*': hang }, { signal })
  controller.abort('enough')
  await expect(result).rejects.toBe('enough')
  await expect(transformAsync([1], { '*': hang }, { signal })).rejects.toBe('enough')
  await expect(transformAsync([1], [], { signal })).rejects.toBe('enough')
  expect(hang).toHaveBeenCalledTimes(1)
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test.each([
  [[1], 'a..b.remove()', {}, 'pattern'],
  [[1], '$(k).remove()', {}, 'param'],
  [[1], 'a.remove()', { concurrency: 0 }, 'argument'],
  [[1], 'a.remove()', { signal: {} }, 'argument'],
  [[1], 'a.remove()', { mutate: true }, 'argument'],
  [createDraft([1]), 'a.remove()', {}, 'argument'],
])('a bad call rejects before any callback: %#', async (data, rule, options, code) => {
  const callback = vi.fn()
  await expect(transformAsync(data, [['*', callback], rule], options)).rejects.toMatchObject({
    code,
  })
  expect(callback).not.toHaveBeenCalled()
})

test('late edits, cycles, mustMatch and freeze are as in transform', async () => {
  let late
  await transformAsync({ a: 1 }, { a: async (match) => void (late = match) })
  expect(() => late.remove()).toThrow('transformAsync')
  const cyclic = { n: 1 }
  cyclic.self = cyclic
  await expect(transformAsync(cyclic, '**.n.remove()')).rejects.toMatchObject({ code: 'cycle' })
  await expect(transformAsync({}, 'n.remove()', { mustMatch: true })).rejects.toMatchObject({
    code: 'no-match',
  })
  expect(Object.isFrozen(await transformAsync({}, 'n.upsert(1)', { freeze: true }))).toBe(true)
})

test.each([1, Infinity])(
  '100,000 matches and 100,000 levels, with concurrency %s',
  async (concurrency) => {
    const rules = { '**.n': async ({ depth, setValue }) => setValue(depth) }
    const wide = Array.from({ length: 100_000 }, () => ({ n: 0 }))
    expect((await transformAsync(wide, rules, { concurrency })).at(-1).n).toBe(2)
    const deep = await transformAsync(nest(100_000, { n: 0 }, { n: 0 }), rules, { concurrency })
    expect(innermost(deep).n).toBe(100_001)
  },
)
