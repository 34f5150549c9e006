// Guesses about how a class instance keeps its state, made without knowing its class.

import { isObjectLike, tagOf, type Fields } from './kind'

/**
 * Whether the instance is a "value object": its fields are only the parts of one value, as in a
 * library's id, decimal or date. We know one by a `toJSON` that returns a primitive.
 */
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

/**
 * Whether the instance's class has members besides its constructor, or extends another class. If
 * such an instance has no fields, it probably keeps its state where we cannot see it.
 */
export function hasMethods(instance: object): boolean {
  const prototype: object = Object.getPrototypeOf(instance)
  return (
    Reflect.ownKeys(prototype).length > 1 || Object.getPrototypeOf(prototype) !== Object.prototype
  )
}

/**
 * Whether the instance is a built-in, such as a Request, whose methods are native or use private
 * fields. Those methods would not work on a copy, which has only the properties.
 */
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

/**
 * Whether the collection is a real Map or Set that stores its own entries. The observable
 * collections of state libraries have the same methods, but keep their entries elsewhere.
 */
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
