// Says why a step selected nothing.

import { describe } from '../data/describe'
import { isContainer, kindOf } from '../data/kind'
import { sizeOf } from '../data/read'
import { firstCreatable } from '../language/compiler/action'
import { isValueTest } from '../language/compiler/program'
import { isList, keysIn } from './containers'
import { withGuess } from './keys'
import type { Places } from './places'
import type { Survey } from './survey'
import { TestCheck } from './tests'

const KEYS_LISTED = 8
const NEEDS_ROOT = 'which is never a match unless the pattern starts with root().'

/** The hint for a step that no change to its text could make match. */
export function unreachableHint(survey: Survey, at: number): string | undefined {
  const { root, steps, exclusions } = survey
  if (!isContainer(root) && steps[0]!.kind !== 'root')
    return 'The data is not a container, so nothing in it can match.'
  const count = (excluded: typeof exclusions): number =>
    survey.nodesAfter(steps.slice(0, at + 1), excluded).length
  const isExcluded = exclusions.length > 0 && count([]) > count(exclusions)
  return isExcluded
    ? `The option "exclude" removes all that ${steps[at]!.text} selects.`
    : undefined
}

/** A condition that would select something one level higher or lower. */
export function levelHint(
  survey: Survey,
  at: number,
  places: Places,
): { text: string; isWarning: boolean } | undefined {
  const { steps } = survey
  const step = steps[at]!
  if (!('groups' in step)) return undefined
  const isSelective = !step.groups.some((tests) =>
    tests.every((test) => new TestCheck(test, [], survey).passesAnyContainer()),
  )
  if (survey.attempt(at, step).length > 0)
    return { text: `${step.text} holds for the root, ${NEEDS_ROOT}`, isWarning: isSelective }
  const inside = step.text.slice(1, -1).trim()
  if (!isSelective || inside[0] === '?') return undefined
  const passing = survey.attempt(at, { ...step, kind: step.kind === 'self' ? 'children' : 'self' })
  if (passing.length === 0) return undefined
  // If the tested nodes have the fields too, the level is right, and this sample just has no match.
  const isWarning =
    places.missing.length > 0 || survey.isMixed(at) || step.groups.flat().every(isValueTest)
  if (step.kind === 'self')
    return {
      text: `Straight after *, ${step.text} tests what the star selected. For the level below, write *.*.${step.text}.`,
      isWarning,
    }
  const needsRoot =
    at === steps.length - 1 && steps[0]!.kind !== 'root' && passing.every(({ parent }) => !parent)
  const text = `${step.text} looked at the children. To test the node itself, write (?${inside}).`
  return { text: needsRoot ? `${text} It holds for the root, ${NEEDS_ROOT}` : text, isWarning }
}

/** The hint for a step that just finds nothing. */
export function plainHint(survey: Survey, at: number, places: Places): string {
  const { steps, action } = survey
  const step = steps[at]!
  const values = survey.valuesBefore(at)
  if ('groups' in step) {
    const { length } = survey.testedAt(at, step.groups)
    if (length === 0) return childlessHint(step.text, values) ?? `${step.text} met no children.`
    const missing = places.missing.filter(
      ({ test }) => !test || !new TestCheck(test, [], survey).passesAnyContainer(),
    )
    const own = places.tests.filter(({ test }) => step.groups.flat().includes(test))
    const hints = [
      ...missing.map(withGuess),
      ...own.map(({ test, nodes }) => new TestCheck(test, nodes, survey).hint()),
    ]
    return hints.find(Boolean) || `No node passes ${step.text}; ${length} were tested.`
  }
  const couldCreate =
    action?.name === 'setValue' && at >= firstCreatable(steps) && !values.every(isList)
  const hint = childlessHint(step.text, values) ?? keysHint(step.text, values, places)
  return couldCreate ? `${hint} setValue never creates a key; set and upsert do.` : hint
}

function keysHint(text: string, values: readonly unknown[], places: Places): string {
  const missing = places.missing.map(withGuess)
  const guess = missing.find((sentence) => sentence.endsWith('?'))
  if (guess) return guess
  const problem = missing.length === 1 ? missing[0] : `No key fits ${text}.`
  const keys = [...keysIn(values)].map((key) => `"${key}"`)
  const more = keys.length > KEYS_LISTED ? ` and ${keys.length - KEYS_LISTED} more` : ''
  if (keys.length > 0)
    return `${problem} The keys are ${keys.slice(0, KEYS_LISTED).join(', ')}${more}.`
  const longest = values
    .filter(isList)
    .reduce((most, list) => Math.max(most, sizeOf(list, kindOf(list))), 0)
  return `${problem} It met ${describe(values)} of at most ${longest} items, whose keys are positions.`
}

function childlessHint(text: string, values: readonly unknown[]): string | undefined {
  const containers = values.filter(isContainer)
  if (containers.some((container) => sizeOf(container, kindOf(container)) > 0)) return undefined
  return containers.length > 0
    ? `${text} met only empty containers.`
    : `${text} met ${describe(values)}, which has no children.`
}
