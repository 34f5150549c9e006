import type { Fields } from '../data/kind'
import { put } from '../data/write'
import { grouped } from './views'

const SECTIONS = /^(?:([^/?#]*\/\/[^/?#:]*):([^/?#]*)(?=@))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s

const TEXT = Symbol()

/** One child of a URL, and how the text spells it. */
interface Part {
  readonly name: string
  readonly value: string
  /** The text before the value. */
  readonly label: string
  readonly written: string
}

/** A URL while it is matched: its password and its parameters are its children. */
export class UrlParts {
  declare readonly [TEXT]: string

  constructor(text: string) {
    const parts = partsOf(text).flat()
    for (const [name, value] of grouped(parts.map(({ name, value }) => [name, value]))) {
      put(this, 'instance', name, value)
    }
    Object.defineProperty(this, TEXT, { value: text })
  }
}

/** A URL as its text, with what has become of its children. Anything else stays as it is. */
export function shown(value: unknown): unknown {
  if (!(value instanceof UrlParts)) return value
  const text = value[TEXT]
  const [, user = '', , path] = SECTIONS.exec(text)!
  const sections = partsOf(text)
  const namesakes = new Map<string, Part[]>()
  for (const part of sections.flat()) {
    if (!namesakes.get(part.name)?.push(part)) namesakes.set(part.name, [part])
  }
  const spelt = new Map([...namesakes.values()].flatMap((parts) => spellings(parts, value)))
  const [password, query, fragment] = sections.map((parts, at) => {
    const left = parts.flatMap((part) => spelt.get(part) ?? [])
    return left.length > 0 ? ':?#'[at] + left.join('&') : ''
  })
  const isChanged = [...spelt].some(([part, written]) => written !== part.written)
  return isChanged ? user + password + path + query + fragment : text
}

/** The password, the query's parameters, and the fragment's, where OAuth puts its tokens. */
function partsOf(text: string): Part[][] {
  const [, , password, , ...lists] = SECTIONS.exec(text)!
  const parameters = lists.map((list?: string) =>
    (list?.split('&') ?? []).map((written) => {
      const [name] = written.split('=', 1) as [string]
      const value = decoded(written.slice(name.length + 1))
      return { name: decoded(name), value, label: `${name}=`, written }
    }),
  )
  const credentials = password
    ? [{ name: 'password', value: decoded(password), label: '', written: password }]
    : []
  return [credentials, ...parameters]
}

/** The text of each part of one name, or `undefined` for one that was removed. */
function spellings(parts: readonly Part[], url: object): [Part, string | undefined][] {
  const { name } = parts[0]!
  const now = Object.hasOwn(url, name) ? (url as Fields)[name] : undefined
  const isList = parts.length > 1 && Array.isArray(now)
  return parts.map((part, at) => {
    let value = isList ? now[at] : now
    if (isList && now.length < parts.length)
      value = now.includes(part.value) ? part.value : undefined
    if (value === part.value) return [part, part.written]
    return [part, value === undefined ? undefined : part.label + encoded(String(value))]
  })
}

function decoded(text: string): string {
  const spaced = text.replace(/\+/g, ' ')
  try {
    return decodeURIComponent(spaced)
  } catch {
    return spaced
  }
}

/** Only what would change the URL's structure, so that `[Redacted]` stays readable. */
function encoded(text: string): string {
  return text.replace(/[\s%&#?/@:+=]/g, encodeURIComponent)
}
