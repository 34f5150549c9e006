import { describe } from '../../data/describe'
import { tagOf } from '../../data/kind'
import type { KeyOf, Tools } from './definition'
import { isScalar } from './leaves'

export type Order = 'asc' | 'desc' | 'natural'

/** What an item is sorted by. It is `undefined` if the item has no place in the order. */
type Rank = number | string | undefined

/** One key of a sort. */
interface Column {
  /** The rank of each item, by its index. */
  readonly ranks: readonly Rank[]
  sign: 1 | -1
  /** Set for text in natural order. Other ranks are compared with `<`. */
  compare: ((a: string, b: string) => number) | undefined
}

/** It is made on first use, since that is slow and some engines have no `Intl`. */
let collator: Intl.Collator | undefined

/** In `operands`, each key is followed by its orders: `[price, 'desc', name, 'natural']`. */
export function sortBy(list: unknown[], operands: (KeyOf | Order)[], tools: Tools): unknown[] {
  const items = [...list]
  const columns: Column[] = []
  for (const operand of operands) {
    const column = columns.at(-1)!
    if (typeof operand === 'function')
      columns.push({ ranks: ranksOf(items, operand, tools), sign: 1, compare: undefined })
    else if (operand === 'desc') column.sign = -1
    else if (operand === 'natural' && column.ranks.some((rank) => typeof rank === 'string'))
      column.compare = (collator ??= new Intl.Collator('en', { numeric: true })).compare
  }
  const indexes = items.map((_item, index) => index)
  return indexes.sort((a, b) => compareItems(columns, a, b)).map((index) => items[index])
}

function compareItems(columns: readonly Column[], first: number, second: number): number {
  for (let at = 0; at < columns.length; at++) {
    const { ranks, sign, compare } = columns[at]!
    const a = ranks[first]
    const b = ranks[second]
    if (a === b) continue
    // An item without a rank goes last, in either direction.
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1
    const order = compare ? compare(a as string, b as string) : a < b ? -1 : a > b ? 1 : 0
    if (order !== 0) return order * sign
  }
  return 0
}

function ranksOf(items: readonly unknown[], keyOf: KeyOf, tools: Tools): Rank[] {
  let first: unknown
  return items.map((item) => {
    const value = keyOf(item)
    const rank = typeof value === 'object' && tagOf(value) === 'Date' ? Number(value) : value
    // NaN and an invalid Date have no order, so they go last, as missing values do.
    if (rank === null || rank === undefined || rank !== rank) return undefined
    if (typeof value !== typeof first || typeof rank === 'object')
      checkOrdered((first ??= value), value, tools)
    return rank as Rank
  })
}

/** Values are ordered only among their own kind. Numbers and bigints are one kind. */
function checkOrdered(first: unknown, value: unknown, tools: Tools): void {
  if (!isScalar(value) && tagOf(value) !== 'Date') tools.fail(`cannot order ${describe([value])}`)
  const kinds = [first, value].map((each) => (typeof each === 'bigint' ? 'number' : typeof each))
  if (kinds[0] !== kinds[1])
    tools.fail(`cannot order ${describe([first])} with ${describe([value])}`)
}
