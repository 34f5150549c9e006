import fc from 'fast-check'
import jsonPatch from 'fast-json-patch'
import {
  applyPatches,
  enableMapSet,
  enablePatches,
  isDraftable,
  produce,
  produceWithPatches,
} from 'immer'
import {
  selectMatches,
  toJsonPatch,
  transform,
  transformWithPatches,
  tryTransform,
} from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze, holdsDraft, nest, objectsIn } from '../support/helpers'
import { changesRootKind, params, rules, steps, textOf, toRules, withRules } from './arbitraries'
import { anyData, clone, jsonData, print, runs } from './data'
import { ModelError, modelSelect, modelTransform } from './model'

enableMapSet()
enablePatches()

const holds = (...args) => fc.assert(fc.property(...args), runs)

test('select agrees with the model', () => {
  const patterns = fc.array(steps, { minLength: 1, maxLength: 3 })
  holds(anyData, patterns, fc.option(steps, { freq: 2 }), (data, patterns, exclude) => {
    const options = { params, exclude: exclude ? textOf(exclude) : undefined }
    const found = selectMatches(data, patterns.map(textOf), options).map(
      (match) => match.objectPath,
    )
    const expected = modelSelect(data, patterns, exclude)
    // A lone list of keys may be visited in its listed order.
    if (patterns.flat().some(({ isList }) => isList))
      [found, expected].forEach((list) => list.sort())
    expect(found).toEqual(expected)
  })
})

test('transform agrees with the model, spares its input and shares what the model shares', () => {
  let changed = 0
  holds(withRules(anyData), fc.boolean(), ([data, generated], singlePass) => {
    const before = print(data)
    const result = tryTransform(data, toRules(generated), { singlePass, params })
    expect(print(data)).toBe(before)
    expect(objectsIn(data).some(Object.isFrozen)).toBe(false)
    let expected
    try {
      expected = modelTransform(data, generated, singlePass)
    } catch (error) {
      if (!(error instanceof ModelError)) throw error
      expect(result.left.code).toMatch(/^(edit|key-conflict)$/)
      return
    }
    expect(print(result.right)).toBe(print(expected))
    const inInput = new Set(objectsIn(data))
    const shared = (value) => objectsIn(value).map((object) => inInput.has(object))
    expect(shared(result.right)).toEqual(shared(expected))
    if (result.right !== data) changed++
  })
  expect(changed / runs.numRuns).toBeGreaterThan(0.55)
})

test('data that lies where the walk pauses gives what it gives near the root', () => {
  const goesBelowRoot = (generated) =>
    generated.every(
      ({ steps }) => !steps[0].isRoot && !steps.every(({ onSelf, groups }) => onSelf || groups),
    )
  const depths = fc.integer({ min: 60, max: 64 })
  const property = fc.property(
    anyData,
    rules.filter(goesBelowRoot),
    depths,
    (data, generated, deep) => {
      const [near, far] = [1, deep].map((levels) => {
        const buried = generated.map(({ steps, edit }) => ({
          steps: [
            ...Array(levels).fill({ text: 'next' }),
            ...steps.filter(({ isRoot }) => !isRoot),
          ],
          edit,
        }))
        const patterns = buried.map(({ steps }) => textOf(steps))
        const found = selectMatches(nest(levels, data), patterns, { params })
        const { left, right } = tryTransform(nest(levels, data), toRules(buried), { params })
        return {
          paths: found.map(({ objectPath }) => objectPath.slice(levels - 1)),
          result:
            left?.code ??
            print(
              Array(levels - 1)
                .fill()
                .reduce(({ next }) => next, right),
            ),
        }
      })
      expect(far).toEqual(near)
    },
  )
  fc.assert(property, { ...runs, numRuns: runs.numRuns / 4 })
})

// Past 64 changes, new values go straight into copies. The limit falls anywhere among the generated edits.
test('edits that come after many others give what they give alone', () => {
  const earlier = fc.integer({ min: 58, max: 66 })
  holds(withRules(anyData), earlier, fc.boolean(), ([next, generated], count, singlePass) => {
    const buried = generated.map(({ steps, edit }) => ({
      steps: [{ text: 'next' }, ...steps.filter(({ isRoot }) => !isRoot)],
      edit,
    }))
    const list = ['earlier.*.remove()', ...toRules(buried)]
    const [alone, after] = [0, count].map((length) => {
      const data = deepFreeze({ earlier: Array(length).fill(0), next: clone(next) })
      const { left, right } = tryTransform(data, list, { singlePass, params })
      return left?.code ?? [print(right), objectsIn(right).every(Object.isFrozen)]
    })
    expect(after).toEqual(alone)
  })
})

test('a wide root agrees with the model', () => {
  const property = fc.property(
    fc.array(anyData, { minLength: 1, maxLength: 3 }),
    rules,
    fc.boolean(),
    (items, generated, isList) => {
      const wide = Array.from({ length: 150 }, (_, at) => clone(items[at % items.length]))
      const data = isList ? wide : Object.fromEntries(wide.map((item, at) => [`k${at}`, item]))
      const { left, right } = tryTransform(data, toRules(generated), { params })
      if (left) expect(() => modelTransform(data, generated, false)).toThrow(ModelError)
      else expect(print(right)).toBe(print(modelTransform(data, generated, false)))
    },
  )
  fc.assert(property, { ...runs, numRuns: runs.numRuns / 25 })
})

test('plain data, frozen data, a draft, mutate and replayed patches give one result', () => {
  holds(withRules(anyData), fc.boolean(), ([inner, generated], singlePass) => {
    // Immer cannot take an instance as its root, and version 10 loses the nulls of a root Set.
    const data = isDraftable(inner) && !inner.has?.(null) ? inner : [inner]
    const [list, options] = [toRules(generated), { singlePass, params }]
    const plain = tryTransform(data, list, options)
    fc.pre(!changesRootKind(data, list, options))
    const mutated = clone(data)
    tryTransform(mutated, list, { ...options, mutate: true })
    expect(print(mutated)).toBe(print(plain.right ?? data))
    if (plain.left) return

    const frozen = transform(deepFreeze(clone(data)), list, options)
    expect(objectsIn(frozen).every(Object.isFrozen)).toBe(true)
    const base = clone(data)
    const drafted = produce(base, (draft) => transform(draft, list, options))
    expect(print(base)).toBe(print(data))
    for (const result of [frozen, drafted]) {
      expect(holdsDraft(result)).toBe(false)
      expect(print(result)).toBe(print(plain.right))
    }
    const [next, patches, inverse] = transformWithPatches(clone(data), list, options)
    expect(applyPatches(clone(data), patches)).toEqual(plain.right)
    expect(applyPatches(next, inverse)).toEqual(data)
  })
})

test("JSON Patch, and the patches of the caller's produce, replay to the same result", () => {
  holds(withRules(jsonData), ([data, generated]) => {
    const list = toRules(generated)
    if (tryTransform(data, list, { params }).left || changesRootKind(data, list, { params })) return
    const [next, patches] = transformWithPatches(data, list, { params })
    expect(jsonPatch.applyPatch(clone(data), toJsonPatch(patches), true).newDocument).toEqual(next)
    // One call for each rule, so that later calls meet a draft with pending changes.
    const [drafted, theirs] = produceWithPatches(deepFreeze(clone(data)), (draft) => {
      for (const rule of list) transform(draft, [rule], { params })
    })
    expect(print(drafted)).toBe(print(next))
    expect(applyPatches(clone(data), theirs)).toEqual(next)
  })
})
