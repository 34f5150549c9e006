import { addToGroup } from '../data/groups'
import type { Fields } from '../data/kind'
import { put } from '../data/write'
import { grouped } from './views'

/** The scheme, the user's name and password, the host and path, the query, and the fragment's two parts. */
const SECTIONS =
  /^(?:([^/?#]*\/\/)([^/?#]*)(?=@))?([^?#]*)(?:\?([^#]*))?(?:#(?:([^?=]*)\?)?(.*))?$/s

const TEXT = Symbol()
const ENCODED = Symbol()

/** One child of a URL, and how the text spells it. */
interface Part {
  readonly name: string
  readonly value: string
  /** The text before the value. */
  readonly label: string
  readonly written: string
}

/** A run of parts. `opener` goes before them, unless none is left. */
interface Section {
  readonly before: string
  readonly opener: string
  readonly parts: readonly Part[]
}

/** A URL while it is matched: its password and its parameters are its children. */
export class UrlParts {
  declare readonly [TEXT]: string
  declare readonly [ENCODED]: ReadonlySet<string>

  constructor(text: string) {
    const parts = sectionsOf(text).flatMap(({ parts }) => parts)
    for (const [name, value] of grouped(parts.map(({ name, value }) => [name, value]))) {
      put(this, 'instance', name, value)
    }
    const encoded = parts.filter(({ written, value }) => !written.endsWith(value))
    Object.defineProperty(this, TEXT, { value: text })
    Object.defineProperty(this, ENCODED, { value: new Set(encoded.map(({ value }) => value)) })
  }
}

/** Whether a string is a URL or a path, with credentials or parameters. */
export function hasUrlParts(text: string): boolean {
  return (
    /^\s*[^\s/?#]*\/\/[^\s/?#]*@/.test(text) ||
    (/^[^\s?#]*[?#]\S/.test(text.trimStart()) && text.includes('='))
  )
}

/** Whether the holder is a URL that has this value without any encoding. */
export function isWrittenIn(holder: unknown, value: string): boolean {
  return holder instanceof UrlParts && !holder[ENCODED].has(value)
}

/** A URL as its text, with what has become of its children. Anything else stays as it is. */
export function shown(value: unknown): unknown {
  if (!(value instanceof UrlParts)) return value
  const text = value[TEXT]
  const sections = sectionsOf(text)
  const namesakes = new Map<string, Part[]>()
  for (const part of sections.flatMap(({ parts }) => parts)) {
    addToGroup(namesakes, part.name, part)
  }
  const spelt = new Map([...namesakes.values()].flatMap((parts) => spellings(parts, value)))
  if ([...spelt].every(([part, written]) => written === part.written)) return text
  return sections
    .map(({ before, opener, parts }) => {
      const left = parts.flatMap((part) => spelt.get(part) ?? [])
      return before + (left.length > 0 ? opener + left.join('&') : '')
    })
    .join('')
}

/** The credentials, the query, and the fragment, where OAuth puts its tokens. */
function sectionsOf(text: string): Section[] {
  const [, scheme = '', login = '', path = '', query, route, fragment] = SECTIONS.exec(text)!
  const colon = login.indexOf(':')
  const hasPassword = colon >= 0 && colon < login.length - 1
  // A name with no password is a token.
  const written = hasPassword ? login.slice(colon + 1) : login.replace(/:$/, '')
  const password = { name: 'password', value: decoded(written), label: '', written }
  return [
    {
      before: scheme + (hasPassword ? login.slice(0, colon) : ''),
      opener: hasPassword ? ':' : '',
      parts: written ? [password] : [],
    },
    { before: path, opener: '?', parts: parametersIn(query) },
    route === undefined
      ? { before: '', opener: '#', parts: parametersIn(fragment) }
      : { before: `#${route}`, opener: '?', parts: parametersIn(fragment) },
  ]
}

function parametersIn(list: string | undefined): Part[] {
  return (list?.split('&') ?? []).map((written) => {
    const [name] = written.split('=', 1) as [string]
    const value = decoded(written.slice(name.length + 1))
    return { name: decoded(name), value, label: `${name}=`, written }
  })
}

/** The text of each part of one name, or `undefined` for one that was removed. */
function spellings(parts: readonly Part[], url: object): [Part, string | undefined][] {
  const { name } = parts[0]!
  const now = Object.hasOwn(url, name) ? (url as Fields)[name] : undefined
  const isList = parts.length > 1 && Array.isArray(now)
  const left = new Set(isList ? now : [])
  return parts.map((part, at) => {
    let value = isList ? now[at] : now
    if (isList && now.length < parts.length) value = left.has(part.value) ? part.value : undefined
    if (value === part.value) return [part, part.written]
    return [part, value === undefined ? undefined : part.label + encoded(String(value))]
  })
}

function decoded(text: string): string {
  const spaced = text.replace(/\+/g, ' ')
  // An exception is slow, and a stray % is no escape.
  if (!/%[\da-f]{2}/i.test(spaced)) return spaced
  try {
    return decodeURIComponent(spaced)
  } catch {
    return spaced
  }
}

/** Only what would change the URL's structure, so that `[Redacted]` stays readable. */
export function encoded(text: string): string {
  return text.replace(/[\s%&#?/@:+=]/g, encodeURIComponent)
}
