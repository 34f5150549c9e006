// Warnings about a rule that runs, but probably does not do what its author meant. Like an error, a
// warning names keys and kinds. The only values it quotes are those written in the rule.

import type { CompiledPattern } from '../language/compiler/pattern'
import type { Groups, Test } from '../language/conditions/condition'
import { onlyKeyOf } from '../language/pattern/field-path'
import type { Operand } from '../language/pattern/syntax'
import { partsOf } from '../language/pattern/varies'
import { creationWarnings, pathWarnings } from './action-warnings'
import { keyWarnings } from './key-warnings'
import { actionReadWarnings, itemPathWarnings } from './read-warnings'
import type { Survey } from './survey'
import { testWarnings } from './test-warnings'

/** Unquoted operands that look like JavaScript, such as `!done`, but are read as plain text. */
const CODE: readonly [looks: RegExp, advice: string][] = [
  [/^undefined$/, 'Use remove(), the condition exists, or a parameter'],
  [/^![\w.]+$/, 'To flip a boolean, write toggle()'],
  [/^[\w.]+(\+\+|\+=?[\w.]+)$/, 'To add to a number, write increment()'],
  [/^[\w.]+\*[\w.]+$/, 'To multiply, write sibling(a).times(sibling(b)) or value().times(2)'],
  [/^\.\.\.\$?[\w.]+$/, 'To add several items to a list, write concat($items)'],
]

/** The warnings for one rule. A check reads the data only if the rule's text looks suspect. */
export function warningsFor(
  survey: Survey,
  matched: number,
  others: readonly CompiledPattern[] = [],
): string[] {
  const { steps, action } = survey
  const tests = steps.flatMap((step) => ('groups' in step ? testsIn(step.groups) : []))
  const operands = [
    ...tests.flatMap(({ condition, operand }) => (condition.name === 'matches' ? [] : operand)),
    ...(action?.operands.filter((_, at) => !action.definition.takes[at]!.isPath) ?? []),
  ]
  const warnings = [
    ...steps.flatMap((_, at) => [...testWarnings(survey, at), ...stepWarnings(survey, at)]),
    ...operands.flatMap(partsOf).flatMap((operand) => operandWarnings(operand, survey)),
    ...newKeyWarnings(survey),
    ...keyWarnings(survey, matched, others),
    ...actionReadWarnings(survey, matched),
    ...itemPathWarnings(survey, matched),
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
    if (namesParameter(text, params)) {
      return [`"${text}" is plain text in its quotes. For the parameter, write ${text}.`]
    }
    const inside = Array.from(
      text.matchAll(/\$\{?([\p{L}_][\p{L}\p{N}_]*)/gu),
      ([, name]) => `$${name}`,
    )
    const name = inside.find((each) => namesParameter(each, params))
    return name
      ? [`${name} is plain text inside quotes. To put the parameter in, write "…".concat(${name}).`]
      : []
  }
  return CODE.filter(([looks]) => looks.test(text)).map(
    ([, advice]) => `${text} is plain text here, not code. ${advice}; for the text, quote it.`,
  )
}

/**
 * Other tools let `*` or `$1` in a new key stand for a part of the old one. Here they are plain
 * text.
 */
function newKeyWarnings({ action }: Survey): string[] {
  const [key] = action?.name === 'setKey' ? action.operands : []
  if (key?.kind !== 'value' || typeof key.value !== 'string') return []
  const isAttempt = key.isQuoted ? /\$[\d&]/.test(key.value) : /\*|\$[\d&]/.test(key.value)
  return isAttempt
    ? [
        `${key.value} is plain text in setKey. To build on the old key, write setKey(key().replace(/^old_(.*)/, "$1")).`,
      ]
    : []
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
