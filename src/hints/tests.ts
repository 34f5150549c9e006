import * as O from 'fp-ts/Option'
import { describe } from '../data/describe'
import { isContainer } from '../data/kind'
import { showKey } from '../errors'
import type { Test } from '../language/conditions/condition'
import { evaluate, isPass } from '../language/conditions/evaluate'
import { bindOperand } from '../language/conditions/operands'
import { reach, type Surroundings } from '../language/operands/reach'
import { nearest } from '../language/pattern/spelling'
import type { FieldPart } from '../language/pattern/syntax'
import type { DeadEnd } from './dead-end'
import { readWarnings } from './read-warnings'
import type { SurveyedNode } from './survey'
import { keysIn } from './words'

/** What other query languages call our conditions. */
const FOREIGN_NAMES = {
  '">"': 'gt',
  '">="': 'gte ge',
  '"<"': 'lt',
  '"<="': 'lte le',
  equalWith: 'eq equal equals is = == ===',
  notEqual: 'ne neq not != !==',
  oneOf: 'in anyOf',
  '!oneOf': 'nin notIn',
  'includes, or arrayIncludes for an array': 'contains has',
  matches: 'regex match like',
  length: 'size',
  some: 'any elemMatch',
  every: 'all',
}

function ourNameFor(word: string): string | undefined {
  const bare = word.replace(/^\$/, '')
  return Object.entries(FOREIGN_NAMES).find(([, theirs]) => theirs.split(' ').includes(bare))?.[0]
}

/** The hint for a test that compiles, but probably does not say what its author meant. */
export function misreadHint(
  test: Test,
  nodes: readonly SurveyedNode[],
  { around }: DeadEnd,
): string | undefined {
  const { name, field, operand } = test
  const values = nodes.map(({ value }) => value)
  if (
    operand.kind === 'value' &&
    typeof operand.value === 'string' &&
    operand.value.startsWith('@.')
  ) {
    return `${operand.value} is plain text here. For another field of the node, write field(${operand.value.slice(2)}).`
  }
  const bare = name.replace(/^!\s*/, '')
  const [word] = /^(key|value)(?=$|[.:])/.exec(bare) ?? []
  if (word && field.length === 0 && keysIn(values).has(word)) {
    const fixed = `value.${word}.${test.condition.name}`
    return `"${name}" tests the node's own ${word}. For its field "${word}", write "${fixed}".`
  }
  const last = field.at(-1)
  const meant = typeof last === 'string' && bare.endsWith(last) && ourNameFor(last)
  const holders = values.flatMap((value) => reach(value, field.slice(0, -1), around))
  return meant && !keysIn(holders).has(last)
    ? `"${last}" is not a condition, so it was read as a field. Write ${meant}.`
    : undefined
}

function fieldsOf(holders: readonly unknown[], part: FieldPart, around: Surroundings): unknown[] {
  return holders
    .flatMap((holder) => reach(holder, [part], around))
    .filter((value) => value !== undefined)
}

/** Why no node passed this test, or `undefined` if we find no particular reason. */
export function testHint(
  test: Test,
  nodes: readonly SurveyedNode[],
  { params, around }: DeadEnd,
): string | undefined {
  if (test.isComputed) return readWarnings(test.operand, nodes, around)[0]
  if (test.quantifier) return undefined
  const operand = bindOperand(test, params)
  const targets = nodes.flatMap((node) => reach(node[test.subject], test.field, around))
  const results = nodes.map(({ key, value }) => evaluate(test, key, value, operand, around))
  if (results.some((result) => isPass(test, result))) return undefined
  const values = nodes.map(({ value }) => value)
  if (test.field.length > 0 && targets.every((target) => target === undefined)) {
    return fieldHint(test, values, around)
  }
  const present = targets.filter((target) => target !== undefined)
  const met = describe(present.length > 0 ? present : targets)
  if (results.every(O.isNone)) {
    return `The condition "${test.condition.name}" did not apply: "${test.name}" met ${met}.`
  }
  if (test.builtin?.compares !== 'operand') return undefined
  const meant =
    test.subject === 'key' && typeof operand === 'string' && nearest(operand, targets.map(showKey))
  if (meant && meant !== operand) return `No key passes "${test.name}". Did you mean "${meant}"?`
  return targets.some((target) => typeof target === typeof operand)
    ? undefined
    : `"${test.name}" compared ${describe([operand])} with ${met}, and they are never equal.`
}

/** Follows the field path to the part that no node has. */
function fieldHint(
  { name, field }: Test,
  values: readonly unknown[],
  around: Surroundings,
): string | undefined {
  if (!values.some(isContainer))
    return `The field test "${name}" did not apply: it met ${describe(values)}.`
  let holders = values
  for (const part of field) {
    const keys = keysIn(holders)
    holders = fieldsOf(holders, part, around)
    if (holders.length > 0) continue
    if (typeof part !== 'string') return `The field path "${name}" reaches nothing.`
    const meant = keys.has(part) ? undefined : nearest(part, keys)
    return `No node has a field "${part}".${meant === undefined ? '' : ` Did you mean "${meant}"?`}`
  }
  return undefined
}
