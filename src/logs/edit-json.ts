// Applies an edit of a parsed log line to the line's text. Printing the edited value again would
// round big integers, drop the first of two equal keys, and lose the layout.

import { isObjectLike, kindOf, type Fields } from '../data/kind'
import { put } from '../data/write'
import { outerStart, type Child } from '../redaction/text/child'
import { readJson, toJson } from '../redaction/text/json'

/**
 * A logger may print a key twice, and an object can show only one of the two. So the edit runs in
 * passes, until each has been shown. After this many, only the last of equal keys is kept.
 */
const MAX_PASSES = 32

/** A value in the line. */
interface Member {
  readonly key: string
  /** Where its key begins, if it has one. */
  readonly from: number
  readonly start: number
  readonly end: number
  members?: Member[] | undefined
  /** Its value in the present pass. */
  value: unknown
  /** The members that the present pass shows. */
  shown?: Member[]
  /** Whether the passes so far have shown it and all that is in it. */
  isRead: boolean
  isEdited?: boolean
  /** Its new text, or `null` if it is removed. */
  text?: string | null
}

/** The text with what `edit` changes in its value. `parsed` is what `JSON.parse` gives for it. */
export function editJson(text: string, parsed: object, edit: (value: object) => unknown): string {
  if (isStringOf(text, parsed)) {
    const edited = edit(parsed)
    return edited === parsed ? text : (toJson(edited) ?? 'null')
  }
  const members = membersIn(text)
  const root = members[0]!
  for (let passes = 0; !root.isRead; passes++) {
    if (passes === MAX_PASSES) return toJson(edit(parsed)) ?? 'null'
    for (let at = members.length - 1; at >= 0; at--) show(members[at]!)
    markRead(root)
    noteEdits(root, edit(root.value as object) ?? null)
  }
  return text.slice(0, root.start) + written(root, text) + text.slice(root.end)
}

function isStringOf(text: string, parsed: object): boolean {
  try {
    return JSON.stringify(parsed) === text
  } catch {
    // The value is nested too deep for `JSON.stringify`.
    return false
  }
}

/** Every value of a valid text, each before those that are in it. */
function membersIn(text: string): Member[] {
  const members = new Map<Child, Member>()
  for (const child of readJson(text, 0).values) {
    const { name, from, to: end, value } = child
    members.set(child, {
      key: String(name),
      from,
      start: outerStart(child),
      end,
      value,
      isRead: false,
    })
  }
  for (const [child, member] of members)
    member.members = child.members?.map((each) => members.get(each)!)
  return [...members.values()]
}

/** Gives an object or an array its value for this pass. Of equal keys, it shows the first unread one. */
function show(member: Member): void {
  if (!member.members) return
  const byKey = new Map<string, Member>()
  for (const each of member.members)
    if (byKey.get(each.key)?.isRead !== false) byKey.set(each.key, each)
  member.shown = [...byKey.values()]
  member.value = Array.isArray(member.value) ? [] : {}
  for (const { key, value } of member.shown) put(member.value as object, 'object', key, value)
}

/** After a pass, marks each member that has now been shown with all that is in it. */
function markRead(root: Member): void {
  const shown = [root]
  for (const member of shown) for (const each of member.shown ?? []) shown.push(each)
  for (const member of shown.reverse()) {
    member.isRead = member.members?.every(({ isRead }) => isRead) ?? true
  }
}

/** Notes on each member how the edited value differs from it. Unchanged parts are not entered. */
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

/** The member's text, with the edits that were noted in it. */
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
