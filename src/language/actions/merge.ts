import { isPositional, kindOf } from '../../data/kind'
import { tooDeep } from '../../data/limits'
import { entriesOf, type Entry } from '../../data/read'
import { recurse, type Recursion } from '../../data/recursion'
import type { Subject } from './subject'

export function merge(node: Subject, fields: object): void {
  if (node.isMissing) node.setValue({})
  if (!takesKeys(node)) node.fail('merge needs an object')
  recurse(mergeInto(node, fields, false))
}

export function assign(node: Subject, fields: object): void {
  if (node.isMissing) return
  if (!takesKeys(node)) node.fail('assign needs an object')
  for (const [key, value] of countedEntries(node, fields)) node.child(key).setValue(value)
}

/** JSON Merge Patch (RFC 7396). A member of the patch that is `undefined` is ignored. */
export function mergePatch(node: Subject, patch: unknown): void {
  if (patch === undefined) return
  if (kindOf(patch) !== 'object') return node.setValue(patch)
  if (!takesKeys(node)) node.setValue({})
  recurse(mergeInto(node, patch as object, true))
}

function countedEntries(node: Subject, fields: object): Entry[] {
  const entries = entriesOf(fields)
  node.countCopied(entries.length)
  return entries
}

function takesKeys({ kind }: Subject): boolean {
  return kind !== 'leaf' && !isPositional(kind)
}

function* mergeInto(node: Subject, fields: object, isPatch: boolean): Recursion<void> {
  const { maxDepth } = node.settings
  if (node.depth > maxDepth) throw tooDeep(maxDepth, node.path)
  for (const [key, value] of countedEntries(node, fields)) {
    const child = node.child(key)
    if (kindOf(value) === 'object') {
      if (child.kind !== 'object') child.setValue({})
      yield mergeInto(child, value as object, isPatch)
    } else if (isPatch && value === null) {
      child.remove()
    } else if (!isPatch || value !== undefined) {
      child.setValue(value)
    }
  }
}
