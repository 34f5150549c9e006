// Phrases that describe data for a hint. They name keys and kinds, never a value.

import { hasFields, isContainer, isPositional, kindOf, tagOf } from '../data/kind'
import { keysOf, sizeOf } from '../data/read'
import { showKey } from '../errors'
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
  const keyed = values.filter((value) => hasFields(value) || kindOf(value) === 'map') as object[]
  return new Set(keyed.flatMap((container) => keysOf(container, kindOf(container)).map(showKey)))
}

export function listed(keys: ReadonlySet<string>): string {
  const shown = [...keys].slice(0, KEYS_LISTED).map((key) => `"${key}"`)
  return shown.join(', ') + (keys.size > KEYS_LISTED ? ` and ${keys.size - KEYS_LISTED} more` : '')
}

/** The kinds of some values: "a string or an array". */
export function describe(values: readonly unknown[]): string {
  const kinds = values.map((value) => {
    if (value === null || value === undefined) return String(value)
    const tag = tagOf(value)
    const kind =
      typeof value !== 'object'
        ? typeof value
        : /^(Array|Object)$/.test(tag)
          ? tag.toLowerCase()
          : tag
    return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`
  })
  return [...new Set(kinds)].join(' or ')
}
