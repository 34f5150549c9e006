// What can be told of a class instance from outside.

import { isObjectLike, tagOf, type Fields } from './kind'

/** An id, a decimal or a date of some library: its fields are the parts of one value. */
export function isValueObject(instance: object): boolean {
  try {
    const { toJSON } = instance as Fields
    return typeof toJSON === 'function' && !isObjectLike(toJSON.call(instance))
  } catch {
    return false
  }
}

export function isError(value: object): value is Error {
  return value instanceof Error || tagOf(value) === 'Error'
}

/** Whether its class has more than a constructor. With no fields, it then keeps its state unseen. */
export function hasMethods(instance: object): boolean {
  const prototype: object = Object.getPrototypeOf(instance)
  return (
    Reflect.ownKeys(prototype).length > 1 || Object.getPrototypeOf(prototype) !== Object.prototype
  )
}

/** A built-in, such as a Request, whose methods are native or reach for private fields. */
export function hasInternalSlots(instance: object): boolean {
  if (tagOf(instance) === 'Object' || isError(instance)) return false
  const needsSlot = ({ get, value }: PropertyDescriptor): boolean =>
    typeof (get ?? value) === 'function' && /\[native code]|\.#/.test(String(get ?? value))
  for (
    let at = Object.getPrototypeOf(instance);
    Object.getPrototypeOf(at);
    at = Object.getPrototypeOf(at)
  ) {
    if (Object.values(Object.getOwnPropertyDescriptors(at)).some(needsSlot)) return true
  }
  return false
}

/** Whether a Map or a Set holds its own entries. An observable look-alike only has the methods. */
export function isGenuine(
  collection: object,
  { prototype }: MapConstructor | SetConstructor,
): boolean {
  try {
    return Reflect.get(prototype, 'size', collection) === (collection as Set<unknown>).size
  } catch {
    return false
  }
}
