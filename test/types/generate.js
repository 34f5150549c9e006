// Seeded types, values of those types, and rules that fit the values.
import { selectMatches } from 'immer-traversal'

const KEYS = ['a', 'b', 'c']

/** The types that generated code may name. */
export const PRELUDE = `
  enum Letter { A = 'a', B = 'b', C = 'c' }
  enum Digit { Zero, One }
  type Brand = string & { readonly brand: true }`

/** The kinds of record: its type, given that of its values, and the keys that it may have. */
const RECORDS = [
  [(value) => `Record<string, ${value}>`, KEYS],
  [(value) => `Record<string, ${value}>`, KEYS],
  [(value) => `Partial<Record<Letter, ${value}>>`, KEYS],
  [(value) => `Partial<Record<Digit, ${value}>>`, ['0', '1']],
  [(value) => `Record<number, ${value}>`, ['0', '1']],
  [(value) => `Record<Brand, ${value}>`, KEYS],
]

export function generator(seed) {
  let state = seed
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
  const pick = (items) => items[below(items.length)]
  const times = (count, make) => Array.from({ length: count }, make)

  const literal = (value) => ({ text: JSON.stringify(value), make: () => value })
  const oneOf = (text, values) => ({ text, make: () => pick(values) })

  /** With `isFixed` it has one shape: no union, no optional member, no record and no recursion. */
  function type(depth, isFixed, self) {
    const inner = () => type(depth - 1, isFixed, self)
    const form = depth === 0 ? below(2) : below(isFixed ? 7 : 14)
    if (form === 0 || (form === 1 && isFixed)) return literal(pick(['x', 'y', 1, 2, true, null]))
    if (form === 1) {
      return pick([
        oneOf('string', ['x', 'y', '1']),
        oneOf('number', [1, 2]),
        oneOf('boolean', [true, false]),
        oneOf('("x" | "y")', ['x', 'y']),
        oneOf('(1 | "1" | null)', [1, '1', null]),
      ])
    }
    if (form < 6) return record(inner, isFixed)
    const [first, second] = [inner(), inner()]
    if (form === 6) {
      const make = (fuel) => times(isFixed ? 1 : below(3), () => first.make(fuel))
      return { text: `${first.text}[]`, make }
    }
    if (form === 7 || form > 11) {
      const [textOf, keys] = pick(RECORDS)
      const entries = (fuel) => keys.filter(() => below(2)).map((key) => [key, first.make(fuel)])
      return {
        text: textOf(first.text),
        make: (fuel) => Object.fromEntries(entries(fuel)),
      }
    }
    if (form === 8) {
      return {
        text: `[${first.text}, ${second.text}]`,
        make: (fuel) => [first.make(fuel), second.make(fuel)],
      }
    }
    if (form === 9) {
      return {
        text: `${self.name}[]`,
        make: (fuel) => times(below(fuel + 1), () => self.make(fuel - 1)),
      }
    }
    return {
      text: `(${first.text} | ${second.text})`,
      make: (fuel) => pick([first, second]).make(fuel),
    }
  }

  function record(inner, isFixed) {
    const members = KEYS.filter((_, at) => at === 0 || below(3)).map((key) => ({
      key,
      isOptional: !isFixed && below(4) === 0,
      ...inner(),
    }))
    const present = () => members.filter(({ isOptional }) => !isOptional || below(2))
    return {
      text: `{ ${members.map(({ key, isOptional, text }) => `${key}${isOptional ? '?' : ''}: ${text}`).join('; ')} }`,
      make: (fuel) => Object.fromEntries(present().map(({ key, make }) => [key, make(fuel)])),
    }
  }

  function root(name, isFixed) {
    const self = { name }
    return Object.assign(
      self,
      record(() => type(2, isFixed, self), isFixed),
    )
  }

  const operand = () => pick(['null', '7', 'z', '{a: 7}', '{b: {c: z}}', '[7]'])
  const path = () => pick(['a', 'b', 'c', 'd', 'a.b', 'd.a', 'b.0', '0', '"$(k).c"'])
  const fixedPath = () => pick(['a', 'b', 'c', 'd', 'd.a'])

  const read = () =>
    pick([
      () => 'value()',
      () => 'value()',
      () => 'key()',
      () => {
        const paths = [...KEYS, 'a.b', 'a.0', 'b.-1', 'a.length', '*', '**.a', '$(k)']
        if (below(4) === 0)
          return pick([`ancestor(${1 + below(3)}, ${pick(paths)})`, `key(${1 + below(2)})`])
        return `${pick(['field', 'sibling', 'sibling', 'root'])}(${pick(paths)})`
      },
    ])()

  const call = () =>
    pick([
      ...['trim()', 'toUpperCase()', 'replace(x, z)', 'split("")', 'at(0)', 'at(-1)', 'at(1)'],
      ...['slice(1)', 'concat(7)', `concat(${read()})`, 'join("")', 'reverse()', 'unique()'],
      ...['sort(desc)', 'sortBy(a)', 'uniqueBy(a)', 'keyBy(a)', 'groupBy(a)', 'values()'],
      ...['sortKeys()', `plus(${read()})`, 'round()', 'toNumber()', 'toNumber(z)', 'toString()'],
      ...['lookup({x: 7, 1: z, true: null})', `lookup({y: z}, ${read()})`, `lookup(${read()})`],
      ...['sortBy(a, desc, b.toString())', 'uniqueBy(a, b)', 'groupBy(a.orElse(z))', 'sum()'],
      ...[`filter({${test()}})`, `get(${pick([...KEYS, 'a.b', '*.a'])})`, 'count()', 'keys()'],
      ...['toArray()', 'toArray()', `orElse(${operand()})`, `orElse(${read()})`],
    ])

  const chain = () => [read(), ...times(below(3), () => call())].join('.')
  const computed = () =>
    pick([chain, chain, chain, () => `{d: ${chain()}}`, () => `[${chain()}, 7]`])()

  const computingTest = () =>
    `"${pick(['', '!'])}${pick(['a', 'value'])}": ${pick(['root(a)', 'field(b)', '"X".toLowerCase()'])}`

  const computingAction = () =>
    pick([
      () => times(1 + below(2), () => call()).join('.'),
      () => `${pick(['set', 'setValue'])}(${computed()})`,
      () => `${pick(['set', 'default', 'append', 'insertAfter'])}(${computed()})`,
      () => `${pick(['merge', 'mergePatch', 'assign'])}({${pick(['a', 'd'])}: ${chain()}})`,
      () => `setKey(${chain()})`,
    ])()

  const action = (isFixed) =>
    pick([
      () => `setValue(${operand()})`,
      () => `set(${operand()})`,
      () => `default(${operand()})`,
      () => 'remove()',
      () => 'removeNears()',
      () => `setKey(${pick(['d', 'a'])})`,
      () => `${pick(['merge', 'assign'])}(${pick(['{a: 7}', '{d: {a: z}}', '{b: {c: z}}'])})`,
      () => `mergePatch(${pick(['{a: null}', '{b: {c: null, d: 7}}', '{d: z}', '7'])})`,
      () => `append(${operand()})`,
      () => 'toggle()',
      () => (isFixed ? 'remove()' : 'increment()'),
      () => `${pick(['insertBefore', 'insertAfter'])}(${operand()})`,
      () => `unwrap(${pick(['', 'a', 'b'])})`,
      () => `${pick(['move', 'copy'])}(${times(2, isFixed ? fixedPath : path).join(', ')})`,
    ])()

  const test = () =>
    pick([
      'a: x',
      'a: 1',
      '"!b": null',
      'isString: true',
      'isObject: true',
      'isNull: false',
      'b.exists: true',
      'value: x',
      'key: a',
      'a.isArray: true',
    ])

  /** Steps along a path that the value has, some of them made wider. */
  function pattern(value, isFixed) {
    const keys = pick([[], ...selectMatches(value, '**').map(({ objectPath }) => objectPath)])
    const steps = keys.map((key) => {
      if (typeof key === 'number')
        return isFixed ? '*' : pick(['*', '*', '0', '-1', `({${test()}})`])
      const wider = isFixed ? [] : ['$(k)', `({${test()}})`, 'a*']
      return pick([key, key, key, key, '*', `(${key},${pick(KEYS)})`, `(!${pick(KEYS)})`, ...wider])
    })
    if (below(3) === 0) steps.splice(0, below(steps.length + 1), '**')
    if (below(3) === 0) steps.push(pick([...KEYS, 'd', '(a,d)', 'c.a']))
    if (!isFixed && below(6) === 0) steps.splice(below(steps.length + 1), 0, `(?{${test()}})`)
    return steps.length > 0 ? steps.join('.') : 'root()'
  }

  const rule = (value, isFixed) => `${pattern(value, isFixed)}.${action(isFixed)}`

  /** A rule with reads or functions. */
  const computingRule = (value) =>
    `${pattern(value, false)}.${below(8) ? computingAction() : `(?{${computingTest()}}).${pick(['remove()', 'setValue(7)'])}`}`

  /** The patterns of a `modify` whose matches may lie inside each other. */
  const nestingPatterns = (value) =>
    pick([
      () => `**.${pick([...KEYS, '*', 'a.*', '({isObject: true})', '({isArray: true})'])}`,
      () => `**.${pick(KEYS)}`,
      () => times(2, () => pattern(value, false)),
    ])()

  /** A function for `modify`. Its source text also goes to the compiler. */
  const modifier = () =>
    pick([(v) => ({ a: v }), (v) => ({ d: v, b: 7 }), (v) => [v], (v) => `${typeof v}!`])

  return { root, rule, computingRule, nestingPatterns, modifier, below }
}
