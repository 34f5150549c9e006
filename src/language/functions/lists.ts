import { describe } from '../../data/describe'
import { addToGroup } from '../../data/groups'
import type { Fields } from '../../data/kind'
import { boundIn } from '../../data/read'
import { assign, withoutChildren } from '../../data/write'
import type { KeyOf, Tools } from './definition'
import { isScalar } from './leaves'
import { finite } from './numbers'
import { isText } from './text'

export function slice(
  value: string | unknown[],
  [start, end = Infinity]: [number, number?],
  tools: Tools,
): unknown {
  const { length } = value
  if (Array.isArray(value)) tools.spend(Math.max(0, boundIn(length, end) - boundIn(length, start)))
  return value.slice(start, end)
}

export function concat(value: string | unknown[], parts: unknown[], tools: Tools): unknown {
  if (typeof value === 'string') {
    if (!parts.every(isText)) tools.fail('joins text only with text and numbers')
    for (const part of parts) tools.spend(`${part}`.length)
    return parts.reduce<string>((text, part) => text + part, value)
  }
  for (const part of [value, ...parts]) tools.spend(Array.isArray(part) ? part.length : 1)
  return ([] as unknown[]).concat(value, ...parts)
}

export function join(list: unknown[], [separator]: [string | number], tools: Tools): string {
  const items = list.filter((item) => item !== null && item !== undefined)
  for (const item of items) {
    if (!isScalar(item)) tools.fail(`cannot join ${describe([item])}`)
    tools.spend(`${item}`.length + `${separator}`.length)
  }
  return items.join(`${separator}`)
}

export function sum(list: unknown[], _operands: [], tools: Tools): number {
  let total = 0
  for (const item of list) {
    if (typeof item === 'number') total += item
    else if (item !== null && item !== undefined) tools.fail(`cannot add ${describe([item])}`)
  }
  return finite(total, tools)
}

/** The items seen so far, by their first key, then by their second, and so on. */
type Seen = Map<unknown, Seen | undefined>

/** An item with none of the keys is kept, since nothing shows that it is a repeat. */
export function uniqueBy(list: unknown[], keys: KeyOf[]): unknown[] {
  const seen: Seen = new Map()
  return list.filter((item) => {
    const values = keys.map((keyOf) => keyOf(item) ?? null)
    if (values.every((value) => value === null)) return true
    const last = values.pop()
    let alike = seen
    for (const value of values) alike = alike.get(value) ?? alike.set(value, new Map()).get(value)!
    return !alike.has(last) && alike.set(last, undefined)
  })
}

export function keyBy(list: unknown[], operands: [KeyOf], tools: Tools): Fields {
  const table = groupBy(list, operands, tools)
  for (const [key, group] of Object.entries(table) as [string, unknown[]][]) {
    if (group.length > 1 && !tools.overwrites) {
      tools.fail(
        "met two items with one key; onKeyConflict: 'overwrite' keeps the last",
        'key-conflict',
      )
    }
    assign(table, key, group.at(-1))
  }
  return table
}

export function groupBy(list: unknown[], [keyOf]: [KeyOf], tools: Tools): Fields {
  const groups = new Map<string, unknown[]>()
  list.forEach((item, index) => {
    const key = keyOf(item)
    if (!isScalar(key)) tools.fail(`found no key in item ${index}: its field is ${describe([key])}`)
    addToGroup(groups, String(key), item)
  })
  return Object.fromEntries(groups)
}

export function sortKeys(object: Fields): object {
  const sorted = withoutChildren(object, 'object') as Fields
  for (const key of Object.keys(object).sort()) assign(sorted, key, object[key])
  return sorted
}
