// Generated recipes for `update`, against the same recipe on a deep copy.
import fc from 'fast-check'
import { applyPatches, enableMapSet, enablePatches, produce } from 'immer'
import { transform, transformWithPatches } from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze, holdsDraft, objectsIn } from '../support/helpers'
import { clone, print, runs, treeData } from './data'
import { childrenOf } from './model'

enableMapSet()
enablePatches()

const pick = (items, at) => items[at % items.length]

function take(container, at) {
  const [key, value] = pick(childrenOf(container), at) ?? []
  if (Array.isArray(container)) container.splice(key, 1)
  else if (container instanceof Map) container.delete(key)
  else delete container[key]
  return value ?? 0
}

function give(container, at, value) {
  const key = pick(['a', 'b', 'new', '1', '0'], at)
  if (Array.isArray(container)) container.splice(at % (container.length + 1), at % 2, value)
  else if (container instanceof Map) container.set(key, value)
  else container[key] = value
}

const moves = fc.constantFrom(
  (root, from, at) => take(pick(objectsIn(root), from), at),
  (root, from, at) => give(pick(objectsIn(root), from), at, { fresh: [at] }),
  (root, from) => pick(objectsIn(root), from).reverse?.(),
  ...[(value) => value, (value) => [{ value }]].map((wrap) => (root, from, at, to) => {
    const value = take(pick(objectsIn(root), from), at)
    give(pick(objectsIn(root), to), at, wrap(value))
  }),
)
const recipe = fc
  .array(fc.tuple(moves, fc.nat(30), fc.nat(9), fc.nat(30)), { minLength: 1, maxLength: 5 })
  .map((steps) => (root) => steps.forEach(([move, ...numbers]) => move(root, ...numbers)))

test('a recipe gives one result on plain data, in a draft, in place and through patches', () => {
  const property = fc.property(treeData, fc.array(recipe, { maxLength: 3 }), (tree, recipes) => {
    const data = { tree }
    const rules = recipes.map((each) => ['tree', ({ update }) => update(each)])
    const expected = clone(data)
    recipes.forEach((each) => each(expected.tree))

    const base = deepFreeze(clone(data))
    const [next, patches, inverse] = transformWithPatches(base, rules)
    expect(applyPatches(base, patches)).toEqual(expected)
    expect(applyPatches(next, inverse)).toEqual(data)
    const frozen = transform(base, rules)
    expect(objectsIn(frozen).every(Object.isFrozen)).toBe(true)
    const unfrozen = clone(data)
    const drafted = [base, unfrozen].map((each) =>
      produce(each, (draft) => transform(draft, rules)),
    )
    for (const result of [
      next,
      frozen,
      ...drafted,
      transform(clone(data), rules, { mutate: true }),
    ]) {
      expect(holdsDraft(result)).toBe(false)
      expect(print(result)).toBe(print(expected))
    }
    // A write that reached the frozen base would throw.
    produce(base, (draft) => objectsIn(transform(draft, rules)).forEach((each) => give(each, 2, 0)))
  })
  fc.assert(property, runs)
})
