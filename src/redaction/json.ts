// Edits JSON as text. `JSON.parse` alone would round big integers, hide the first of two equal
// keys, and lose the layout.

import { isObjectLike, kindOf, type Fields } from '../data/kind'
import { put } from '../data/write'

export const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|[{}[\]]|[^\s,{}[\]"]+/g
const START = /^\s*(\{\s*"|\[\s*[-\d"{[tfn])/

/** Each equal key costs one more reading of the text. Past this, only the last of them is kept. */
const MAX_READINGS = 32

/** A value in the text. `from` is where its key begins, if it has one. */
interface Member {
  readonly key: string
  readonly from: number
  readonly start: number
  end: number
  readonly members: Member[] | undefined
  /** What it is in the present reading, and the members that this reading shows. */
  value?: unknown
  shown?: Member[]
  /** Whether some reading has shown it and all that is in it. */
  isRead: boolean
  isEdited?: boolean
  /** Its new text, or `null` if it is removed. */
  text?: string | null
}

/** The object or array that a text holds, if it holds one with anything in it. */
export function parsedJson(text: string): object | undefined {
  try {
    return START.test(text) ? JSON.parse(text.trim()) : undefined
  } catch {
    return undefined
  }
}

/** The text with what `edit` changes in its value, and all else as it was. */
export function editJson(text: string, parsed: object, edit: (value: object) => unknown): string {
  if (isStringOf(text, parsed)) {
    const edited = edit(parsed)
    return edited === parsed ? text : (toJson(edited) ?? 'null')
  }
  const members = membersIn(text)
  const root = members[0]!
  for (let readings = 0; !root.isRead; readings++) {
    if (readings === MAX_READINGS) return toJson(edit(parsed)) ?? 'null'
    for (let at = members.length - 1; at >= 0; at--) read(members[at]!, text)
    markRead(root)
    noteEdits(root, edit(root.value as object) ?? null)
  }
  return text.slice(0, root.start) + written(root, text) + text.slice(root.end)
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

function isStringOf(text: string, parsed: object): boolean {
  try {
    return JSON.stringify(parsed) === text
  } catch {
    // It is nested too deep.
    return false
  }
}

/** Every value of a valid text, each before those that are in it. */
function membersIn(text: string): Member[] {
  const all: Member[] = []
  const open: Member[] = []
  let key: RegExpExecArray | undefined
  for (const match of text.matchAll(TOKEN)) {
    const { 0: token, 1: colon, index: start } = match
    if (colon) key = match
    else if (token === '}' || token === ']') open.pop()!.end = start + 1
    else {
      const member: Member = {
        key: key ? JSON.parse(key[0].slice(0, -1)) : String(open.at(-1)?.members!.length),
        from: key?.index ?? start,
        start,
        end: start + token.length,
        isRead: false,
        members: token === '{' || token === '[' ? [] : undefined,
      }
      all.push(member)
      open.at(-1)?.members!.push(member)
      if (member.members) open.push(member)
      key = undefined
    }
  }
  return all
}

/** Gives a member its value. Of equal keys it shows one that is unread, if there is one. */
function read(member: Member, text: string): void {
  const { members, start, end } = member
  if (!members) {
    const token = text.slice(start, end)
    const isBig = /^-?\d{16,100}$/.test(token) && !Number.isSafeInteger(Number(token))
    member.value = isBig ? BigInt(token) : JSON.parse(token)
    return
  }
  const byKey = new Map<string, Member>()
  for (const each of members) if (byKey.get(each.key)?.isRead !== false) byKey.set(each.key, each)
  member.shown = [...byKey.values()]
  member.value = text[start] === '[' ? [] : {}
  for (const { key, value } of member.shown) put(member.value as object, 'object', key, value)
}

function markRead(root: Member): void {
  const shown = [root]
  for (const member of shown) for (const each of member.shown ?? []) shown.push(each)
  for (const member of shown.reverse()) {
    member.isRead = member.members?.every(({ isRead }) => isRead) ?? true
  }
}

/** It goes no deeper than an edit does. */
function noteEdits(member: Member, edited: unknown): void {
  const { value, shown } = member
  if (Object.is(edited, value)) return
  member.isEdited = true
  const keys =
    shown && kindOf(edited) === kindOf(value) && isObjectLike(edited) && Object.keys(edited)
  const keepsPlaces = Array.isArray(value)
    ? keys && keys.length === value.length && !(edited as unknown[]).includes(undefined)
    : keys && keys.every((key) => Object.hasOwn(value as object, key))
  if (!keepsPlaces) return void (member.text = toJson(edited) ?? null)
  for (const each of shown!) {
    noteEdits(each, Object.hasOwn(edited!, each.key) ? (edited as Fields)[each.key] : undefined)
  }
}

function written(member: Member, text: string): string {
  const { members, start, end } = member
  if (member.text) return member.text
  if (!member.isEdited || !members?.length) return text.slice(start, end)
  let result = text.slice(start, members[0]!.from)
  let isFirst = true
  members.forEach((each, at) => {
    if (each.text === null) return
    result +=
      text.slice(isFirst ? each.from : members[at - 1]!.end, each.start) + written(each, text)
    isFirst = false
  })
  return result + text.slice(members.at(-1)!.end, end)
}
