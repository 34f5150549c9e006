import * as O from 'fp-ts/Option'
import { isValueTest, type Steps } from '../compiler/program'
import type { Test } from '../conditions/condition'
import { evaluate, isPass, targetOf } from '../conditions/evaluate'
import { bindOperand, type Params } from '../conditions/operands'
import { hasFields, isContainer, isPositional, kindOf, tagOf } from '../data/kind'
import { entriesOf, fieldOf, keysOf, sizeOf } from '../data/read'
import { showKey } from '../errors'
import { nearest } from '../pattern/spelling'
import type { Step } from '../pattern/syntax'

export interface Node {
  readonly key: unknown
  readonly value: unknown
  readonly isRoot: boolean
}

/** The step after which a pattern has no nodes left. */
export interface DeadEnd {
  readonly steps: readonly Step<Test>[]
  readonly at: number
  readonly params: Params | undefined
  /** The nodes that reached the step. */
  readonly nodes: readonly Node[]
  /** The nodes that another step would give in its place. */
  attempt(step: Steps[number]): readonly Node[]
  /** Whether the step has nodes but for `exclude`. */
  readonly isExcluded: boolean
}

type ConditionStep = Extract<Step<Test>, { groups: unknown }>

const KEYS_LISTED = 8

/** The likeliest reason. Like an error, it names keys and kinds but never a value. */
export function hintFor(deadEnd: DeadEnd): string {
  const step = deadEnd.steps[deadEnd.at]!
  if (deadEnd.isExcluded) return `The option "exclude" removes all that ${step.text} selects.`
  if (deadEnd.at === 0 && step.text === '$') {
    return 'A pattern starts at the root: drop the leading "$" of JSONPath.'
  }
  if ('groups' in step) return conditionHint(step, deadEnd)
  return childlessHint(step, deadEnd.nodes) ?? keyHint(step, deadEnd.nodes)
}

function childlessHint({ text }: Step<Test>, nodes: readonly Node[]): string | undefined {
  const values = nodes.map(({ value }) => value)
  const containers = values.filter(isContainer)
  if (containers.some((container) => sizeOf(container, kindOf(container)) > 0)) return undefined
  return containers.length > 0
    ? `${text} met only empty containers.`
    : `${text} met ${describe(values)}, which has no children.`
}

function keyHint(step: Step<Test>, nodes: readonly Node[]): string {
  const forms = step.kind === 'keys' && !step.negated ? step.forms : []
  const names = forms.flatMap((form) => (form.kind === 'name' ? form.name : []))
  const values = nodes.map(({ value }) => value)
  const keys = keysIn(values)
  const lists = values.filter(isList)
  const itemKeys = keysIn(lists.flatMap((list) => entriesOf(list).map(([, item]) => item)))
  const missing = (name: string): string => `There is no key "${name}" at this step.`
  for (const name of names) {
    const meant = nearest(name, keys)
    if (itemKeys.has(name))
      return `${missing(name)} The items of the array have it: write *.${step.text}.`
    if (meant !== undefined) return `${missing(name)} Did you mean "${meant}"?`
  }
  const problem = names.length === 1 ? missing(names[0]!) : `No key fits ${step.text}.`
  if (keys.size > 0) return `${problem} The keys are ${listed(keys)}.`
  const longest = lists.reduce((most, list) => Math.max(most, sizeOf(list, kindOf(list))), 0)
  return `${problem} It met ${describe(values)} of at most ${longest} items, whose keys are positions.`
}

function conditionHint(step: ConditionStep, deadEnd: DeadEnd): string {
  const { nodes, attempt } = deadEnd
  if (attempt(step).length > 0) return `${step.text} holds for the root, which is never a match.`
  const tests = step.groups.flat()
  const children = step.kind === 'children' ? attempt({ kind: 'star' }) : []
  const keyTest = tests.find(({ subject }) => subject === 'key')
  if (keyTest && step.kind === 'children' && nodes.every(({ value }) => isList(value))) {
    const { operand } = keyTest
    const field = operand.kind === 'value' ? operand.value : 'field'
    if (typeof field === 'string' && children.length > 0) {
      return (
        `"${keyTest.name}" is a key test, and the keys of array items are their indexes. ` +
        `To test a field of each item, write a field test such as ({"${field}.exists": true}).`
      )
    }
  }
  if (step.kind === 'children' && attempt({ ...step, kind: 'self' }).length > 0) {
    const fixed = `(?${step.text.slice(1, -1).trim()})`
    return `${step.text} looked at the children. To test the node itself, write ${fixed}.`
  }
  const testsLeaves = step.kind === 'self' || tests.every(isValueTest)
  const themselves = nodes.filter(({ value }) => step.kind === 'self' || !isContainer(value))
  const tested = testsLeaves ? [...children, ...themselves] : children
  if (tested.length === 0) return childlessHint(step, nodes) ?? `${step.text} met no children.`
  for (const test of tests) {
    const hint = testHint(test, tested, deadEnd.params)
    if (hint) return hint
  }
  return `No node passes ${step.text}; ${tested.length} were tested.`
}

function testHint(
  test: Test,
  nodes: readonly Node[],
  params: Params | undefined,
): string | undefined {
  const operand = bindOperand(test, params)
  const targets = nodes.map(({ key, value }) => targetOf(test, key, value))
  const results = nodes.map(({ key, value }) =>
    evaluate(test, key, value, operand, { pathTo: () => [key] }),
  )
  if (results.some((result) => isPass(test, result))) return undefined
  const values = nodes.map(({ value }) => value)
  if (test.field.length > 0 && targets.every((target) => target === undefined)) {
    return fieldHint(test, values)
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
function fieldHint({ name, field }: Test, values: readonly unknown[]): string | undefined {
  if (!values.some(isContainer))
    return `The field test "${name}" did not apply: it met ${describe(values)}.`
  let holders = values
  for (const part of field) {
    const keys = keysIn(holders)
    holders = holders.map((holder) => fieldOf(holder, part)).filter((value) => value !== undefined)
    if (holders.length > 0) continue
    const meant = keys.has(part) ? undefined : nearest(part, keys)
    return `No node has a field "${part}".${meant === undefined ? '' : ` Did you mean "${meant}"?`}`
  }
  return undefined
}

function isList(value: unknown): value is object {
  return isPositional(kindOf(value))
}

function keysIn(values: readonly unknown[]): Set<string> {
  const keyed = values.filter((value) => hasFields(value) || kindOf(value) === 'map') as object[]
  return new Set(keyed.flatMap((container) => keysOf(container, kindOf(container)).map(showKey)))
}

function listed(keys: ReadonlySet<string>): string {
  const shown = [...keys].slice(0, KEYS_LISTED).map((key) => `"${key}"`)
  return shown.join(', ') + (keys.size > KEYS_LISTED ? ` and ${keys.size - KEYS_LISTED} more` : '')
}

/** The kinds of some values: "a string or an array". */
function describe(values: readonly unknown[]): string {
  const kinds = values.map((value) => {
    if (value === null || value === undefined) return String(value)
    const tag = tagOf(value)
    const kind =
      typeof value !== 'object'
        ? typeof value
        : /^(Array|Object)$/.test(tag)
          ? tag.toLowerCase()
          : tag
    return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`
  })
  return [...new Set(kinds)].join(' or ')
}
