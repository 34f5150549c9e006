// Judges a key that is missing. That alone is no warning, since fields are often optional. It is one
// if we can name a small change that would find the key.

import { describe } from '../data/describe'
import { isContainer } from '../data/kind'
import { visible } from '../errors'
import { stepsOf, type CompiledPattern } from '../language/compiler/pattern'
import { defaultConditions } from '../language/conditions/defaults'
import { adviceForOperator } from '../language/conditions/other-names'
import { quoteKey } from '../language/pattern/mends'
import { mentions, nearest, twinsAmong, type Twin } from '../language/pattern/spelling'
import {
  childrenAt,
  childrenOf,
  hasKey,
  isBlank,
  isKeyed,
  isList,
  isTable,
  keysIn,
} from './containers'
import { hasParameter, isUnusedParameter } from './doubts/call'
import type { MissingKey } from './places'
import type { Survey } from './survey'

/** A missing key, with the index of its step and the keys that its place does have. */
type Case = MissingKey & { at: number; keys: ReadonlySet<string>; survey: Survey }
type Mend = string | false | undefined

const INDEX = /^-?\d+$/

export function keyWarning(missing: MissingKey, at: number, survey: Survey): string | undefined {
  const found = { ...missing, at, keys: keysIn(missing.values), survey }
  const mend =
    otherSyntax(found) ||
    otherLevel(found) ||
    punctuation(found) ||
    nearTwin(found) ||
    condition(found) ||
    deadPath(found)
  if (mend) return `${found.absence(`"${found.key}"`)} ${mend}`
  return isUseless(found) ? withGuess(missing) : undefined
}

/** Says that the key is missing, and guesses more freely than a warning may. */
export function withGuess({ key, values, absence }: MissingKey): string {
  const meant = nearest(key, keysIn(values))
  return absence(`"${key}"`) + (meant === undefined ? '' : ` Did you mean "${meant}"?`)
}

function otherSyntax({ key, at, role, isQuoted, values, survey: { call, steps } }: Case): Mend {
  if (isQuoted || (role === 'created' && at === steps.length)) return false
  if (key === '$' && at === 0) return 'A pattern starts at the root: drop the "$" of JSONPath.'
  if (/^(-?\d*\s*:\s*){2}-?\d*$/.test(key) && values.some(isList))
    return 'A slice has no step. List the indexes, or test the key with a custom condition.'
  const name = key.replace(/^[$:]|^\{|\}$/g, '')
  const isParameter = name === key ? isUnusedParameter(call, name) : hasParameter(call, name)
  return isParameter && `For the key that the parameter holds, write $(${name}).`
}

function otherLevel(found: Case): Mend {
  const { key, elsewhere, role, test, values, at, survey } = found
  const hasIt = (value: unknown): boolean => hasKey(value, key)
  if (INDEX.test(key)) return false
  if (elsewhere?.holders().some(hasIt) && !coversOtherShape(found)) return elsewhere.mend
  if (!values.some((each) => (isList(each) ? childrenOf(each).some(hasIt) : isTable(each, key))))
    return false
  if (test?.subject === 'key')
    return `This is a key test. For a field of each item, write a field test such as ({"${key}.exists": true}).`
  const step = /selected|kept|created/.test(role) && survey.steps[at]
  return `The items have it, so a * is missing${step ? `: write *.${step.text} in place of ${step.text}` : ''}.`
}

/** A key such as `No. of items` has been read as several steps, or several keys as one. */
function punctuation({ key, keys, role, isQuoted, values, survey: { pattern } }: Case): Mend {
  const [first] = key.split(/[?/:]/)
  if (!isQuoted && values.some((value) => childrenAt(value, first).some(isKeyed)))
    return `To go into "${first}", put only a dot after it.`
  if (role === 'created' && !pattern.source.includes(`.${key}`)) return false
  for (const whole of keys) {
    const isCut = whole.startsWith(key) && /^\s*[.[(]/.test(whole.slice(key.length))
    if (isCut && pattern.source.includes(whole))
      return pattern.source.includes(`"${whole}`)
        ? `For the one key, write '["${whole}"]'.`
        : `${quoteKey(whole)}.`
  }
  const words = key.split(/\s+/)
  return (
    words.length > 1 &&
    words.every((word) => keys.has(word)) &&
    `For several keys, write (${words}).`
  )
}

function nearTwin(found: Case): Mend {
  const twin = twinsAmong(found.keys)(found.key)
  if (!twin || isOnPurpose(found, twin)) return false
  // Two normal forms of a word look the same, unless their letters are shown as escapes.
  const meant = twin.difference === 'hidden' ? visible(twin.word, /[^ -~]/gu) : twin.word
  return found.role === 'created'
    ? `"${found.key}" is created beside "${meant}". Did you mean "${meant}"? If not, quote it.`
    : `Did you mean "${meant}"?`
}

/** Whether the rules show that their author knows the key from its twin. */
function isOnPurpose({ key, role, isQuoted, at, survey }: Case, twin: Twin): boolean {
  const { pattern, steps, others } = survey
  // In a test or a list of keys to keep, a slip may delete data. There, only the step itself can spare it.
  const isHarmless = role === 'selected' || role === 'created'
  const texts = [steps[at]?.text ?? '', ...(isHarmless ? others.map(endOf) : [])]
  if (role === 'created' || (isHarmless && at === steps.length - 1)) texts.push(endOf(pattern))
  // In `sibling(colour).orElse(sibling(color))`, both spellings are read.
  if (role === 'optional')
    texts.push(...(pattern.source.match(/(field|sibling|root)\([^)]*/g) ?? []))
  if (texts.some((text) => mentions(text, twin.word))) return true
  // A file of rules often has one wrong capital throughout, so that is spared only if a rule makes the key.
  const isRepeated = others.some(
    (rule) =>
      mentions(rule.source, key) &&
      (twin.difference === 'typo' ? role !== 'kept' : stepsOf(rule).at(-1)!.creates),
  )
  // People quote a key with a space in any case, so those quotes say nothing.
  return twin.difference !== 'hidden' && (isRepeated || (!!isQuoted && !key.includes(' ')))
}

/** The last field of a test is nearly one of our conditions, or is another language's operator. */
function condition({ key, test, values }: Case): Mend {
  if (!test?.name.endsWith(`.${key}`)) return false
  const twin = twinsAmong(defaultConditions.map(({ name }) => name))(key)
  const advice = twin ? `Write ${twin.word}` : !values.some(isKeyed) && adviceForOperator(key)
  return advice && `It is not a condition, so it was read as a field. ${advice}.`
}

/** The path runs into values that cannot have the key, or has an index where no list is. */
function deadPath(found: Case): Mend {
  const { role, values, at, test, key, isQuoted, survey } = found
  const met = values.filter((value) => !isBlank(value))
  const step = survey.steps[at]
  if (role !== 'created') {
    const meetsAnything = survey.isMixed(at) && (!test || test.field[0] === key)
    if (met.length === 0 || met.some(isContainer) || meetsAnything || coversOtherShape(found))
      return false
    return `${test ? 'The test did not apply: it' : 'It'} met ${describe(met)}, which has no children.`
  }
  const isInPath = step ? !isQuoted && survey.steps[at - 1]?.creates : hasPaths(survey)
  if (INDEX.test(key) && isInPath && values.some((value) => value == null))
    return `What is created is an object, so ${key} becomes its key "${key}" and no index. Make the list first, with default([]), append or insert.`
  if (!step || met.length === 0 || values.some((value) => value == null || isKeyed(value)))
    return false
  const advice = met.some(isList) ? ' A list gains no key; for its items, put * before it.' : ''
  return `${survey.action!.name} created nothing, since it met only ${describe(met)}.${advice}`
}

/** The rule cannot do its work at any match, since it needs the key and has no fallback. */
function isUseless({ role, key, values, survey }: Case): boolean {
  if (role !== 'needed' || values.every((value) => value == null)) return false
  // An index may be missing only in this sample. So may a key that another rule removes if it is blank.
  if (/^\d+$/.test(key) && !hasPaths(survey)) return false
  return !survey.others.some(
    ({ source }) => /\}\).*\.remove\(/.test(source) && mentions(source, key),
  )
}

/** Whether the action's operands are paths, as those of `move` are. */
function hasPaths({ action }: Survey): boolean {
  return !!action?.definition.takes[0]?.role
}

/** A list such as `['password', '*.password']` is meant for data of several shapes. */
function coversOtherShape({ key, role, survey }: Case): boolean {
  return role === 'selected' && survey.others.some((rule) => mentions(endOf(rule), key))
}

/** A rule's last step and its action, which name the keys that the rule is about. */
function endOf(rule: CompiledPattern): string {
  return rule.source.slice(stepsOf(rule).at(-1)!.at)
}
