// The children that a printer would show of the objects that keep them out of sight.

import { addToGroup } from '../data/groups'
import { isError } from '../data/instances'
import { hasFields, isObjectLike, tagOf, type Fields } from '../data/kind'
import { showKey } from '../errors'

type Pairs = Iterable<readonly [name: unknown, value: unknown]>

interface Message {
  readonly getHeaders?: () => unknown
  readonly [name: string]: unknown
}

/** The properties that an Error does not list. */
export const ERROR_KEYS = ['name', 'message', 'stack', 'cause', 'errors']

/** By name, with a list for a name that is repeated. */
export function grouped(pairs: Pairs): [string, unknown][] {
  const groups = new Map<string, unknown[]>()
  for (const [key, value] of pairs) addToGroup(groups, showKey(key), value)
  return Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]])
}

export function isListOfPairs(value: object): value is Pairs {
  return /^(Headers|URLSearchParams|FormData)$/.test(tagOf(value)) && Symbol.iterator in value
}

export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

/**
 * The text by which a class hides its fields from `console.log`. A built-in's text is no mask, nor
 * is one that inspects an object: those print fields, where no pattern would find them.
 */
export function maskOf(instance: object): string | undefined {
  const custom = (instance as Fields)[INSPECT]
  if (typeof custom !== 'function' || 'toJSON' in instance) return undefined
  const tag = tagOf(instance)
  if (tag !== 'Object' && instance.constructor === (globalThis as Fields)[tag]) return undefined
  let printsFields = false
  const inspect = (part: unknown): string => ((printsFields ||= isObjectLike(part)), `${part}`)
  try {
    const mask: unknown = custom.call(instance, 2, { stylize: String }, inspect)
    return typeof mask === 'string' && !printsFields ? mask : undefined
  } catch {
    return undefined
  }
}

export function bytesShown(count: number): string {
  return `[Buffer: ${count} bytes]`
}

/** What an Error's `toJSON` gives, with the name, the message and the stack if it left them out. */
export function withErrorKeys(error: Error, json: unknown): unknown {
  if (!hasFields(json) || isError(json)) return json
  const missing = (['name', 'message', 'stack'] as const).filter((key) => json[key] === undefined)
  const added = missing.map((key) => [key, error[key]]).filter(([, value]) => value !== undefined)
  return added.length > 0 ? { ...json, ...Object.fromEntries(added) } : json
}

/** An instance's own fields, after those that an Error hides. */
export function keysShownOf(instance: object): string[] {
  const hidden = isError(instance) ? ERROR_KEYS.filter((key) => key in instance) : []
  return [...new Set([...hidden, ...Object.keys(instance)])]
}

/**
 * What matters of a request or a response, if the instance is one. The rest holds sockets, and the
 * headers again in forms that no pattern would catch.
 */
export function messageOf(instance: object): Fields | undefined {
  const message = instance as Message
  const isOne = /^Re(quest|sponse)$/.test(tagOf(message)) || typeof message.pipe === 'function'
  const headers = isOne && (message.getHeaders?.() ?? message.headers)
  if (!headers) return undefined
  const { method, url = message.path, status } = message
  // Express gives a response a method of that name.
  const fields = {
    method,
    url,
    status: typeof status === 'number' ? status : message.statusCode,
    headers,
  }
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value))
}
