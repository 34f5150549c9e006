// What final values cannot show: which containers of a draft are live after an edit.
import fc from 'fast-check'
import {
  applyPatches,
  enableMapSet,
  enablePatches,
  isDraft,
  original,
  produce,
  produceWithPatches,
} from 'immer'
import { select, transform, tryTransform } from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze, holdsDraft, objectsIn } from '../support/helpers'
import { changesRootKind, params, toRules, withRules } from './arbitraries'
import { clone, draftableData, print, runs } from './data'

enableMapSet()
enablePatches()

const inputs = [withRules(draftableData), fc.boolean(), fc.boolean()]
const keepsRootKind = ([data, generated, singlePass]) =>
  !changesRootKind(data, toRules(generated), { singlePass, params })
function holds(check) {
  const cases = fc
    .tuple(...inputs)
    .map(([pair, ...rest]) => [...pair, ...rest])
    .filter(keepsRootKind)
  fc.assert(
    fc.property(cases, (each) => check(...each)),
    runs,
  )
}

function mark(container) {
  if (container instanceof Map) container.set('marked', 1)
  else if (container instanceof Set) container.add('marked')
  else if (Array.isArray(container)) container.push('marked')
  else container.marked = 1
}
const isMarked = (container) =>
  container.has?.('marked') ?? container.includes?.('marked') ?? container.marked === 1

test('after any edit of a draft, a write to each container lands, and spares the base', () => {
  holds((data, generated, singlePass, isFrozen) => {
    const list = toRules(generated)
    const { right: expected } = tryTransform(data, list, { singlePass, params })
    if (!expected) return
    const base = isFrozen ? deepFreeze(clone(data)) : clone(data)
    const next = produce(base, (draft) => {
      transform(draft, list, { singlePass, params })
      expect(print(draft)).toBe(print(expected))
      objectsIn(draft).forEach(mark)
    })
    expect(print(base)).toBe(print(data))
    expect(holdsDraft(next)).toBe(false)
    expect(objectsIn(next).every(isMarked)).toBe(true)
  })
})

test('so does a write after an edit of state that is frozen here and there, and patches repeat it', () => {
  const cases = fc
    .tuple(withRules(draftableData), fc.boolean())
    .filter(([pair, singlePass]) => keepsRootKind([...pair, singlePass]))
  const coins = fc.array(fc.boolean(), { minLength: 7, maxLength: 7 })
  const property = fc.property(
    cases,
    coins,
    fc.nat(20),
    ([[data, generated], singlePass], freezes, reads) => {
      const list = toRules(generated)
      const { right: result } = tryTransform(data, list, { singlePass, params })
      if (!result) return
      const base = clone(data)
      objectsIn(base).forEach((each, at) => freezes[at % 7] && Object.freeze(each))
      const [next, patches] = produceWithPatches(base, (draft) => {
        // The reducer holds the drafts along one path.
        let held = draft
        for (let left = reads; left > 0 && isDraft(held); left >>= 1)
          held = Object.values(held).at(left % 2 ? 0 : -1)
        transform(draft, list, { singlePass, params })
        objectsIn(draft).forEach(mark)
      })
      // In a copy no two places share an object, so each gets one mark.
      const expected = clone(result)
      objectsIn(expected).forEach(mark)
      expect([print(base), print(next), holdsDraft(next)]).toEqual([
        print(data),
        print(expected),
        false,
      ])
      // Immer's own patches for a Set do not replay.
      if (![data, result].flatMap(objectsIn).some((each) => each instanceof Set))
        expect(applyPatches(clone(data), patches)).toEqual(next)
    },
  )
  fc.assert(property, runs)
})

test('a draft that was held beforehand is live if its data survives', () => {
  holds((data, generated, singlePass, isTouched) => {
    const list = toRules(generated)
    const base = deepFreeze(clone(data))
    produce(base, (draft) => {
      const held = objectsIn(draft)
      if (isTouched) mark(held.at(-1))
      const [before] = select([draft], '0')
      const { right: expected } = tryTransform(before, list, { singlePass, params })
      if (!expected) return
      const survivors = new Set(objectsIn(expected))
      const surviving = held.filter((each) => survivors.has(original(each)))
      transform(draft, list, { singlePass, params })
      expect(print(draft)).toBe(print(expected))
      const live = new Set(objectsIn(draft).filter(isDraft))
      expect(surviving.filter((each) => !live.has(each))).toEqual([])
    })
  })
})

test('with mutate, the containers that survive are the same objects', () => {
  holds((data, generated, singlePass) => {
    const list = toRules(generated)
    const { right: expected } = tryTransform(data, list, { singlePass, params })
    // Each rule is written before the next one runs. So what it reads is copied, even if the next removes it.
    const readsEarly = list.slice(0, -1).some((rule) => /(root|sibling|ancestor)\(\w/.test(rule))
    if (!expected || (readsEarly && !singlePass)) return
    const inInput = new Set(objectsIn(data))
    const surviving = objectsIn(expected).filter((each) => inInput.has(each))
    const mutated = clone(data)
    const twins = new Map(objectsIn(mutated).map((each, at) => [[...inInput][at], each]))
    const live = new Set(objectsIn(transform(mutated, list, { singlePass, params, mutate: true })))
    expect(surviving.filter((each) => !live.has(twins.get(each)))).toEqual([])
  })
})
