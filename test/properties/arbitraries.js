import fc from 'fast-check'
import { childrenOf, isContainer } from './model'

/** Seeded and quick by default. For a long run: RUNS=200000 SEED=7 npx vitest run test/properties */
export const runs = {
  numRuns: Number(process.env.RUNS ?? 1000),
  seed: Number(process.env.SEED ?? 1),
}

class Instance {}

const key = fc.constantFrom('a', 'b', 'c', 'ab')
const leaf = fc.constantFrom(0, 1, 2, 'x', null)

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

const valuesOf = (entries) => entries.map(([, value]) => value)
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

const form = fc.oneof(
  key.map((name) => ({ text: name, fits: (node) => node.key === name })),
  fc.constantFrom(
    { text: '0', fits: (node) => node.key === 0 },
    { text: '"1"', fits: (node) => node.key === 1 },
    { text: '-1', fits: (node) => node.key === node.size - 1 },
    { text: '1:-1', fits: (node) => node.key >= 1 && node.key < node.size - 1 },
    { text: 'a*', fits: (node) => node.key[0] === 'a' },
    { text: '/b$/', fits: (node) => node.key.at?.(-1) === 'b' },
  ),
)

const fieldOf = (value, name) => new Map(childrenOf(value)).get(name)
const positive = fc.oneof(
  key.map((name) => ({ text: `key: ${name}`, on: 'key', holds: (node) => node.key === name })),
  leaf.map((value) => ({
    text: `value: ${value}`,
    on: 'value',
    holds: (node) => node.value === value,
  })),
  fc.tuple(key, leaf).map(([name, value]) => ({
    text: `${name}: ${value}`,
    on: 'field',
    holds: (node) => fieldOf(node.value, name) === value,
  })),
  fc.constantFrom(
    { text: 'key.oneOf: [b, "0"]', on: 'key', holds: (node) => node.key === 'b' || node.key === 0 },
    { text: '>: 0', on: 'value', holds: ({ value }) => typeof value === 'number' && value > 0 },
    { text: 'isArray: false', on: 'value', holds: ({ value }) => !Array.isArray(value) },
    {
      text: 'a.exists: false',
      on: 'field',
      holds: ({ value }) => isContainer(value) && fieldOf(value, 'a') == null,
    },
  ),
)
const test = fc.oneof(
  positive,
  positive.map(({ text, on, holds }) => ({ text: `!${text}`, on, holds: (node) => !holds(node) })),
)
const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength })
const texts = (items) => items.map(({ text }) => text)

const step = fc.oneof(
  fc.constant({ text: '*', fits: () => true }),
  fc.constant({ text: '**', levels: Infinity }),
  fc.constantFrom(1, 2).map((levels) => ({ text: `(*${levels}*)`, levels })),
  fc.tuple(some(form, 3), fc.boolean()).map(([forms, negated]) => ({
    text: `(${negated ? '!' : ''}${texts(forms)})`,
    fits: (node) => forms.some(({ fits }) => fits(node)) !== negated,
    isList: forms.length > 1 && !negated,
  })),
  key.map((name) => ({ text: name, fits: (node) => node.key === name })),
  fc.tuple(some(some(test, 2), 2), fc.boolean()).map(([groups, onSelf]) => ({
    text: `(${onSelf ? '?' : ''}[${groups.map((group) => `{${texts(group)}}`)}])`,
    groups,
    onSelf,
  })),
)

export const steps = some(step, 3)
export const textOf = (pattern) => texts(pattern).join('.')

const wrap = (value) => (isContainer(value) ? value : [value])
const rebuild = (value) =>
  Array.isArray(value)
    ? [0, ...value.slice(1).reverse()]
    : value?.constructor === Object
      ? { ...value, c: 0 }
      : value
const edit = fc.constantFrom(
  {
    callback: (match) => match.setValue(rebuild(match.value)),
    apply: (entry) => (entry.value = rebuild(entry.value)),
  },
  { action: 'remove()', apply: (entry) => (entry.removed = true) },
  { action: 'removeNears()', apply: (entry) => (entry.keeps = true) },
  { action: 'setValue(1)', apply: (entry) => (entry.value = 1) },
  { action: 'setValue({a: [2]})', apply: (entry) => (entry.value = { a: [2] }) },
  {
    callback: (match) => match.setValue(wrap(match.value)),
    apply: (entry) => (entry.value = wrap(entry.value)),
  },
  {
    callback: ({ key, setKey }) =>
      typeof key === 'string' && setKey(key === 'a' ? 'b' : key === 'b' ? 'a' : `${key}2`),
    apply(entry) {
      const key = entry.originalKey ?? entry.key
      entry.originalKey = key
      if (typeof key === 'string') entry.key = key === 'a' ? 'b' : key === 'b' ? 'a' : `${key}2`
    },
  },
  {
    callback: ({ value, update }) =>
      Array.isArray(value) && update((list) => void list.reverse().push(7)),
    apply: (entry) =>
      Array.isArray(entry.value) && (entry.value = [...entry.value.toReversed(), 7]),
  },
  {
    action: 'setKey(c)',
    renames: true,
    apply: (entry) => ((entry.originalKey ??= entry.key), (entry.key = 'c')),
  },
)

export const rules = some(fc.record({ steps, edit }), 3)

export const toRules = (generated) =>
  generated.map(({ steps, edit }) =>
    edit.action ? `${textOf(steps)}.${edit.action}` : [textOf(steps), edit.callback],
  )
