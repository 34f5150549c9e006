// Warnings about a rule that runs, but probably does not do what its author meant. Like an error, a
// warning names keys and kinds. The only values it quotes are those written in the rule.

import { partsOf } from '../language/operands/check'
import type { Groups, Test } from '../language/conditions/condition'
import { onlyKeyOf } from '../language/pattern/field-path'
import type { Operand } from '../language/pattern/syntax'
import { creationWarnings, pathWarnings } from './action-warnings'
import type { Survey } from './survey'
import { testWarnings } from './test-warnings'

/** Unquoted operands that look like JavaScript, such as `!done`, but are read as plain text. */
const CODE: readonly [looks: RegExp, advice: string][] = [
  [/^undefined$/, 'Use remove(), the condition exists, or a parameter'],
  [/^![\w.]+$/, 'To flip a boolean, write toggle()'],
  [/^[\w.]+(\+\+|\+=?[\w.]+)$/, 'To add to a number, write increment()'],
]

/** The warnings for one rule. A check reads the data only if the rule's text looks suspect. */
export function warningsFor(survey: Survey, matched: number): string[] {
  const { steps, action } = survey
  const tests = steps.flatMap((step) => ('groups' in step ? testsIn(step.groups) : []))
  const operands = [
    ...tests.flatMap(({ condition, operand }) => (condition.name === 'matches' ? [] : operand)),
    ...(action?.operands.filter((_, at) => !action.definition.takes[at]!.isPath) ?? []),
  ]
  const warnings = [
    ...steps.flatMap((_, at) => [...testWarnings(survey, at), ...stepWarnings(survey, at)]),
    ...operands.flatMap(partsOf).flatMap((operand) => operandWarnings(operand, survey)),
    ...pathWarnings(survey, matched),
    ...creationWarnings(survey, matched),
  ]
  return [...new Set(warnings)]
}

function testsIn(groups: Groups): Test[] {
  return groups.flat().flatMap((test) => [test, ...testsIn(test.quantifier?.groups ?? [])])
}

function operandWarnings(operand: Operand, { params }: Survey): string[] {
  if (operand.kind !== 'value' || typeof operand.value !== 'string') return []
  const { value: text, isQuoted } = operand
  if (isQuoted) {
    const advice = `"${text}" is plain text in its quotes. For the parameter, write ${text}.`
    return namesParameter(text, params) ? [advice] : []
  }
  return CODE.filter(([looks]) => looks.test(text)).map(
    ([, advice]) => `${text} is plain text here, not code. ${advice}; for the text, quote it.`,
  )
}

/**
 * Warns of the step `$id` where `$(id)` was probably meant. There is no warning if the step is
 * quoted or the data has the key `$id`, since the plain key is then meant.
 */
function stepWarnings(survey: Survey, at: number): string[] {
  const step = survey.steps[at]!
  const key = onlyKeyOf(step)
  if (key === undefined || !namesParameter(key, survey.params) || /["']/.test(step.text)) return []
  const existing = survey.nodesAfter([...survey.steps.slice(0, at), { ...step, creates: false }])
  const advice = `${key} is a plain key here. For the key that the parameter holds, write $(${key.slice(1)}).`
  return existing.length > 0 ? [] : [advice]
}

function namesParameter(text: string, params: object = {}): boolean {
  return text[0] === '$' && Object.hasOwn(params, text.slice(1))
}
