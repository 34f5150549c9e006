export type ContainerKind = 'object' | 'array' | 'map' | 'set' | 'instance'
/** A container has children that a pattern can select. Any other value is a leaf. */
export type Kind = ContainerKind | 'leaf'

/** A plain object or a class instance, seen as its properties. */
export type Fields = Record<PropertyKey, unknown>

const LEAF_TAG =
  /^(Date|RegExp|URL|Promise|Weak(Map|Set|Ref)|(Shared)?ArrayBuffer|String|Number|Boolean|BigInt|Symbol)$/

export function isObjectLike(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** A key that a path or a patch can name. */
export function isName(key: unknown): key is string | number {
  return typeof key === 'string' || typeof key === 'number'
}

export function kindOf(value: unknown): Kind {
  if (!isObjectLike(value)) return 'leaf'
  if (Array.isArray(value)) return 'array'
  const prototype: object | null = Object.getPrototypeOf(value)
  if (prototype !== Object.prototype && prototype !== null) return kindOfInstance(value, prototype)
  // Valtio's Maps and Sets are plain objects, so an iterable object is judged by its tag.
  //
  // The `in` test also helps speed: it makes V8 update the object's hidden class now. For an object
  // from `JSON.parse`, that could otherwise happen during `for…in`, which would lose its fast path.
  return Symbol.iterator in value ? (collectionKindOf(tagOf(value)) ?? 'object') : 'object'
}

export function isContainer(value: unknown): value is object {
  return kindOf(value) !== 'leaf'
}

/** A plain object or a class instance. */
export function hasFields(value: unknown): value is Fields {
  const kind = kindOf(value)
  return kind === 'object' || kind === 'instance'
}

/** Whether the container's keys are positions, so that a removal shifts the later items. */
export function isPositional(kind: Kind): boolean {
  return kind === 'array' || kind === 'set'
}

/** The name that JavaScript gives the value's type: `Date`, `Map`, `Object`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

export function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === 'RegExp'
}

/** Whether `await` would wait for the value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

// Goes by tag as well as by `instanceof`, for data from another realm (an iframe, `node:vm`).
function kindOfInstance(value: object, prototype: object): Kind {
  const tag = tagOf(value)
  const collection = collectionKindOf(
    value instanceof Map ? 'Map' : value instanceof Set ? 'Set' : tag,
  )
  if (collection) return collection
  if (ArrayBuffer.isView(value) || LEAF_TAG.test(tag)) return 'leaf'
  // A prototype that has its own `isPrototypeOf` is the `Object.prototype` of another realm.
  return Object.hasOwn(prototype, 'isPrototypeOf') ? 'object' : 'instance'
}

function collectionKindOf(tag: string): Kind | undefined {
  return tag === 'Map' ? 'map' : tag === 'Set' ? 'set' : undefined
}
