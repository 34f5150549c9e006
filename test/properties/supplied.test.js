// Reducers that supply drafts, Sets and frozen constants, and assign values by hand between calls.
import fc from 'fast-check'
import { enableMapSet, produce } from 'immer'
import { modify, moveTo, select, transform } from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze, holdsDraft } from '../support/helpers'
import { runs } from './data'

enableMapSet()

class Box {
  l = [{ n: 0 }]
}
const symbol = Symbol('key')
const CONSTANTS = deepFreeze([[], { tags: ['constant'] }])

/** Nothing edits `source`, so a draft from there may be shared without changing the expected value. */
const fresh = () => ({
  source: [{ n: 1, tags: [] }, [{ n: 2 }]],
  list: { l: [{ n: 3 }, { n: 4 }] },
  set: { l: new Set([{ n: 5 }]) },
  map: new Map([['l', [{ n: 6 }]]]),
  box: new Box(),
  byHand: { l: [] },
})

const PLACES = ['list.l', 'set.l', 'map.l', 'box.l', 'byHand.l']

const SOURCES = [
  (state, at) => state.source[at],
  (state, at) => select(state, 'source.*')[at],
  (_state, at) => CONSTANTS[at],
  (_state, at) => ({ at }),
  (state, at) => {
    let kept
    transform(state, { source: ({ update }) => update((source) => void (kept = source[at])) })
    return kept
  },
]

const WRAPPERS = [
  (part) => [part],
  (part) => ({ part }),
  (part) => new Set([part]),
  (part) => new Map([['part', part]]),
  (part) => ({ [symbol]: part }),
]

const add = (list, item) => (list instanceof Set ? list.add(item) : list.push(item))
const itemsOf = (list) => [...list]

/** Each gives the next state. On a draft, that is the draft itself. */
const CALLS = [
  (state, place, it) => transform(state, `${place}.append([$it])`, { params: { it } }),
  (state, place, it) => transform(state, `${place}.set([$it])`, { params: { it } }),
  (state, place, it) => modify(state, place, (list) => new Set([...itemsOf(list), [it]])),
  (state, place, it, wrap) => modify(state, place, (list) => [wrap(list), it]),
  (state, place, it, wrap) => modify(state, `${place}.*`, (item) => [wrap(item), it]),
  (state, place, it) =>
    transform(state, [[place, ({ update }) => update((list) => void add(list, [it]))]]),
  (state, place, _it, wrap) =>
    transform(state, [`${place}.append({n: 7})`, [place, (m) => m.setValue([wrap(m.value)])]]),
  (state, place) =>
    transform(state, `root().copy(${place}, byHand.l)`, { onKeyConflict: 'overwrite' }),
  (state, place) =>
    select(state, `(list,map,box,byHand).l.(?{isArray: true})`).length === 4 && place !== 'set.l'
      ? moveTo(state, 'list.l.0', place)
      : state,
]

const BY_HAND = [
  (state) => ({ l: [{ owner: state.source[0] }] }),
  () => ({ l: new Set([{ n: 8 }]) }),
  () => ({ l: CONSTANTS[0] }),
]

const index = (list) => fc.nat(list.length - 1)
const step = fc.record({
  call: index(CALLS),
  place: fc.constantFrom(...PLACES),
  source: index(SOURCES),
  at: fc.nat(1),
  wrappers: fc.array(index(WRAPPERS), { maxLength: 2 }),
  byHand: fc.option(index(BY_HAND), { freq: 2 }),
})

function runStep(state, { call, place, source, at, wrappers }) {
  const wrap = (part) => wrappers.reduce((inner, each) => WRAPPERS[each](inner), part)
  return CALLS[call](state, place, wrap(SOURCES[source](state, at)), wrap)
}

test('a reducer gives what the same calls give on plain data, with no draft left in it', () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 4 })
  const property = fc.property(steps, fc.boolean(), (steps, isFrozen) => {
    const base = isFrozen ? deepFreeze(fresh()) : fresh()
    let expected = fresh()
    const next = produce(base, (draft) => {
      for (const each of steps) {
        if (each.byHand !== null) {
          draft.byHand = BY_HAND[each.byHand](draft)
          expected = { ...expected, byHand: BY_HAND[each.byHand](expected) }
        }
        runStep(draft, each)
        expected = runStep(expected, each)
      }
    })
    expect([holdsDraft(next), holdsDraft(expected)]).toEqual([false, false])
    expect(next).toEqual(expected)
    expect(base).toEqual(fresh())
  })
  fc.assert(property, runs)
})
