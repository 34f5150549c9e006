import { describe } from '../../data/describe'
import { addToGroup } from '../../data/groups'
import { tagOf, type Fields } from '../../data/kind'
import { assign, withoutChildren } from '../../data/write'
import type { ReadField, Tools } from './definition'
import { isScalar } from './leaves'
import { isText } from './text'

export type Direction = 'asc' | 'desc'

export function concat(value: string | unknown[], parts: unknown[], tools: Tools): unknown {
  if (typeof value === 'string') {
    if (!parts.every(isText)) tools.fail('joins text only with text and numbers')
    return parts.reduce<string>((text, part) => text + part, value)
  }
  for (const part of parts) if (Array.isArray(part)) tools.spend(part.length)
  return [value, ...parts].reduce<unknown[]>((list, part) => list.concat(part), [])
}

export function join(list: unknown[], [separator]: [string | number], tools: Tools): string {
  const items = list.filter((item) => item !== null && item !== undefined)
  const other = items.find((item) => !isScalar(item))
  return other === undefined
    ? items.join(`${separator}`)
    : tools.fail(`cannot join ${describe([other])}`)
}

/** An item with no value in the field is kept, since nothing shows that it is a repeat. */
export function uniqueBy(list: unknown[], [read]: [ReadField]): unknown[] {
  const seen = new Set<unknown>()
  return list.filter((item) => {
    const value = read(item)
    return value === null || value === undefined || (!seen.has(value) && seen.add(value))
  })
}

export function sortBy(
  list: unknown[],
  [read, direction]: [ReadField, Direction?],
  tools: Tools,
): unknown[] {
  const ranked: { rank: number | string; item: unknown }[] = []
  const last: unknown[] = []
  let first: unknown
  for (const item of list) {
    const value = read(item)
    const rank = (
      typeof value === 'object' && tagOf(value) === 'Date' ? Number(value) : value
    ) as number
    // NaN and an invalid Date have no order, so they go last, as missing values do.
    if (rank === null || rank === undefined || rank !== rank) {
      last.push(item)
      continue
    }
    if (typeof value !== typeof first || typeof rank === 'object')
      checkOrdered((first ??= value), value, tools)
    ranked.push({ rank, item })
  }
  const sign = direction === 'desc' ? -1 : 1
  ranked.sort((a, b) => (a.rank < b.rank ? -sign : a.rank > b.rank ? sign : 0))
  return ranked.map(({ item }) => item).concat(last)
}

/** Values are ordered only among their own kind. Numbers and bigints are one kind. */
function checkOrdered(first: unknown, value: unknown, tools: Tools): void {
  if (!isScalar(value) && tagOf(value) !== 'Date') tools.fail(`cannot order ${describe([value])}`)
  const kinds = [first, value].map((each) => (typeof each === 'bigint' ? 'number' : typeof each))
  if (kinds[0] !== kinds[1])
    tools.fail(`cannot order ${describe([first])} with ${describe([value])}`)
}

export function keyBy(list: unknown[], operands: [ReadField], tools: Tools): Fields {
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

export function groupBy(list: unknown[], [read]: [ReadField], tools: Tools): Fields {
  const groups = new Map<string, unknown[]>()
  list.forEach((item, index) => {
    const key = read(item)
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
