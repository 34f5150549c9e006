// Generated patterns and rules, each with what the model needs to run it.
import fc from 'fast-check'
import { tryTransform } from 'immer-traversal'
import { key, leaf, print, valuesOf } from './data'
import {
  childOf,
  childrenOf,
  inserted,
  isContainer,
  merged,
  ofKind,
  ofType,
  patched,
  transferred,
  unwrapped,
} from './model'

export const params = { k: 'b' }

const form = fc.oneof(
  key.map((name) => ({ text: name, name, fits: (node) => node.key === name })),
  fc.constantFrom(
    { text: '0', name: '0', fits: (node) => `${node.key}` === '0' },
    { text: '"1"', name: '1', fits: (node) => `${node.key}` === '1' },
    { text: '-1', fits: (node) => node.key === node.size - 1 },
    { text: '1:-1', fits: (node) => node.key >= 1 && node.key < node.size - 1 },
    { text: 'a*', fits: (node) => node.key[0] === 'a' },
    { text: '/b$/', fits: (node) => node.key.at?.(-1) === 'b' },
  ),
)

const valuesIn = (value) => valuesOf(childrenOf(value))
const allIn = (value) => [value, ...valuesIn(value).flatMap(allIn)]
const isList = (value) => Array.isArray(value) || value instanceof Set
const onField = (text, holds) => ({ text, on: 'field', holds: ({ value }) => holds(value) })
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
    holds: (node) => childOf(node.value, name) === value,
  })),
  fc.constantFrom(
    {
      text: 'key.oneOf: [b, "0"]',
      on: 'key',
      holds: (node) => node.key === 'b' || `${node.key}` === '0',
    },
    onField('"a.*": 1', (value) => valuesIn(childOf(value, 'a')).includes(1)),
    onField('"[*].b": x', (value) => valuesIn(value).some((child) => childOf(child, 'b') === 'x')),
    onField('"**.c": 2', (value) => allIn(value).some((node) => childOf(node, 'c') === 2)),
    onField('"-1": 0', (value) => isList(value) && [...value].at(-1) === 0),
    onField('a.some: [{value: 1}, {b: 0}]', (value) =>
      valuesIn(childOf(value, 'a')).some((child) => child === 1 || childOf(child, 'b') === 0),
    ),
    onField(
      'a: field(b)',
      (value) => childOf(value, 'b') !== undefined && childOf(value, 'a') === childOf(value, 'b'),
    ),
    onField('"$(k)": 1', (value) => childOf(value, params.k) === 1),
    onField(
      'a: field(b).plus(1)',
      (value) =>
        (typeof childOf(value, 'b') === 'number' &&
          childOf(value, 'a') === childOf(value, 'b') + 1) ||
        (childOf(value, 'b') === null && childOf(value, 'a') === null),
    ),
    {
      text: 'every: {isNumber: true}',
      on: 'value',
      holds: ({ value }) =>
        isContainer(value) && valuesIn(value).every((child) => typeof child === 'number'),
    },
    { text: '>: 0', on: 'value', holds: ({ value }) => typeof value === 'number' && value > 0 },
    { text: 'isArray: false', on: 'value', holds: ({ value }) => !Array.isArray(value) },
    {
      text: 'a.exists: false',
      on: 'field',
      holds: ({ value }) => isContainer(value) && childOf(value, 'a') == null,
    },
  ),
)
const test = fc.oneof(
  positive,
  positive.map(({ text, on, holds }) => ({
    text: text.replace(/^"?/, '$&!'),
    on,
    holds: (node) => !holds(node),
  })),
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
    keys: !negated && forms.every(({ name }) => name) ? forms.map(({ name }) => name) : undefined,
  })),
  key.map((name) => ({ text: name, keys: [name], fits: (node) => node.key === name })),
  fc.constant({
    text: '$(k)',
    keys: [params.k],
    isParam: true,
    fits: (node) => node.key === params.k,
  }),
  fc.tuple(some(some(test, 2), 2), fc.boolean()).map(([groups, onSelf]) => ({
    text: `(${onSelf ? '?' : ''}[${groups.map((group) => `{${texts(group)}}`)}])`,
    groups,
    onSelf,
  })),
)

const root = { text: 'root()', isRoot: true }
export const steps = fc.oneof(
  { arbitrary: some(step, 3), weight: 8 },
  fc.array(step, { maxLength: 2 }).map((rest) => [root, ...rest]),
)
export const textOf = (pattern) => texts(pattern).join('.')

const wrap = (value) => (isContainer(value) ? value : [value])
const rebuild = (value) =>
  Array.isArray(value)
    ? [0, ...value.slice(1).reverse()]
    : value?.constructor === Object
      ? { ...value, c: 0 }
      : value
const hasPlainA = (value) => value?.constructor === Object && value.a?.constructor === Object
function moveA(draft) {
  const { a } = draft
  delete draft.a
  a.moved = (a.moved ?? 0) + 1
  draft.c = [a]
}
const byValue = (action, change, creates = true) => ({
  action,
  creates,
  needsStep: true,
  apply: (entry) => (entry.value = change(entry.value)),
})
const besideItem = (action, apply) => ({ action, needsStep: true, needsItem: true, apply })
const reading = (action, read) => ({
  action,
  apply(entry) {
    const value = read(entry)
    if (value !== undefined) entry.value = value
  },
})
const computed = (action, change) => ({
  ...reading(action, ({ value }) => (value == null ? value : change(value))),
  needsStep: true,
})
const sameOr = (old, list) =>
  Array.isArray(old) && old.length === list.length && old.every((item, at) => item === list[at])
    ? old
    : list
const edit = fc.constantFrom(
  byValue('toggle()', (value) => !ofType('boolean', value ?? false)),
  byValue('increment(2)', (value) => ofType('number', value ?? 0) + 2),
  byValue('mergePatch({a: {b: null, c: 1}, b: null})', (value) =>
    patched(value, { a: { b: null, c: 1 }, b: null }),
  ),
  besideItem('insertBefore(3)', (entry) => (entry.before ??= []).push(3)),
  besideItem('insertAfter(4)', (entry) => (entry.after ??= []).push(4)),
  {
    ...besideItem('unwrap(a)', (entry) => (entry.instead = unwrapped(childOf(entry.value, 'a')))),
    replaces: true,
  },
  {
    callback: ({ parent, value, replaceWith }) => Array.isArray(parent) && replaceWith(5, value, 6),
    replaces: true,
    apply: (entry) => entry.isItem && (entry.instead = [5, entry.value, 6]),
  },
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
  // A function passes over what is missing or null, and a missing operand makes the action do nothing.
  computed('toArray()', (value) => (Array.isArray(value) ? value : [value])),
  computed('toArray().reverse().slice(0, 2)', (value) =>
    sameOr(value, [value].flat().toReversed().slice(0, 2)),
  ),
  computed('values().unique()', (value) =>
    sameOr(value, [...new Set(valuesIn(ofKind(isContainer, value)))]),
  ),
  computed('times(2).toString()', (value) => String(ofType('number', value) * 2)),
  computed(
    'lookup({x: 1, 1: x})',
    (value) => ({ x: 1, 1: 'x' })[ofKind((leaf) => !isContainer(leaf), value)] ?? value,
  ),
  computed('values().filter([{">": 0}, {a.exists: true}])', (value) =>
    sameOr(
      value,
      valuesIn(ofKind(isContainer, value)).filter(
        (item) => (typeof item === 'number' && item > 0) || childOf(item, 'a') != null,
      ),
    ),
  ),
  computed('values().sortBy(value().toArray().count(), desc, a.toArray().count())', (value) => {
    const size = (part) => (part == null ? undefined : Array.isArray(part) ? part.length : 1)
    const ranks = (item) => [-(size(item) ?? -1), size(childOf(item, 'a')) ?? 1e9]
    const order = (a, b) => ranks(a)[0] - ranks(b)[0] || ranks(a)[1] - ranks(b)[1]
    return sameOr(value, valuesIn(ofKind(isContainer, value)).toSorted(order))
  }),
  computed('keys().count()', (value) => childrenOf(ofKind(isContainer, value)).length),
  computed('get(a)', (value) => childOf(value, 'a')),
  reading(
    'setValue(ancestor(2, b).orElse(key(1)))',
    ({ ancestors: [parent, above] = [] }) => childOf(above?.value, 'b') ?? parent?.key,
  ),
  byValue(
    'assign({a: 1, c: x})',
    (value) => (value == null ? value : merged(value, { a: 1, c: 'x' })),
    false,
  ),
  reading('setValue({c: field(a)})', ({ value }) =>
    childOf(value, 'a') === undefined ? {} : { c: childOf(value, 'a') },
  ),
  reading(
    'setValue(sibling(b).orElse(key()))',
    ({ parent, givenKey }) => childOf(parent, 'b') ?? givenKey,
  ),
  // A root that is put inside itself has to be copied, which the tests of identity would not expect.
  {
    ...reading('setValue([root(a), value()])', ({ root, value }) =>
      [childOf(root, 'a'), value].filter((part) => part !== undefined),
    ),
    sparesRoot: true,
  },
  reading('setValue(field(*.b))', ({ value }) =>
    valuesIn(value)
      .map((child) => childOf(child, 'b'))
      .filter((b) => b !== undefined),
  ),
  byValue('upsert([1])', () => [1]),
  byValue('default(2)', (value) => (value === undefined ? 2 : value)),
  byValue('merge({a: {b: 1}, c: x})', (value) => merged(value, { a: { b: 1 }, c: 'x' })),
  byValue('append(2)', (value) => inserted(value, 2)),
  byValue('insert(-1, x)', (value) => inserted(value, 'x', -1)),
  byValue('move(a, "$(k).c")', (value) => transferred(value, 'a', ['b', 'c'], false), false),
  byValue('move(a, a.a)', (value) => transferred(value, 'a', ['a', 'a'], false), false),
  byValue('copy(a, c.a)', (value) => transferred(value, 'a', ['c', 'a'], true), false),
  {
    callback: ({ value, update }) => hasPlainA(value) && update(moveA),
    apply(entry) {
      if (!hasPlainA(entry.value)) return
      const { a, ...rest } = entry.value
      entry.value = { ...rest, c: [{ ...a, moved: (a.moved ?? 0) + 1 }] }
    },
  },
  {
    action: 'setKey(c)',
    renames: true,
    apply: (entry) => ((entry.originalKey ??= entry.key), (entry.key = 'c')),
  },
)

const rule = (steps) =>
  fc
    .record({ steps, edit })
    .filter(({ steps, edit }) => !edit.sparesRoot || !steps[0].isRoot)
    .filter(({ steps, edit }) => !edit.needsStep || !steps.every(({ onSelf }) => onSelf))

/** The model knows what replaces an item only as the last word on it. */
const listOf = (each) =>
  some(each, 3).filter((list) => !list.slice(0, -1).some(({ edit }) => edit.replaces))

export const rules = listOf(rule(steps))

/** Steps that follow keys which the data has, so that they match something. */
const stepsInto = (data) =>
  some(fc.tuple(fc.nat(), fc.nat(3)), 3).map((choices) => {
    let node = data
    const found = choices.flatMap(([at, form]) => {
      const children = childrenOf(node)
      if (children.length === 0) return []
      const [key, child] = children[at % children.length]
      node = child
      if (form === 0) return { text: '*', fits: () => true }
      return { text: `${key}`, keys: [`${key}`], fits: (each) => `${each.key}` === `${key}` }
    })
    return found.length > 0 ? found : [root]
  })

/** Data, and rules of which most are drawn from its keys. */
export const withRules = (anyOf) =>
  anyOf.chain((data) => {
    const fitting = rule(stepsInto(data)).filter(
      (each) => !tryTransform(data, toRules([each]), { params }).left,
    )
    const either = fc.oneof({ arbitrary: fitting, weight: 3 }, rule(steps))
    return fc.tuple(fc.constant(data), listOf(either))
  })

export const toRules = (generated) =>
  generated.map(({ steps, edit }) =>
    edit.action ? `${textOf(steps)}.${edit.action}` : [textOf(steps), edit.callback],
  )

/** A draft and `mutate` cannot take a root of another kind, not even between two rules. */
export const changesRootKind = (data, list, options) =>
  list.some((_, index) => {
    const { right = data } = tryTransform(data, list.slice(0, index + 1), options)
    return print(right).split('(')[0] !== print(data).split('(')[0]
  })
