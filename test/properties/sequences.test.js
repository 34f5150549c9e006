// Several calls in a row, which supply values that the state already has, against edits by hand.
import fc from 'fast-check'
import { createDraft, enableMapSet, finishDraft } from 'immer'
import { moveTo, select, toPattern, transform, transformAsync } from 'immer-traversal'
import { expect, test } from 'vitest'
import { deepFreeze, holdsDraft, objectsIn } from '../support/helpers'
import { clone, print, runs } from './data'
import { childrenOf, isContainer } from './model'

enableMapSet()

/** Lists on both sides of 64 changes, and of 100 shifts. With `none`, all rows share their tags. */
const stateOf = (length, none) => ({
  l: Array.from({ length }, (_, id) => ({ id, tags: none ?? [], meta: { n: id % 3 } })),
  byId: { a: { tags: none ?? [], map: new Map([['k', { n: 1 }]]) }, b: { tags: [1] } },
  done: [],
})
const lengths = fc.oneof(fc.nat(4), fc.nat(4), fc.constantFrom(20, 63, 64, 65, 66, 101, 130))

const pathsIn = (value, path = []) => [
  path,
  ...childrenOf(value).flatMap(([key, child]) => pathsIn(child, [...path, key])),
]
const at = (value, path) => path.reduce((node, key) => new Map(childrenOf(node)).get(key), value)
const patternOf = (path) => (path.length > 0 ? toPattern(path) : 'root()')
const rebuilt = (value) => (Array.isArray(value) ? [...value] : { ...value })
const isPlain = (value) => isContainer(value) && !(value instanceof Map)
const setIn = (holder, key, value) =>
  holder instanceof Map ? holder.set(key, value) : (holder[key] = value)

/** Each is for the nodes that `fits`. It gives a rule, and `byHand` does the same to one child. */
const EDITS = [
  { rule: 'setValue($it)', byHand: (holder, key, it) => setIn(holder, key, clone(it)) },
  {
    rule: 'setValue([$it, {again: $it}])',
    byHand: (holder, key, it) => setIn(holder, key, [clone(it), { again: clone(it) }]),
  },
  {
    fits: Array.isArray,
    rule: 'append($it)',
    byHand: (holder, key, it) => at(holder, [key]).push(clone(it)),
  },
  {
    fits: Array.isArray,
    rule: 'insert(0, 7)',
    byHand: (holder, key) => at(holder, [key]).unshift(7),
  },
  {
    fits: (value) => isContainer(value) && !Array.isArray(value),
    rule: 'mergePatch({n: 9, id: null})',
    byHand(holder, key) {
      const node = at(holder, [key])
      setIn(node, 'n', 9)
      delete node.id
      node.delete?.('id')
    },
  },
  { isItem: true, rule: 'remove()', byHand: (list, key) => list.splice(key, 1) },
  {
    isItem: true,
    rule: 'insertAfter($it)',
    byHand: (list, key, it) => list.splice(key + 1, 0, clone(it)),
  },
  {
    isItem: true,
    rule: () => (match) => match.replaceWith(match.value, match.value),
    byHand: (list, key) => list.splice(key, 0, clone(list[key])),
  },
  {
    fits: isPlain,
    rule: () => (match) => match.setValue([rebuilt(match.value), match.value]),
    byHand: (holder, key) => setIn(holder, key, [clone(at(holder, [key])), at(holder, [key])]),
  },
  {
    fits: Array.isArray,
    rule: (it) => (match) => match.update((list) => void list.reverse().push(it)),
    byHand: (holder, key, it) => at(holder, [key]).reverse().push(clone(it)),
  },
]

/** Does a generated call by hand, and gives it for the library. Shallow nodes are the likeliest. */
function plan(state, [kind, where, what, isBulk]) {
  const pick = (paths, n) => {
    const shallow = paths.filter(({ length }) => length <= 1 + (n % 5))
    return (shallow.length > 0 ? shallow : paths).at((n >> 3) % (shallow.length || paths.length))
  }
  const paths = pathsIn(state).slice(1)
  const holderOf = (path) => at(state, path.slice(0, -1))
  const items = paths.filter((path) => Array.isArray(holderOf(path)))
  if (kind === EDITS.length) {
    const from = pick(items, what)
    const isOutside = (path) => from && !from.every((key, depth) => key === path[depth])
    const to = pick(
      paths.filter((path) => Array.isArray(at(state, path)) && isOutside(path)),
      where,
    )
    if (!to) return undefined
    const list = at(state, to)
    list.splice(what % 3, 0, ...holderOf(from).splice(from.at(-1), 1))
    return (data, options) =>
      moveTo(data, patternOf(from), patternOf(to), { ...options, at: what % 3 })
  }
  const { fits = () => true, isItem, rule, byHand } = EDITS[kind]
  const path = pick(
    (isItem ? items : paths).filter((each) => fits(at(state, each))),
    where,
  )
  if (!path) return undefined
  const source = pick(
    paths.filter((each) => print(at(state, each)).length < 200),
    what,
  ) ?? ['none']
  const [holder, given] = [holderOf(path), clone(at(state, source))]
  const isForAll = isBulk && childrenOf(holder).every(([, child]) => fits(child))
  const keys = isForAll ? childrenOf(holder).map(([key]) => key) : path.slice(-1)
  for (const key of keys.reverse()) byHand(holder, key, given)
  const pattern = isForAll ? `${patternOf(path.slice(0, -1))}.*` : patternOf(path)
  return (data, options, edit = transform) => {
    const [it] = select(data, patternOf(source))
    const rules = typeof rule === 'string' ? `${pattern}.${rule}` : { [pattern]: rule(it) }
    return edit(data, rules, { ...options, params: { it } })
  }
}

const call = fc.tuple(fc.nat(EDITS.length), fc.nat(9999), fc.nat(9999), fc.boolean())

test('plain data, a draft, mutate and transformAsync agree, and tie nothing', async () => {
  let [planned, changing] = [0, 0]
  const calls = fc.array(call, { minLength: 2, maxLength: 4 })
  const property = fc.asyncProperty(lengths, fc.boolean(), calls, async (length, shares, list) => {
    const expected = stateOf(length)
    const fresh = () => stateOf(length, shares ? [] : undefined)
    const bases = [fresh(), deepFreeze(fresh())]
    const drafts = bases.map((base) => createDraft(base))
    const mutated = stateOf(length)
    let copies = [...bases, bases[1]]
    for (const each of list) {
      const before = print(expected)
      const run = plan(expected, each)
      planned++
      if (!run) continue
      if (print(expected) !== before) changing++
      copies = [run(copies[0]), run(copies[1]), await run(copies[2], {}, transformAsync)]
      drafts.forEach((draft) => run(draft))
      run(mutated, { mutate: true })
    }
    for (const result of [...copies, mutated, ...drafts])
      expect(print(result)).toBe(print(expected))

    // Each container that can be written to is in one place only.
    for (const root of [mutated, ...drafts]) {
      const writable = pathsIn(root)
        .map((path) => path.reduce((node, key) => node.get?.(key) ?? node[key], root))
        .filter((value) => isContainer(value) && !Object.isFrozen(value))
      expect(new Set(writable).size).toBe(writable.length)
    }
    for (const each of objectsIn(drafts[0])) if (Array.isArray(each)) each.push('marked')
    expect(drafts.map((draft) => finishDraft(draft)).some(holdsDraft)).toBe(false)
    for (const base of bases) expect(print(base)).toBe(print(stateOf(length)))
  })
  await fc.assert(property, { ...runs, numRuns: runs.numRuns / 5 })
  expect(changing / planned).toBeGreaterThan(0.8)
})
