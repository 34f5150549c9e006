import { conditionHint } from './conditions'
import type { DeadEnd } from './dead-end'
import { keyHint } from './keys'

/**
 * The likeliest reason why a step selected nothing. Like an error, a hint names keys and kinds, but
 * never a value from the data.
 */
export function hintFor(deadEnd: DeadEnd): string {
  const step = deadEnd.steps[deadEnd.at]!
  if (deadEnd.isExcluded) return `The option "exclude" removes all that ${step.text} selects.`
  if (deadEnd.at === 0 && step.text === '$') {
    return 'A pattern starts at the root: drop the leading "$" of JSONPath.'
  }
  return 'groups' in step ? conditionHint(step, deadEnd) : keyHint(step, deadEnd)
}
