import { boundIn } from '../../data/read'
import type { Subject } from './subject'

export function append(node: Subject, item: unknown): void {
  if (node.isMissing) return node.setValue([item])
  const { kind } = node
  if (kind !== 'array' && kind !== 'set') node.fail('append needs an array or a Set')
  if (kind === 'array' || !(node.value as Set<unknown>).has(item)) node.insert(node.size, item)
}

export function insert(node: Subject, index: number, item: unknown): void {
  if (node.isMissing) return node.setValue([item])
  if (node.kind !== 'array') node.fail('insert needs an array')
  node.insert(boundIn(node.size, index), item)
}
