// Runs generated migrations, and has the compiler check each result against the type that we claim.
import { modify, select, tryTransform } from 'immer-traversal'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { serviceFor } from '../support/language-service'
import { generator, PRELUDE } from './generate'

const RUNS = Number(process.env.RUNS ?? 300)
const BATCH = 100
const CIRCULAR_TYPE = 2615
const { root, rule, computingRule, nestingPatterns, modifier, below } = generator(
  Number(process.env.SEED ?? 1),
)
const options = { params: { k: 'a' } }

/** The narrowest type of a value, in which an array's items may come in any order. */
function typeOf(value) {
  if (Array.isArray(value)) return `(${value.map(typeOf).join(' | ') || 'never'})[]`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  return `{ ${Object.entries(value)
    .map(([key, child]) => `${key}: ${typeOf(child)}; `)
    .join('')}}`
}

/** One line of code, which compiles if the type is true. Every rule changes the first value. */
function lineFor(name, isFixed, ruleFor) {
  const type = root(name, isFixed)
  const values = Array.from({ length: isFixed ? 1 : 4 }, () => type.make(2))
  const rules = []
  let [value] = values
  for (let tries = 0, count = 1 + below(2); rules.length < count && tries < 50; tries++) {
    const next = ruleFor(value, isFixed)
    const { right = value } = tryTransform(value, next, options)
    if (right !== value) rules.push(next)
    value = right
  }
  const results = values
    .map((each) => tryTransform(each, rules, options).right)
    // Two rules that copy at every level can give megabytes, which the compiler could not read.
    .filter((each) => each !== undefined && JSON.stringify(each).length < 100_000)
  const claimed = checkable(`Migrated<${name}, ${JSON.stringify(rules)}>`, type)
  // A key that the type lacks is a fault too, unless a parameter names it.
  const isOpen = rules.some((each) => each.includes('$'))
  const shown = results.map((each) => JSON.stringify(each))
  const checks = shown.map((text) => `fits<${claimed}>(${isOpen ? `open<${text}>()` : text})`)
  if (isFixed) checks.push(`fits<${typeOf(value)}>(open<${claimed}>())`)
  return { line: `interface ${name} ${type.text}; ${checks.join('; ')}`, count: rules.length }
}

/** The same for `modify`. It counts 1 if a match held another. */
function modifyLineFor(name) {
  const type = root(name, false)
  const values = Array.from({ length: 4 }, () => type.make(2))
  const [patterns, change] = [nestingPatterns(values[0]), modifier()]
  const made = new Set()
  let count = 0
  const fn = (value) => {
    if (select(value, '**').some((inner) => made.has(inner))) count = 1
    const result = change(value)
    made.add(result)
    return result
  }
  const results = values.map((each) => JSON.stringify(modify(each, patterns, fn, options)))
  // `modify` would refuse a key that the type lacks, so `modified` stands in for it, and then gives `unknown`.
  const given = JSON.stringify(patterns)
  const checks = results.map(
    (text) => `fits<${checkable(`typeof result${name}`, type)}>(open<${text}>())`,
  )
  const call = `const result${name} = modified<${name}, ${given}>()(${change})`
  return { line: `interface ${name} ${type.text}; ${call}; ${checks.join('; ')}`, count }
}

const HEADER = `import type { Migrated, Modified, ValueAt } from 'immer-traversal'
  ${PRELUDE}
  declare function fits<Type>(value: Type): void
  declare function open<Type>(): Type
  declare function modified<Data, Given extends string | string[]>(): <Result>(
    fn: (value: ValueAt<Data, Given extends string[] ? Given[number] : Given>) => Result,
  ) => true extends Fails<Data, Given extends string[] ? Given[number] : Given> ? unknown : Modified<Data, Given, Result, never, never>
  type Fails<Data, Text> = Text extends string ? ([ValueAt<Data, Text>] extends [never] ? true : false) : never
  type Unbranded<Type> = Type extends (infer Item)[]
    ? Unbranded<Item>[]
    : Type extends object
      ? { [Key in keyof Type as Key extends Brand ? string : Key]: Unbranded<Type[Key]> }
      : Type
`

/** No key of a value is of a branded type, so the compiler would check none against such a record. */
const checkable = (claimed, type) =>
  type.text.includes('Brand') ? `Unbranded<${claimed}>` : claimed

/** The lines that do not compile, each with the end of its first error. */
function faultsIn(lines) {
  const code = HEADER + lines.join('\n')
  const { service, file } = serviceFor(code)
  const faults = new Map()
  let givenUp
  for (const { code: errorCode, start, messageText } of service.getSemanticDiagnostics(file)) {
    const line = code.slice(code.lastIndexOf('\n', start) + 1).split('\n')[0]
    // The compiler may give up on a recursive type, as docs/types.md says. One line of a batch may do so.
    if (errorCode === CIRCULAR_TYPE && (givenUp ??= line) === line) continue
    const reason = ts
      .flattenDiagnosticMessageText(messageText, '\n')
      .split('\n')
      .slice(-2)
      .join(' ')
    if (!faults.has(line)) faults.set(line, reason.replace(/\s+/g, ' '))
  }
  return Array.from(
    faults,
    ([line, reason]) => `${line.replace('; fits', '\n  fits')}\n  ${reason}`,
  )
}

test.each([
  ['never lies', false, rule],
  ['is exact where the data has one shape', true, rule],
  ['never lies about computed values', false, computingRule],
])('the type of a migration %s', (_name, isFixed, ruleFor) => {
  const faults = []
  let ruleCount = 0
  for (let done = 0; done < RUNS; done += BATCH) {
    const cases = Array.from({ length: BATCH }, (_, at) => lineFor(`T${at}`, isFixed, ruleFor))
    faults.push(...faultsIn(cases.map(({ line }) => line)))
    for (const { count } of cases) ruleCount += count
  }
  expect(faults.length, faults.sort((a, b) => a.length - b.length).join('\n')).toBe(0)
  expect(ruleCount).toBeGreaterThan(RUNS)
})

test('the type of modify never lies, also where matches nest', () => {
  const faults = []
  let nestedCount = 0
  for (let done = 0; done < RUNS / 3; done += BATCH) {
    const cases = Array.from({ length: BATCH }, (_, at) => modifyLineFor(`T${at}`))
    faults.push(...faultsIn(cases.map(({ line }) => line)))
    for (const { count } of cases) nestedCount += count
  }
  expect(faults.length, faults.sort((a, b) => a.length - b.length).join('\n')).toBe(0)
  expect(nestedCount).toBeGreaterThan(RUNS / 20)
})
