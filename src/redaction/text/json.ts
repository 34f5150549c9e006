// Reads JSON inside a text, and notes where each value stands. `JSON.parse` cannot do this job: it
// gives no offsets, rounds big integers, hides the first of two equal keys, and refuses JSON that
// is cut short.

import { put } from '../../data/write'
import { after, isQuote, quotedChild, unquotedChild, type Child } from './child'
import { closingQuote, decoded, DOUBLE_QUOTED, PERCENT } from './spelling'

const SPACE = /\s*/y
const COLON = /\s*:/y
const WORD = /[^\s,{}[\]"]+/y
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/

export interface Reading {
  /** Every value that was read, each before its members. The first is the whole. */
  readonly values: Child[]
  /** Where the JSON ended, or stopped making sense. */
  readonly stop: number
  /** Whether every bracket was closed. */
  readonly isComplete: boolean
}

/**
 * Reads the value at `start` for as long as it looks like JSON. A word such as `NaN` and a text in
 * single quotes pass as strings. An object or an array that is never closed ends with the text.
 */
export function readJson(text: string, start: number, name?: string, from = start): Reading {
  const values: Child[] = []
  const open: Child[] = []
  let at = after(SPACE, text, start)
  let child = valueAt(text, at, name, from)
  while (child) {
    const holder = open.at(-1)
    values.push(child)
    if (holder) addMember(holder, child)
    if (child.members) open.push(child)
    at = after(SPACE, text, child.members ? child.start + 1 : child.to)
    while (open.length > 0 && (text[at] === '}' || text[at] === ']')) {
      const closed = open.pop()!
      closed.end = closed.to = at + 1
      at = after(SPACE, text, at + 1)
    }
    const inner = open.at(-1)
    if (!inner) return { values, stop: values[0]!.to, isComplete: true }
    if (inner !== child) {
      if (text[at] !== ',') break
      at = after(SPACE, text, at + 1)
    }
    child = Array.isArray(inner.value)
      ? valueAt(text, at, inner.members!.length, at)
      : memberAt(text, at)
  }
  return { values, stop: at, isComplete: false }
}

function addMember(holder: Child, member: Child): void {
  holder.members!.push(member)
  if (Array.isArray(holder.value)) holder.value.push(member.value)
  else put(holder.value as object, 'object', member.name, member.value)
}

function memberAt(text: string, from: number): Child | undefined {
  if (text[from] !== '"') return undefined
  const nameEnd = closingQuote(text, from)
  const start = after(COLON, text, nameEnd + 1)
  if (start < 0) return undefined
  const name = decoded(text.slice(from + 1, nameEnd), DOUBLE_QUOTED)
  return valueAt(text, after(SPACE, text, start), name, from)
}

/** An object or an array is still empty when this gives it. */
function valueAt(text: string, at: number, name: Child['name'], from: number): Child | undefined {
  const label = { form: 'json', name, from } as const
  const first = text[at]
  if (isQuote(first)) {
    const child = quotedChild(label, text, at)
    child.value = decoded(text.slice(child.start, child.end), child.spelling)
    return child
  }
  const isContainer = first === '{' || first === '['
  const end = isContainer ? text.length : after(WORD, text, at)
  if (end < 0) return undefined
  const child = unquotedChild(label, at, end)
  if (isContainer) child.members = []
  child.value = isContainer ? (first === '{' ? {} : []) : valueOfWord(text.slice(at, end))
  return child
}

function valueOfWord(word: string): unknown {
  if (!LITERAL.test(word)) return decoded(word, PERCENT)
  const isBig = /^-?\d{16,100}$/.test(word) && !Number.isSafeInteger(Number(word))
  return isBig ? BigInt(word) : JSON.parse(word)
}

/** `JSON.stringify`, with a bigint as its digits. */
export function toJson(value: unknown): string | undefined {
  try {
    return JSON.stringify(value)
  } catch {
    const marked = JSON.stringify(value, (_, part) =>
      typeof part === 'bigint' ? `\0${part}n` : part,
    )
    return marked.replace(/"\\u0000(-?\d+)n"/g, '$1')
  }
}
