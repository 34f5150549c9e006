// The actions whose operands are paths inside the match.

import { isPositional } from '../../data/kind'
import { kindWithin } from '../../data/limits'
import { valuesOf } from '../../data/read'
import { Opening, substitute } from '../../data/substitute'
import { keyConflict } from '../../errors'
import type { Subject } from './subject'

type Path = readonly unknown[]

const INDEX = /^(0|-?[1-9]\d*)$/

export function move(node: Subject, from: Path, to: Path): void {
  const source = find(node, from)
  // A move that ends where it begins keeps the data's identity.
  if (!source || source === find(node, to.map(String))) return
  source.remove()
  const value = source.valueForReuse()
  // The destination is read after the removal, which may have shifted the items of an array.
  node.applyEdits()
  put(node, to, value)
}

export function copy(node: Subject, from: Path, to: Path): void {
  const source = find(node, from)
  // Copying a node to its own path does nothing, except in an array, where it adds an item.
  if (!source || (source === find(node, to) && find(node, to.slice(0, -1))!.kind !== 'array'))
    return
  const look = (container: object): unknown => {
    const kind = kindWithin(node.settings, container)
    const isCloned = kind === 'object' || kind === 'array'
    return isCloned ? new Opening(container, { copies: true }) : container
  }
  const count = (values: number): void => node.countCopied(values)
  put(node, to, substitute(source.valueForReuse(true), node.settings, look, { count }))
}

export function unwrap(node: Subject, path: Path = []): void {
  node.requireItem('unwrap')
  const list = find(node, path)
  if (!list || list.isMissing) return
  if (list.kind !== 'array') list.fail('unwrap needs an array')
  node.replaceWith(valuesOf(list.valueForReuse() as object, 'array'))
}

/** The node at a path, if there is one. */
function find(node: Subject, path: Path): Subject | undefined {
  for (const key of path) {
    if (node.kind === 'leaf') return undefined
    node = childOf(node, key)
  }
  return node.isNew && path.length > 0 ? undefined : node
}

/**
 * Whether the key is a negative index that was written in the path, and so counts from the end.
 * Written keys are strings. The number -1 from a parameter does not count from the end, because it
 * is what `indexOf` returns when it finds nothing.
 */
export function countsFromEnd(key: unknown): boolean {
  return typeof key === 'string' && key[0] === '-' && INDEX.test(key)
}

function childOf(node: Subject, key: unknown): Subject {
  const isFromEnd = node.kind === 'array' && countsFromEnd(key)
  return node.child(isFromEnd ? node.size + Number(key) : key)
}

/**
 * Puts the value at a path, and creates the missing objects on the way. At an index of an array the
 * value is inserted, unless it fills an `undefined` item or `onKeyConflict` says to overwrite.
 */
function put(node: Subject, path: Path, value: unknown): void {
  const overwrites = node.settings.onKeyConflict === 'overwrite'
  for (const [at, key] of path.entries()) {
    if (node.isMissing) node.setValue({})
    const { kind } = node
    if (kind === 'leaf') node.fail('A key cannot be created in a leaf')
    const isIndex = kind === 'array' && at === path.length - 1 && INDEX.test(`${key}`)
    const child = childOf(node, isIndex ? `${key}` : key)
    const isFree = child.isMissing && child.value === undefined
    if (isIndex && (child.isNew || !(overwrites || (isFree && Number(key) >= 0)))) {
      const position = Number(key) < 0 ? node.size + 1 + Number(key) : Number(key)
      if (position >= 0 && position <= node.size) return node.insert(position, value)
    }
    if (child.isNew && isPositional(kind)) child.fail('The list has no such item')
    if (at === path.length - 1 && !isFree && !overwrites) throw keyConflict(child.key, child.path)
    node = child
  }
  node.setValue(value)
}
