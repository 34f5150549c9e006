// The warnings and the hint for one rule. Like an error, they name keys and kinds. The only values
// that they quote are those written in the rule.

import { visible } from '../errors'
import { levelHint, plainHint, unreachableHint } from './dead-end'
import { doubtsAbout } from './doubts/table'
import { keyWarning } from './keys'
import { Places } from './places'
import type { Survey } from './survey'
import { TestCheck } from './tests'
import { callWarning, globWarning } from './values'

/** `deadEnd` is the index of the step at which the rule runs out of nodes, if it has no matches. */
export function findingsOn(
  survey: Survey,
  deadEnd = Infinity,
): { hint: string | undefined; warnings: string[] } {
  const { steps, call, pattern } = survey
  const doubts = doubtsAbout(pattern).filter(({ holdsIn }) => holdsIn?.(call) ?? true)
  const end = steps.at(-1)!.at + steps.at(-1)!.text.length
  const action = { at: end, text: pattern.source.slice(end) }
  let hint: string | undefined
  const warnings = [...steps, action].flatMap(({ at: start, text }, at) => {
    const doubted = doubts.flatMap(({ at: offset, problem }) =>
      offset >= start && offset < start + text.length ? problem : [],
    )
    if (at === deadEnd) hint = unreachableHint(survey, at) ?? doubted[0]
    // One mistake should give one warning. So a doubt stands alone, as the likely cause of the rest.
    if (doubted.length > 0 || hint !== undefined) return doubted
    const places = new Places(survey, at, deadEnd === Infinity)
    const level = at === deadEnd ? levelHint(survey, at, places) : undefined
    const found = level?.isWarning
      ? [level.text]
      : warningsOn(places, at, text + action.text, survey)
    if (at === deadEnd) hint = found[0] ?? level?.text ?? plainHint(survey, at, places)
    return found
  })
  return {
    hint: hint && visible(hint),
    warnings: [...new Set(warnings)].map((each) => visible(each)),
  }
}

function warningsOn(places: Places, at: number, context: string, survey: Survey): string[] {
  const ofKeys = places.missing.flatMap((missing) => keyWarning(missing, at, survey) ?? [])
  if (ofKeys.length > 0) return ofKeys
  const step = survey.steps[at]
  const isLoose = survey.isMixed(at) || (!!step && 'groups' in step && step.groups.length > 1)
  return [
    ...places.tests.map(({ test, nodes }) =>
      new TestCheck(test, nodes, survey).warning(isLoose, context),
    ),
    ...places.calls.map(({ call, inputs }) => callWarning(call, inputs, context)),
    ...places.globs.map(({ parts, values }) => globWarning(parts, values)),
  ].filter((warning) => warning !== undefined)
}
