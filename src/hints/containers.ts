// Questions about the containers that a step has met.

import { isContainer, isObjectLike, isPositional, kindOf, type Fields } from '../data/kind'
import { ABSENT, childAt, entriesOf, hasChild, keyFor, keysOf, valuesOf } from '../data/read'
import { showKey } from '../errors'
import { countsFromEnd } from '../language/actions/paths'
import { sortKeys } from '../language/functions/lists'
import type { DataNode } from '../language/operands/at-node'

export function isList(value: unknown): value is object {
  return isPositional(kindOf(value))
}

/** A container whose keys are names, and not positions. */
export function isKeyed(value: unknown): value is object {
  return isContainer(value) && !isList(value)
}

/** An empty cell, which says nothing about the shape of the data. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === ''
}

export function childrenOf(value: unknown): unknown[] {
  return isContainer(value) ? valuesOf(value, kindOf(value)) : []
}

export function nodesIn(parent: unknown): DataNode[] {
  return isContainer(parent)
    ? entriesOf(parent).map(([key, value]) => ({ key, value, parent }))
    : []
}

export function parentsOf(nodes: readonly DataNode[]): unknown[] {
  return [...new Set(nodes.map(({ parent }) => parent))]
}

export function hasKey(value: unknown, key: string): boolean {
  const kind = kindOf(value)
  return kind === 'object'
    ? hasChild(value as object, kind, key)
    : childrenAt(value, key).length > 0
}

/** The child that a key of a path names, as a list of one or none. */
export function childrenAt(value: unknown, key: unknown): unknown[] {
  if (!isContainer(value)) return []
  const kind = kindOf(value)
  const name = Array.isArray(value) && countsFromEnd(key) ? value.length + Number(key) : key
  const child = childAt(value, kind, keyFor(value, kind, name))
  return child === ABSENT ? [] : [child]
}

/** Whether the value is a table of records, such as `byId`: its children are alike, and have the key. */
export function isTable(value: unknown, key: string): boolean {
  const records = childrenOf(value)
  if (records.length < 2 || !records.every((each) => isKeyed(each) && hasKey(each, key)))
    return false
  // Records are alike if each has two thirds of all their keys.
  const { size } = keysIn(records)
  return records.every((each) => childrenOf(each).length >= (size * 2) / 3)
}

/** A text that is the same for equal objects, or the object itself if it is no tree of JSON values. */
export function contentOf(object: object): unknown {
  const seen = new Set<unknown>()
  const inKeyOrder = (_key: string, value: unknown): unknown => {
    if (!isObjectLike(value)) return value
    if (seen.has(value) || !/^(object|array)$/.test(kindOf(value))) throw new TypeError('No tree')
    seen.add(value)
    return Array.isArray(value) ? value : sortKeys(value as Fields)
  }
  try {
    return JSON.stringify(object, inKeyOrder)
  } catch {
    return object
  }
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
