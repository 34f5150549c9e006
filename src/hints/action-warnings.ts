import { describe } from '../data/describe'
import { isContainer, kindOf } from '../data/kind'
import { ABSENT, childAt, keyFor } from '../data/read'
import { countsFromEnd } from '../language/actions/paths'
import type { Slot } from '../language/actions/slot'
import { firstCreatable } from '../language/compiler/action'
import { valueOf } from '../language/operands/check'
import { onlyKeyOf } from '../language/pattern/field-path'
import { nearest } from '../language/pattern/spelling'
import type { Action, Operand } from '../language/pattern/syntax'
import type { Survey } from './survey'
import { isList, keysIn } from './words'

const INDEX = /^(0|[1-9]\d*)$/

/**
 * Warns if no match has the action's source, or if an index in its destination would become the key
 * of a new object. The table of actions says which operands have these roles.
 */
export function pathWarnings(survey: Survey, matched: number): string[] {
  const { action, steps, params } = survey
  if (!action || matched === 0) return []
  const source = pathWithRole(action, 'source')
  const destination = pathWithRole(action, 'destination')
  if (source.length === 0 && destination.length === 0) return []
  const from = source.map((key) => valueOf(key, params))
  const to = destination.map((key) => valueOf(key, params))
  let matches = survey.nodesAfter(steps).map(({ value }) => ({ match: value, at: value }))
  for (const key of from) {
    const holders = matches.map(({ at }) => at)
    matches = matches.flatMap(({ match, at }) => childrenAt(at, key).map((at) => ({ match, at })))
    if (matches.length > 0) continue
    const meant = nearest(`${key}`, keysIn(holders))
    const guess = meant === undefined ? '' : ` Did you mean "${meant}"?`
    return [
      `${action.name} did nothing, since no match has the key "${key}" of its source.${guess}`,
    ]
  }
  // Only a written index counts: a parameter's number may well be an id.
  return to.flatMap((key, depth) => {
    const isMade = ({ match }: { match: unknown }): boolean =>
      to.slice(0, depth).reduce((value, step) => childrenAt(value, step)[0], match) == null
    const isIndex = destination[depth]!.kind === 'value' && /^-?\d+$/.test(`${key}`)
    return isIndex && matches.some(isMade) ? indexWarning(`${key}`) : []
  })
}

/** The keys and parameters of the action's path with this role. Empty if there is no such path. */
function pathWithRole({ definition, operands }: Action, role: Slot['role']): readonly Operand[] {
  const path = operands.find((_, index) => definition.takes[index]!.role === role)
  return path?.kind === 'list' ? path.items : []
}

/** Warns if a creating action made nothing, or made an object where an index suggests a list. */
export function creationWarnings(survey: Survey, matched: number): string[] {
  const { action, steps } = survey
  const from = firstCreatable(steps)
  if (!action?.definition.creates || from === steps.length) return []
  if (matched === 0) return passedOverWarnings(survey, from)
  return steps.flatMap((step, at) => {
    if (at <= from || !INDEX.test(onlyKeyOf(step) ?? '') || /["']/.test(step.text)) return []
    const isMade = survey.nodesAfter(steps.slice(0, at)).some(({ value }) => value == null)
    return isMade ? indexWarning(onlyKeyOf(step)!) : []
  })
}

function indexWarning(index: string): string {
  return `What is created is an object, so ${index} becomes its key "${index}" and no index. Make the list first, with default([]), append or insert.`
}

/**
 * Explains why a creating action made nothing, although some nodes reached the steps that create.
 * `from` is the index of the first of those steps.
 */
function passedOverWarnings(survey: Survey, from: number): string[] {
  const { action, steps, exclusions } = survey
  if (exclusions.length > 0 && survey.nodesAfter(steps, []).length > 0) return []
  for (let at = steps.length - 1; at >= from; at--) {
    const met = survey.nodesBefore(at).map(({ value }) => value)
    if (met.length === 0 || met.every((value) => value == null)) continue
    const advice = met.some(isList) ? ' A list gains no key; for its items, put * before it.' : ''
    return [
      `${action!.name} created nothing, since ${steps[at]!.text} met only ${describe(met)}.${advice}`,
    ]
  }
  return []
}

/** The child that a key of a path names, as a list of one or none. */
function childrenAt(value: unknown, key: unknown): unknown[] {
  if (!isContainer(value)) return []
  const kind = kindOf(value)
  const isFromEnd = Array.isArray(value) && countsFromEnd(key)
  const child = childAt(
    value,
    kind,
    keyFor(value, kind, isFromEnd ? value.length + Number(key) : key),
  )
  return child === ABSENT ? [] : [child]
}
