import { produce } from 'immer'
import {
  compile,
  PatternError,
  select,
  selectMatches,
  transform,
  transformAsync,
} from 'immer-traversal'
import { describe, expect, test } from 'vitest'
import cases from './support/cases.json'
import { deepFreeze, thrown } from './support/helpers'

describe('select', () => {
  test.each(cases.select)('$pattern', ({ pattern, data, options, paths }) => {
    // Twice, since the second call takes the decisions that the first one learnt.
    for (let call = 0; call < 2; call++) {
      expect(selectMatches(data, pattern, options).map((match) => match.objectPath)).toEqual(paths)
    }
    const values = paths.map((path) => path.reduce((node, key) => node[key], data))
    expect(select(data, pattern, options)).toEqual(values)
  })
})

describe('edit', () => {
  test.each(cases.edit)('$rules', ({ rules, data, options, result, error }) => {
    const before = JSON.stringify(data)
    if (error) {
      expect(thrown(() => transform(data, rules, options)).code).toBe(error)
    } else {
      const actual = transform(data, rules, options)
      expect(JSON.stringify(actual)).toBe(JSON.stringify(result))
      expect(actual === data).toBe(JSON.stringify(result) === before)
    }
    expect(JSON.stringify(data)).toBe(before)
  })
})

describe.each([
  ['frozen', (data, ...rest) => transform(deepFreeze(data), ...rest)],
  ['mutate', (data, rules, options) => transform(data, rules, { ...options, mutate: true })],
  [
    'a draft',
    (data, ...rest) => produce(deepFreeze(data), (draft) => void transform(draft, ...rest)),
  ],
  [
    'a changed draft',
    (data, ...rest) =>
      produce(
        Array.isArray(data) ? [] : {},
        (draft) => void transform(Object.assign(draft, data), ...rest),
      ),
  ],
])('edit, with %s', (_name, run) => {
  const keepsKind = ({ data, result = data }) =>
    typeof data === 'object' && data !== null && data.constructor === result?.constructor
  // Immer cannot write that key at the top of a draft.
  const isForDrafts = (example) =>
    keepsKind(example) && !Object.hasOwn(example.result ?? {}, '__proto__')

  test.each(cases.edit.filter(isForDrafts))('$rules', ({ rules, data, options, result, error }) => {
    const copy = JSON.parse(JSON.stringify(data))
    if (error) expect(thrown(() => run(copy, rules, options)).code).toBe(error)
    expect(JSON.stringify(error ? copy : run(copy, rules, options))).toBe(
      JSON.stringify(result ?? data),
    )
  })
})

describe('edit, with transformAsync', () => {
  test.each(cases.edit)('$rules', async ({ rules, data, options, result, error }) => {
    const outcome = await transformAsync(data, rules, options).then(JSON.stringify, (e) => e.code)
    expect(outcome).toBe(error ?? JSON.stringify(result))
  })
})

describe('invalid', () => {
  test.each(cases.invalid)('$pattern', ({ pattern, says }) => {
    const { left } = compile(pattern)
    expect(left).toBeInstanceOf(PatternError)
    expect(left).toMatchObject({ code: 'pattern', pattern })
    expect(left.message).toContain(says)
  })
})
