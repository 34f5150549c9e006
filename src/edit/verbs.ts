// The edits that reach inside a node. Each is made of plain edits of its children.

import { boundIn } from '../compiler/predicates'
import { isNew } from '../data/changes'
import { isPositional, kindOf } from '../data/kind'
import { ABSENT, entriesOf, sizeOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import { kindWithin, tooDeep } from '../engine/limits'
import { Opening, substitute } from '../engine/substitute'
import type { Node } from './node'
import { keyConflict } from './siblings'

export function add(node: Node, item: unknown, position?: number): void {
  const { value, kind } = node
  if (value === undefined || value === null) return node.setValue([item])
  if (position === undefined ? !isPositional(kind) : kind !== 'array') {
    node.fail(position === undefined ? 'append needs an array or a Set' : 'insert needs an array')
  }
  if (kind === 'set' && (value as Set<unknown>).has(item)) return
  const added = node.childWith(boundIn(sizeOf(value as object, kind), position ?? Infinity), ABSENT)
  added.setValue(item)
  added.commit()
  node.close()
}

export function merge(node: Node, fields: object): void {
  if (node.value === undefined || node.value === null) node.setValue({})
  if (node.kind === 'leaf' || isPositional(node.kind)) node.fail('merge needs an object')
  recurse(mergeInto(node, fields))
  node.close()
}

function* mergeInto(node: Node, fields: object): Recursion<void> {
  const { maxDepth } = node.ledger.settings
  if (node.parent.depth >= maxDepth) throw tooDeep(maxDepth, node.path)
  for (const [key, value] of entriesOf(fields)) {
    const child = node.child(key)
    if (kindOf(value) === 'object') {
      if (child.kind !== 'object') child.setValue({})
      yield mergeInto(child, value as object)
    } else {
      child.setValue(value)
    }
    child.commit()
  }
}

export function transfer(
  node: Node,
  from: readonly unknown[],
  to: readonly unknown[],
  keepsSource: boolean,
): void {
  const isSame = from.length === to.length && from.every((key, at) => `${key}` === `${to[at]}`)
  const isInput = node.value === node.change.was
  const way = [node]
  for (const key of from) {
    const holder = way.at(-1)!
    if (holder.kind === 'leaf') break
    way.push(holder.child(key))
  }
  const source = way[from.length]
  const isFound = source !== undefined && !isNew(source.change) && !isSame
  if (isFound && !keepsSource) source.remove()
  leave(way)
  if (!isFound) return
  if (isInput) node.supply([], [source.value])
  place(node, to, keepsSource ? cloneOf(source.value, node) : source.value)
  // What a clone does not copy, such as a Map, is now in two places.
  if (keepsSource && node.change.edit) node.change.edit.lends = true
}

function place(node: Node, path: readonly unknown[], value: unknown): void {
  const way = [node]
  for (const key of path) {
    const holder = way.at(-1)!
    if (holder.value === undefined || holder.value === null) holder.setValue({})
    if (holder.kind === 'leaf') holder.fail('A key cannot be created in a leaf')
    const child = holder.child(key)
    if (isNew(child.change) && isPositional(holder.kind)) child.fail('The list has no such item')
    way.push(child)
  }
  const target = way.at(-1)!
  if (target.value !== undefined && node.ledger.settings.onKeyConflict === 'error') {
    throw keyConflict(target.change.key, target.path)
  }
  target.setValue(value)
  leave(way)
}

/** Goes back up a way of nodes, whose first is the match. */
function leave([match, ...below]: Node[]): void {
  for (const node of below.reverse()) node.commit()
  match!.close()
}

function cloneOf(value: unknown, { ledger }: Node): unknown {
  return substitute(value, ledger.settings, (container) => {
    const kind = kindWithin(ledger.settings, container)
    return kind === 'object' || kind === 'array'
      ? new Opening(container, { copies: true })
      : container
  })
}
