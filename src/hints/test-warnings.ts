import * as O from 'fp-ts/Option'
import { describe } from '../data/describe'
import { isContainer, kindOf } from '../data/kind'
import { entriesOf, hasChild } from '../data/read'
import { isValueTest } from '../language/compiler/program'
import type { Test } from '../language/conditions/condition'
import { evaluate } from '../language/conditions/evaluate'
import { bindOperand } from '../language/conditions/operands'
import { reach, type Surroundings } from '../language/operands/reach'
import { nearest } from '../language/pattern/spelling'
import { readWarnings } from './read-warnings'
import type { Survey, SurveyedNode } from './survey'
import { keysIn } from './words'

/** The nodes that one step tests, and what is needed to run its tests on them again. */
interface Trial {
  readonly nodes: readonly SurveyedNode[]
  /** The step follows a `**`, so the nodes are of every kind and need not have the same fields. */
  readonly isMixed: boolean
  readonly params: Survey['params']
  readonly around: Surroundings
}

/** The warnings about the tests of the step at index `at`. */
export function testWarnings(survey: Survey, at: number): string[] {
  const { steps, params } = survey
  const step = steps[at]!
  if (!('groups' in step)) return []
  const tests = step.groups.flat()
  if (!tests.some(isSuspect)) return []
  const isMixed = steps.slice(Math.max(0, at - 2), at).some(({ kind }) => kind === 'skip')
  const children =
    step.kind === 'self' ? [] : survey.nodesAfter([...steps.slice(0, at), { kind: 'star' }])
  // After `**`, the leaves that are tested themselves are among the children already.
  const testsLeaves = tests.every(isValueTest) && steps[at - 1]?.kind !== 'skip'
  const own = step.kind === 'self' || testsLeaves ? survey.nodesBefore(at) : []
  const nodes = children.concat(
    own.filter(({ value }) => step.kind === 'self' || !isContainer(value)),
  )
  const trial = { nodes, isMixed, params, around: survey.around }
  return tests.flatMap((test) => warningsOn(test, trial))
}

/**
 * Whether the test is of a kind that we warn about: negated, computed, or named with `key` or
 * `value`.
 */
function isSuspect(test: Test): boolean {
  return (
    test.negated ||
    !!test.isComputed ||
    wordOf(test) !== undefined ||
    !!test.quantifier?.groups.flat().some(isSuspect)
  )
}

/** The word `key` or `value`, if the test starts with it and so tests the node, not a field. */
function wordOf({ name, field, quantifier }: Test): string | undefined {
  return field.length > 0 || quantifier ? undefined : /^!?\s*(key|value)(?=$|[.:])/.exec(name)?.[1]
}

function warningsOn(test: Test, trial: Trial): string[] {
  if (trial.nodes.length === 0 || !isSuspect(test)) return []
  const missing = readWarnings(test.operand, trial.nodes, trial.around)
  if (missing.length > 0) return missing
  if (!test.quantifier)
    return [fieldWarning(test, trial) ?? negationWarning(test, trial) ?? []].flat()
  const nodes = targetsOf(test, trial)
    .filter(isContainer)
    .flatMap((list) => entriesOf(list).map(([key, value]) => ({ key, value, isRoot: false })))
  return test.quantifier.groups.flat().flatMap((inner) => warningsOn(inner, { ...trial, nodes }))
}

/**
 * Warns when a test such as `value: 1` was probably meant for a field named `value`. That is likely
 * if the test holds for that field in some node. It is also likely if at least half the nodes have
 * the field, unless they come from a `**`.
 */
function fieldWarning(test: Test, trial: Trial): string | undefined {
  const word = wordOf(test)
  if (word === undefined) return undefined
  const { nodes, isMixed } = trial
  const holders = nodes.filter(
    ({ value }) => isContainer(value) && hasChild(value, kindOf(value), word),
  )
  const onField = judgeOf({ ...test, subject: 'value', field: [word] }, trial)
  const isLikely =
    (!isMixed && holders.length * 2 >= nodes.length) ||
    holders.some((node) => O.toUndefined(onField(node)))
  const meant = test.name.replace(word, `[${word}]`).replace(']:', '].')
  return isLikely
    ? `"${test.name}" tests each node's own ${word}, but the nodes have a field "${word}". For that field, write "${meant}".`
    : undefined
}

/** Warns when a negated test passed every node only because it could not apply, or has a typo. */
function negationWarning(test: Test, trial: Trial): string | undefined {
  if (!test.negated) return undefined
  const judge = judgeOf(test, trial)
  const passed = `"${test.name}" passed every node`
  if (trial.nodes.every((node) => O.isNone(judge(node)))) {
    if (test.isComputed)
      return `${passed}, since it applied to none. Its operand may be missing, or of the wrong kind.`
    const targets = targetsOf(test, trial)
    const isList = test.condition.name === 'includes' && targets.some(Array.isArray)
    const advice = isList ? ' For a list, write arrayIncludes.' : ''
    return `${passed}, since its condition applied to none: it met ${describe(targets)}.${advice}`
  }
  // A field that no node has may just be optional. So warn only if a key is spelt nearly like it.
  const [field] = test.field
  if (typeof field !== 'string' || test.condition.name === 'exists' || trial.isMixed)
    return undefined
  const keys = keysIn(trial.nodes.map(({ value }) => value))
  const meant = keys.has(field) || field.length < 4 ? undefined : nearest(field, keys, 1)
  return meant && `${passed}, since none has a field "${field}". Did you mean "${meant}"?`
}

function judgeOf(test: Test, { params, around }: Trial): (node: SurveyedNode) => O.Option<boolean> {
  const operand = bindOperand(test, params)
  return ({ key, value }) => evaluate(test, key, value, operand, around)
}

function targetsOf({ subject, field }: Test, { nodes, around }: Trial): unknown[] {
  return nodes.flatMap((node) => reach(node[subject], field, around))
}
