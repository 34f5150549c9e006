// Phrases that describe data for a hint. They name keys and kinds, never a value.

import { describe } from '../data/describe'
import { isContainer, isPositional, kindOf } from '../data/kind'
import { keysOf, sizeOf } from '../data/read'
import { showKey } from '../errors'
import type { Selector } from '../language/pattern/syntax'
import type { SurveyedNode } from './survey'

const KEYS_LISTED = 8

export function childlessHint(text: string, nodes: readonly SurveyedNode[]): string | undefined {
  const values = nodes.map(({ value }) => value)
  const containers = values.filter(isContainer)
  if (containers.some((container) => sizeOf(container, kindOf(container)) > 0)) return undefined
  return containers.length > 0
    ? `${text} met only empty containers.`
    : `${text} met ${describe(values)}, which has no children.`
}

export function isList(value: unknown): value is object {
  return isPositional(kindOf(value))
}

export function keysIn(values: readonly unknown[]): Set<string> {
  const found = new Set<string>()
  let previous: readonly unknown[] = []
  for (const value of values) {
    const kind = kindOf(value)
    if (kind === 'leaf' || isPositional(kind)) continue
    const keys = keysOf(value as object, kind)
    // Rows mostly have the keys of the row before, and comparing is far quicker than adding.
    for (let at = 0; at < keys.length; at++)
      if (keys[at] !== previous[at]) found.add(showKey(keys[at]))
    previous = keys
  }
  return found
}

export function listed(keys: ReadonlySet<string>): string {
  const shown = [...keys].slice(0, KEYS_LISTED).map((key) => `"${key}"`)
  return shown.join(', ') + (keys.size > KEYS_LISTED ? ` and ${keys.size - KEYS_LISTED} more` : '')
}

export function namesIn(step: Selector<unknown>): string[] {
  const forms = step.kind === 'keys' && !step.negated ? step.forms : []
  return forms.flatMap((form) => (form.kind === 'name' ? form.name : []))
}
