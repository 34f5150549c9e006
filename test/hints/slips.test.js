import fc from 'fast-check'
import { dryRun } from 'immer-traversal'
import { createRequire } from 'node:module'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { RULES, slips } from './slips'

const settings = { numRuns: Number(process.env.RUNS ?? 4000), seed: Number(process.env.SEED ?? 1) }
const run = ({ data, rule, params }) => dryRun(data, [rule], { params })

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

/** The result as text. An untidy key gets its tidy name again, so that it alone is no difference. */
function textOf(result, [untidy, tidy] = ['', '']) {
  return JSON.stringify(result).replaceAll(untidy, tidy)
}

describe('one ordinary slip in a right rule', () => {
  let outcomes

  beforeAll(() => {
    outcomes = fc.sample(slips, settings).map(({ place, right, slipped }) => {
      const [expected, actual] = [run(right), run(slipped)]
      const changesResult = textOf(actual.result, slipped.untidy) !== textOf(expected.result)
      const [{ changed, error }] = actual.rules
      return { place, right, slipped, expected, changesResult, changed, error, isHeard: !actual.ok }
    })
  }, 0)

  const counted = () => outcomes.filter(({ changesResult }) => changesResult)
  const shareOf = (edits) => {
    const silent = counted().filter(({ isHeard, changed }) => !isHeard && changed === edits)
    const list = silent.map(
      ({ slipped }) => `${slipped.rule} ${JSON.stringify(slipped.untidy) ?? ''}`,
    )
    return [silent.length / counted().length, list.join('\n')]
  }

  test('is made in every place, and mostly compiles and changes the result', () => {
    const running = counted().filter(({ error }) => !error)
    expect(new Set(running.map(({ place }) => place))).toEqual(new Set(Object.keys(RULES)))
    expect(running.length).toBeGreaterThan(outcomes.length * 0.75)
  })

  test('edits the data without a warning at most once in 100', () => {
    const [share, list] = shareOf(true)
    expect(share, list).toBeLessThanOrEqual(1 / 100)
  })

  test('does nothing without a warning at most once in 20', () => {
    const [share, list] = shareOf(false)
    expect(share, list).toBeLessThanOrEqual(1 / 20)
  })

  test('is needed for a warning: the right rules get none', () => {
    const warned = outcomes.filter(({ expected }) => !expected.ok)
    expect([...new Set(warned.map(({ expected }) => String(expected)))]).toEqual([])
  })
})

describe('on the webhook payloads', { tags: ['slow'] }, () => {
  const events = createRequire(import.meta.url)(
    '@octokit/webhooks-examples/api.github.com/index.json',
  )

  /** The paths of all the keys in a value, with `*` for the items of a list. */
  function pathsIn(value, path = []) {
    if (typeof value !== 'object' || value === null) return []
    return Object.entries(value).flatMap(([key, child]) => {
      if (Array.isArray(value)) return pathsIn(child, [...path, '*'])
      return /^\w+$/.test(key) ? [[...path, key].join('.'), ...pathsIn(child, [...path, key])] : []
    })
  }

  // A key is optional if one payload of an event has it, and another lacks it.
  const optional = events.flatMap(({ examples }) => {
    const paths = examples.map((payload) => new Set(pathsIn(payload)))
    const all = [...new Set(paths.flatMap((each) => [...each]))]
    return examples.flatMap((payload, at) =>
      all
        .filter((path) => !paths[at].has(path))
        .map((path) => ({ payload, ...splitLast(path) }))
        .filter(({ parent }) => !parent || paths[at].has(parent.replace(/\.\*$/, ''))),
    )
  })

  function splitLast(path) {
    const dot = path.lastIndexOf('.')
    return { parent: path.slice(0, Math.max(0, dot)), key: path.slice(dot + 1) }
  }

  const FORMS = [
    (parent, key) => `${parent}.${key}.remove()`,
    (parent, key) => `**.${key}.setValue(null)`,
    (parent, key) => `${parent}.${key}.default(null)`,
    (parent, key) => `${parent}.(id,${key}).removeNears()`,
    (parent, key) => `${parent}.(!id,${key}).remove()`,
    (parent, key) => `${parent}.(?{${key}.exists: true}).seen.set(true)`,
    (parent, key) => `${parent}.(?{"!${key}": true}).seen.set(true)`,
    (parent, key) => `${parent}.kept.set(sibling(${key}).orElse(null))`,
  ]

  test('a right rule that names an optional key is warned of at most once in 100', () => {
    const cases = fc.sample(
      fc.noBias(fc.tuple(fc.nat(optional.length - 1), fc.constantFrom(...FORMS))),
      settings,
    )
    const warned = cases
      .map(([at, form]) =>
        dryRun(optional[at].payload, form(optional[at].parent || 'root()', optional[at].key)),
      )
      .filter(({ ok }) => !ok)
    expect(optional.length).toBeGreaterThan(1000)
    expect(warned.length / cases.length, warned.join('\n')).toBeLessThanOrEqual(1 / 100)
  })
})
