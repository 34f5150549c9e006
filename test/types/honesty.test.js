// Runs generated migrations, and has the compiler check each result against the type that we claim.
import { tryTransform } from 'immer-traversal'
import { expect, test } from 'vitest'
import { serviceFor } from '../support/language-service'
import { generator } from './generate'

const RUNS = Number(process.env.RUNS ?? 300)
const BATCH = 100
const { root, rule, below } = generator(Number(process.env.SEED ?? 1))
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
function lineFor(name, isFixed) {
  const type = root(name, isFixed)
  const values = Array.from({ length: isFixed ? 1 : 4 }, () => type.make(2))
  const rules = []
  let [value] = values
  for (let tries = 0, count = 1 + below(2); rules.length < count && tries < 50; tries++) {
    const next = rule(value, isFixed)
    const { right = value } = tryTransform(value, next, options)
    if (right !== value) rules.push(next)
    value = right
  }
  const results = values
    .map((each) => tryTransform(each, rules, options).right)
    .filter((each) => each !== undefined)
  const claimed = `Migrated<${name}, ${JSON.stringify(rules)}>`
  // A key that the type lacks is a fault too, unless a parameter names it.
  const isOpen = rules.some((each) => each.includes('$'))
  const shown = results.map((each) => JSON.stringify(each))
  const checks = shown.map((text) => `fits<${claimed}>(${isOpen ? `open<${text}>()` : text})`)
  if (isFixed) checks.push(`fits<${typeOf(value)}>(open<${claimed}>())`)
  return { line: `interface ${name} ${type.text}; ${checks.join('; ')}`, count: rules.length }
}

function faultsIn(lines) {
  const { errors } = serviceFor(
    `import type { Migrated } from 'immer-traversal'
    declare function fits<Type>(value: Type): void
    declare function open<Type>(): Type
    ${lines.join('\n')}`,
  )
  let found
  try {
    found = errors()
  } catch (error) {
    found = [String(error)]
  }
  if (found.length === 0) return []
  if (lines.length === 1)
    return [
      `${lines[0].replace('; fits', '\n  fits')}\n  ${found[0].split('\n').slice(-2).join(' ').replace(/\s+/g, ' ')}`,
    ]
  const half = lines.length >> 1
  return [...faultsIn(lines.slice(0, half)), ...faultsIn(lines.slice(half))]
}

test.each([
  ['never lies', false],
  ['is exact where the data has one shape', true],
])('the type of a migration %s', (_name, isFixed) => {
  const faults = []
  let ruleCount = 0
  for (let done = 0; done < RUNS; done += BATCH) {
    const cases = Array.from({ length: BATCH }, (_, at) => lineFor(`T${at}`, isFixed))
    faults.push(...faultsIn(cases.map(({ line }) => line)))
    for (const { count } of cases) ruleCount += count
  }
  expect(faults.length, faults.sort((a, b) => a.length - b.length).join('\n')).toBe(0)
  expect(ruleCount).toBeGreaterThan(RUNS)
})
