import type { Subject } from './subject'

export function toggle(node: Subject): void {
  const value = node.value ?? false
  if (typeof value !== 'boolean') node.fail('toggle needs a boolean')
  node.setValue(!value)
}

export function increment(node: Subject, amount = 1): void {
  const value = node.value ?? 0
  if (typeof value !== 'number') node.fail('increment needs a number')
  node.setValue(value + amount)
}
