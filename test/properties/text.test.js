import fc from 'fast-check'
import { compile, explain, select, selectMatches, toPattern } from 'immer-traversal'
import { expect, test } from 'vitest'
import cases from '../support/cases.json'
import { params, steps, textOf } from './arbitraries'
import { jsonData, runs } from './data'

const syntax = fc.constantFrom(
  ...'.()[]{}*\\"\'/!?:,$-01 \n\bab“',
  '**',
  'key',
  'value.',
  'remove()',
  '.setValue(',
  'root()',
  '$(',
  'field(',
  'sibling(',
  'value()',
  '.trim()',
  '.concat(',
  '.sortBy(',
  'some: {',
  '.move(',
  '.insert(',
  '\\u',
)
const anyText = fc.oneof(fc.string({ unit: syntax }), fc.string({ unit: 'binary' }))

test('toPattern selects exactly its path', () => {
  const path = fc.array(fc.oneof(anyText, fc.constant('__proto__'), fc.nat(3)), { minLength: 1 })
  const holder = (child, key) =>
    typeof key === 'number'
      ? Array(5).fill({}).with(key, child)
      : { [`${key}x`]: child, [key]: child }
  fc.assert(
    fc.property(path, (keys) => {
      const matches = selectMatches(keys.reduceRight(holder, 'leaf'), toPattern(keys))
      expect(matches.map(({ objectPath }) => objectPath)).toEqual([keys])
    }),
    runs,
  )
})

test('compile never throws, and an offset lies in the text', () => {
  const examples = [
    ...cases.select.flatMap((c) => c.pattern),
    ...cases.edit.flatMap((c) => c.rules),
  ]
  const valid = fc.oneof(fc.constantFrom(...examples), steps.map(textOf))
  const mutated = fc
    .tuple(valid, fc.nat(), fc.nat(3), fc.string({ unit: syntax, maxLength: 2 }))
    .map(([text, at, cut, insert]) =>
      [...text].toSpliced(at % (text.length + 1), cut, insert).join(''),
    )
  const shortcuts = fc.record({
    singleStar: fc.boolean(),
    doubleStar: fc.boolean(),
    braketScope: fc.boolean(),
  })
  fc.assert(
    fc.property(fc.oneof(anyText, mutated), shortcuts, (text, shortcuts) => {
      const { left, right } = compile(text, { shortcuts })
      if (left)
        return Number.isInteger(left.offset) && left.offset >= 0 && left.offset <= text.length
      return right.source === text
    }),
    runs,
  )
})

test('explain ends on the count that select gives, with a hint exactly when that is none', () => {
  fc.assert(
    fc.property(jsonData, steps.map(textOf), (data, pattern) => {
      const { steps, hint } = explain(data, pattern, { params })
      const { length } = select(data, pattern, { params })
      expect([steps.at(-1).matched, hint === undefined]).toEqual([length, length > 0])
    }),
    runs,
  )
})
