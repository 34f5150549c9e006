// The getters and methods of a censored copy.
//
// A copy lacks the original's `#private` fields, so a getter or a method that reads one throws on
// it. It then runs on the original instead, and we check what it gives.

import { isObjectLike, type Fields } from '../data/kind'
import { REDACTED } from '../redaction/censor'

/** Censors what a getter or a method has given, as if it were a field of that name. */
export type MemberCensor = (key: string, value: unknown) => unknown

type Member = (this: unknown, ...args: unknown[]) => unknown

/** For each copy, its original and the censor for what the original gives. */
const sources = /* @__PURE__ */ new WeakMap<object, { original: object; censor: MemberCensor }>()
/** For each prototype of an original, the prototype of its copies. */
const prototypes = /* @__PURE__ */ new WeakMap<object, object>()

/** Makes the copy an instance of the original's class. */
export function inherit(copy: object, original: object, censor: MemberCensor): void {
  const prototype: object | null = Object.getPrototypeOf(original)
  if (prototype === null || prototype === Object.prototype)
    return void Object.setPrototypeOf(copy, prototype)
  if (!prototypes.has(prototype)) prototypes.set(prototype, withFallbacks(prototype))
  Object.setPrototypeOf(copy, prototypes.get(prototype)!)
  sources.set(copy, { original, censor })
}

function withFallbacks(prototype: object): object {
  const result: object = Object.create(prototype)
  const seen = new Set<PropertyKey>(['constructor'])
  for (let each: object | null = prototype; each; each = Object.getPrototypeOf(each)) {
    for (const key of Reflect.ownKeys(each)) {
      if (seen.has(key)) continue
      seen.add(key)
      const descriptor = Object.getOwnPropertyDescriptor(each, key)!
      const part = descriptor.get ? 'get' : 'value'
      const member: unknown = descriptor[part]
      if (!isCustom(member)) continue
      Object.defineProperty(result, key, { ...descriptor, [part]: withFallback(member, key) })
    }
  }
  return Reflect.ownKeys(result).length > 0 ? result : prototype
}

function withFallback(member: Member, key: PropertyKey): Member {
  return function (...args) {
    try {
      return member.apply(this, args)
    } catch (error) {
      const source = sources.get(this as object)
      if (!source) throw error
      const { original, censor } = source
      const result = censor(String(key), member.apply(original, args))
      return mayReveal(member, result, original, this as object) ? REDACTED : result
    }
  }
}

/**
 * Whether a member of the original may have given away what was censored in the copy. It has if
 * the result shares a censored text. It may have if its code names a censored field, since it
 * could then give the secret in another form, such as base64.
 */
function mayReveal(member: Member, result: unknown, original: object, copy: object): boolean {
  const words = new Set(String(member).match(/[\w$]+/g))
  const isChanged = (key: string): boolean => !Object.is(fieldOf(original, key), fieldOf(copy, key))
  if (Object.keys(original).some((key) => words.has(key) && isChanged(key))) return true
  const kept = textsIn(copy)
  const secrets = [...textsIn(original)].filter((text) => !kept.has(text))
  const isKept = (text: string): boolean => [...kept].some((each) => each.includes(text))
  return [...textsIn(result)].some((text) =>
    secrets.some((secret) => text.includes(secret) || (secret.includes(text) && !isKept(text))),
  )
}

/** Every string and number in a value, at any depth, as text. */
function textsIn(root: unknown): Set<string> {
  const texts = new Set<string>()
  const values = new Set([root])
  for (const value of values) {
    if (isObjectLike(value)) {
      for (const key of Object.getOwnPropertyNames(value))
        if (key !== 'length') values.add(fieldOf(value, key))
      if (value instanceof Map || value instanceof Set || 'getSetCookie' in value)
        for (const item of (value as Set<unknown>).values()) values.add(item)
    } else if (/^(string|number|bigint)$/.test(typeof value) && value !== '') {
      texts.add(String(value))
    }
  }
  return texts
}

/** Reads an own field, and runs no getter. */
function fieldOf(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value
}

function isCustom(member: unknown): member is Member {
  if (typeof member !== 'function' || member === Object.prototype.toString) return false
  return !Function.prototype.toString.call(member).endsWith('{ [native code] }')
}

/** What `${value}` prints, if the value has a method of its own making for that. */
export function customText(value: object): string | undefined {
  try {
    const { toString, [Symbol.toPrimitive]: toPrimitive } = value as Fields
    return isCustom(toString) || isCustom(toPrimitive) ? String(value) : undefined
  } catch {
    return undefined
  }
}

/** Makes `${copy}` print its text censored, if that text holds a secret. */
export function censorText(copy: object, redact: (text: string) => unknown): void {
  const text = customText(copy)
  const censored = text === undefined ? text : redact(text)
  if (censored === text) return
  const descriptor = { value: () => String(censored ?? ''), writable: true, configurable: true }
  Object.defineProperties(copy, { toString: descriptor, [Symbol.toPrimitive]: descriptor })
}
