// The children that a printer would show of the objects that keep them out of sight.

import { isError } from '../data/instances'
import { tagOf, type Fields } from '../data/kind'
import { showKey } from '../errors'

type Pairs = Iterable<readonly [name: unknown, value: unknown]>

interface Message {
  readonly getHeaders?: () => unknown
  readonly [name: string]: unknown
}

const ERROR_KEYS = ['name', 'message', 'stack', 'cause', 'errors']

/** By name, with a list for a name that is repeated. */
export function grouped(pairs: Pairs): [string, unknown][] {
  const groups = new Map<string, unknown[]>()
  for (const [key, value] of pairs) {
    if (!groups.get(showKey(key))?.push(value)) groups.set(showKey(key), [value])
  }
  return Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]])
}

export function isListOfPairs(value: object): value is Pairs {
  return /^(Headers|URLSearchParams|FormData)$/.test(tagOf(value)) && Symbol.iterator in value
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
