// Warnings about a key that is probably misspelt: the data lacks it, but has one a letter away.

import { firstCreatable } from '../language/compiler/action'
import { stepsOf, type CompiledPattern } from '../language/compiler/pattern'
import { nearest } from '../language/pattern/spelling'
import type { Survey } from './survey'
import { keysIn, namesIn } from './words'

/** Shorter keys are too often a letter apart on purpose, as `date` and `data` are. */
const SHORTEST_KEY = 5

/** `others` is the other rules of the list. They may show that two similar keys are both meant. */
export function keyWarnings(
  survey: Survey,
  matched: number,
  others: readonly CompiledPattern[],
): string[] {
  const { steps, action, pattern } = survey
  const created = action?.definition.creates ? firstCreatable(steps) : steps.length
  return steps.flatMap((step, at) => {
    const names = namesIn(step)
    // If the rule has matches, a single key that is not created was found, and needs no look.
    if (matched > 0 && at < created && names.length < 2) return []
    const suspects = names.filter(
      (name) =>
        !/\d/.test(name) &&
        name.length >= SHORTEST_KEY - 1 &&
        step.text.includes(name) &&
        !isQuotedIn(step.text, name),
    )
    if (suspects.length === 0) return []
    const keys = keysIn(survey.nodesBefore(at, []).map(({ value }) => value))
    return suspects.flatMap((name) => {
      const meant = keys.has(name) ? undefined : nearest(name, keys, 1)
      if (meant === undefined || !isLikelyTypo(name, meant) || names.includes(meant)) return []
      const isOnPurpose =
        others.some(({ source }) => wordsIn(source).includes(name)) ||
        [pattern, ...others].some((rule) => wordsIn(endOf(rule)).includes(meant))
      if (isOnPurpose) return []
      return at < created
        ? `There is no key "${name}" at this step. Did you mean "${meant}"?`
        : `The key "${name}" is created beside "${meant}". Did you mean "${meant}"? If not, quote it.`
    })
  })
}

/** In a key of four letters, only a swap of two counts, as in `nmae`. */
function isLikelyTypo(name: string, meant: string): boolean {
  const sorted = (word: string): string => [...word].sort().join('')
  return !/\d/.test(meant) && (name.length >= SHORTEST_KEY || sorted(name) === sorted(meant))
}

function isQuotedIn(text: string, name: string): boolean {
  return text.includes(`"${name}"`) || text.includes(`'${name}'`)
}

/** A rule's last step and its action, which name the keys that the rule is about. */
function endOf(rule: CompiledPattern): string {
  const { source } = rule
  const earlier = stepsOf(rule).slice(0, -1)
  return source.slice(earlier.reduce((at, { text }) => source.indexOf(text, at) + text.length, 0))
}

function wordsIn(text: string): string[] {
  return text.split(/[\s.,:()[\]{}"'!?]+/)
}
