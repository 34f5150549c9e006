// Reads the objects whose contents are not ordinary fields: errors, headers, requests and the like.

import { addToGroup } from '../data/groups'
import { isError } from '../data/instances'
import { hasFields, isObjectLike, tagOf, type Fields } from '../data/kind'
import { showKey } from '../errors'

export type Pairs = Iterable<readonly [name: unknown, value: unknown]>

interface Message {
  readonly getHeaders?: () => unknown
  readonly [name: string]: unknown
}

/** The properties of an Error that `Object.keys` leaves out. */
export const ERROR_KEYS = ['name', 'message', 'stack', 'cause', 'errors']

/** One entry for each name. A name that is repeated gets the list of its values. */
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
 * The mask of an instance: a text such as `Key<***>`, which its class has `console.log` print in
 * place of its fields. The text of a built-in is no mask, and neither is one that is made by
 * inspecting an object. Those show fields, in a form in which no pattern would find them.
 */
export function maskOf(instance: object): string | undefined {
  const [shown, ...inspected] = 'toJSON' in instance ? [] : customInspection(instance)
  return typeof shown === 'string' && inspected.length === 0 ? shown : undefined
}

/**
 * What the object's own `inspect.custom` method returns, and then each object that the method asks
 * Node to inspect. The list is empty if there is no such method, or it is a built-in's, or it throws.
 */
export function customInspection(instance: object): unknown[] {
  const custom = (instance as Fields)[INSPECT]
  if (typeof custom !== 'function') return []
  const tag = tagOf(instance)
  if (tag !== 'Object' && instance.constructor === (globalThis as Fields)[tag]) return []
  const inspected: unknown[] = []
  const inspect = (part: unknown): string => (isObjectLike(part) && inspected.push(part), `${part}`)
  try {
    return [custom.call(instance, 2, { stylize: String }, inspect), ...inspected]
  } catch {
    return []
  }
}

export const RAW_HEADERS = '[Raw headers]'
const HTTP_HEAD = /^([A-Z]+ \S+ HTTP\/1\.[01]|HTTP\/1\.[01] \d.*)\r\n/

/**
 * What is shown in place of a value that holds secrets where no pattern can name them, or
 * `undefined` for any other value. Node keeps headers a second time, as a flat list of names and
 * values and as the text that went over the wire. A Buffer may have been through JSON.
 */
export function placeholderFor(value: unknown, key?: string): string | undefined {
  // A head starts with a capital, which rules out most texts without a search.
  if (typeof value === 'string') {
    const first = value.charCodeAt(0)
    return first >= 65 && first <= 90 && HTTP_HEAD.test(value) ? RAW_HEADERS : undefined
  }
  if (!isObjectLike(value)) return undefined
  if (Array.isArray(value)) {
    const isRaw = (key === 'rawHeaders' || key === 'rawTrailers') && typeof value[0] === 'string'
    return isRaw ? RAW_HEADERS : undefined
  }
  if (ArrayBuffer.isView(value))
    return 'readUInt8' in value ? bytesShown(value.byteLength) : undefined
  if (!Object.hasOwn(value, 'data')) return undefined
  // A getter must not run here, since the printer runs it again.
  const [type, data] = ['type', 'data'].map(
    (name) => Object.getOwnPropertyDescriptor(value, name)?.value,
  )
  const isBuffer = type === 'Buffer' && Array.isArray(data) && Object.keys(value).length === 2
  return isBuffer ? bytesShown(data.length) : undefined
}

function bytesShown(count: number): string {
  return `[Buffer: ${count} bytes]`
}

/** What an Error's `toJSON` gives, with the name, the message and the stack if it left them out. */
export function withErrorKeys(error: Error, json: unknown): unknown {
  if (!hasFields(json) || isError(json)) return json
  const missing = (['name', 'message', 'stack'] as const).filter((key) => json[key] === undefined)
  const added = missing.map((key) => [key, error[key]]).filter(([, value]) => value !== undefined)
  return added.length > 0 ? { ...json, ...Object.fromEntries(added) } : json
}

/** The keys of an instance. For an Error, `message`, `stack` and the like come first. */
export function keysShownOf(instance: object): string[] {
  const hidden = isError(instance) ? ERROR_KEYS.filter((key) => key in instance) : []
  return [...new Set([...hidden, ...Object.keys(instance)])]
}

/**
 * The method, URL, status and headers of a request or a response; `undefined` for another instance.
 * Its other fields hold sockets, and the headers again in raw forms that no pattern would catch.
 */
export function messageOf(instance: object): Fields | undefined {
  const message = instance as Message
  const isOne = /^Re(quest|sponse)$/.test(tagOf(message)) || typeof message.pipe === 'function'
  const headers = isOne && (message.getHeaders?.() ?? message.headers)
  if (!headers) return undefined
  const { method, url = message.path, status } = message
  // In an Express response, `status` is a method.
  const fields = {
    method,
    url,
    status: typeof status === 'number' ? status : message.statusCode,
    headers,
  }
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value))
}
