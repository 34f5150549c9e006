// The actions whose operands are paths inside the match.

import { isPositional } from '../data/kind'
import { kindWithin } from '../data/limits'
import { Opening, substitute } from '../data/substitute'
import { keyConflict } from '../errors'
import type { Subject } from './subject'

type Path = readonly unknown[]

export function move(node: Subject, from: Path, to: Path): void {
  const source = find(node, from)
  if (!source || isSamePath(from, to)) return
  source.remove()
  put(node, to, source.take())
}

export function copy(node: Subject, from: Path, to: Path): void {
  const source = find(node, from)
  if (!source || isSamePath(from, to)) return
  const clone = substitute(source.take(), node.settings, (container) => {
    const kind = kindWithin(node.settings, container)
    const isCloned = kind === 'object' || kind === 'array'
    return isCloned ? new Opening(container, { copies: true }) : container
  })
  put(node, to, clone)
}

function isSamePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((key, at) => `${key}` === `${b[at]}`)
}

/** The node at a path, if there is one. */
function find(node: Subject, path: Path): Subject | undefined {
  for (const key of path) {
    if (node.kind === 'leaf') return undefined
    node = node.child(key)
  }
  return node.isNew ? undefined : node
}

/** Sets the value at a path, and makes the objects on the way to it. */
function put(node: Subject, path: Path, value: unknown): void {
  for (const key of path) {
    if (node.isMissing) node.setValue({})
    const { kind } = node
    if (kind === 'leaf') node.fail('A key cannot be created in a leaf')
    node = node.child(key)
    if (node.isNew && isPositional(kind)) node.fail('The list has no such item')
  }
  if (node.value !== undefined && node.settings.onKeyConflict === 'error') {
    throw keyConflict(node.key, node.path)
  }
  node.setValue(value)
}
