import { isPositional, kindOf } from '../data/kind'
import { tooDeep } from '../data/limits'
import { entriesOf } from '../data/read'
import { recurse, type Recursion } from '../data/recursion'
import type { Subject } from './subject'

export function merge(node: Subject, fields: object): void {
  if (node.isMissing) node.setValue({})
  if (node.kind === 'leaf' || isPositional(node.kind)) node.fail('merge needs an object')
  recurse(mergeInto(node, fields))
}

function* mergeInto(node: Subject, fields: object): Recursion<void> {
  const { maxDepth } = node.settings
  if (node.depth > maxDepth) throw tooDeep(maxDepth, node.path)
  for (const [key, value] of entriesOf(fields)) {
    const child = node.child(key)
    if (kindOf(value) === 'object') {
      if (child.kind !== 'object') child.setValue({})
      yield mergeInto(child, value as object)
    } else {
      child.setValue(value)
    }
  }
}
