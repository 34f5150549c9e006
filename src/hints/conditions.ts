import { isValueTest } from '../language/compiler/program'
import type { Test } from '../language/conditions/condition'
import { isContainer } from '../data/kind'
import type { Step } from '../language/pattern/syntax'
import type { DeadEnd } from './dead-end'
import { misreadHint, testHint } from './tests'
import { childlessHint, isList } from './words'

type ConditionStep = Extract<Step<Test>, { groups: unknown }>

const NEEDS_ROOT = 'which is never a match unless the pattern starts with root().'

/** Why no node passed a condition. */
export function conditionHint(step: ConditionStep, deadEnd: DeadEnd): string {
  const { nodes, attempt } = deadEnd
  if (attempt(step).length > 0) return `${step.text} holds for the root, ${NEEDS_ROOT}`
  const tests = step.groups.flat()
  const children = step.kind === 'children' ? attempt({ kind: 'star' }) : []
  const testsLeaves = step.kind === 'self' || tests.every(isValueTest)
  const themselves = nodes.filter(({ value }) => step.kind === 'self' || !isContainer(value))
  const tested = testsLeaves ? [...children, ...themselves] : children
  const misread = tests.map((test) => misreadHint(test, tested, deadEnd)).find(Boolean)
  if (misread) return misread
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
  const passing = attempt({ ...step, kind: step.kind === 'self' ? 'children' : 'self' })
  const inside = step.text.slice(1, -1).trim()
  if (step.kind === 'children' && passing.length > 0) {
    const { steps, at } = deadEnd
    const needsRoot =
      at === steps.length - 1 && steps[0]!.kind !== 'root' && passing.every(({ isRoot }) => isRoot)
    const advice = `${step.text} looked at the children. To test the node itself, write (?${inside}).`
    return needsRoot ? `${advice} It holds for the root, ${NEEDS_ROOT}` : advice
  }
  if (passing.length > 0 && inside[0] !== '?') {
    return `Straight after *, ${step.text} tests what the star selected. For the level below, write *.*.${step.text}.`
  }
  if (tested.length === 0) return childlessHint(step.text, nodes) ?? `${step.text} met no children.`
  for (const test of tests) {
    const hint = testHint(test, tested, deadEnd)
    if (hint) return hint
  }
  return `No node passes ${step.text}; ${tested.length} were tested.`
}
