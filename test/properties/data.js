// Generated data, and how tests copy and compare it.
import fc from 'fast-check'
import { childrenOf, isContainer } from './model'

/** Seeded and quick by default. For a long run: RUNS=200000 SEED=7 npx vitest run test/properties */
export const runs = {
  numRuns: Number(process.env.RUNS ?? 1000),
  seed: Number(process.env.SEED ?? 1),
}

class Instance {}

export const key = fc.constantFrom('a', 'b', 'c', 'ab')
export const leaf = fc.constantFrom(0, 1, 2, 'x', null)

function dataOf(makers) {
  const container = (child) =>
    fc
      .tuple(
        fc.constantFrom(...makers),
        fc.uniqueArray(fc.tuple(key, child), { selector: ([name]) => name, maxLength: 4 }),
      )
      .map(([make, entries]) => make(entries))
  const nested = (depth) =>
    depth === 0 ? leaf : fc.oneof(leaf, container(nested(depth - 1)), container(nested(depth - 1)))
  const wide = fc.array(nested(1), { minLength: 150, maxLength: 300 })
  return fc.oneof(
    { arbitrary: container(nested(3)), weight: 12 },
    wide,
    wide.map((a) => ({ a })),
  )
}

export const valuesOf = (entries) => entries.map(([, value]) => value)
const json = [Object.fromEntries, Object.fromEntries, valuesOf]

export const jsonData = dataOf(json)
const others = [
  ...json,
  (entries) => new Map(entries),
  (entries) => Object.assign(new Instance(), Object.fromEntries(entries)),
]
// Apart, since Immer 10 cannot finish any state in which a Set holds an object with no prototype.
export const anyData = fc.oneof(
  dataOf([...others, (entries) => new Set(valuesOf(entries))]),
  dataOf([...others, (entries) => Object.assign(Object.create(null), Object.fromEntries(entries))]),
)

export const treeData = dataOf([...json, (entries) => new Map(entries)])
/** What Immer can draft all through. Version 10 loses the nulls of a Set. */
export const draftableData = dataOf([
  ...json,
  (entries) => new Map(entries),
  (entries) => new Set(valuesOf(entries).filter((value) => value !== null)),
])

/** Text that differs when a kind, a key, a value or an order does. */
export const print = (value) =>
  isContainer(value)
    ? `${kindOf(value)}(${childrenOf(value).map(([key, child]) => `${key}:${print(child)}`)})`
    : JSON.stringify(value)
const kindOf = (value) =>
  [Map, Set].find((kind) => value instanceof kind)?.name ?? value.constructor?.name

export function clone(value) {
  if (!isContainer(value)) return value
  const entries = childrenOf(value).map(([name, child]) => [name, clone(child)])
  if (value instanceof Map) return new Map(entries)
  if (value instanceof Set) return new Set(valuesOf(entries))
  if (Array.isArray(value)) return valuesOf(entries)
  return Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(entries))
}
