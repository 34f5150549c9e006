import type { ValueAt } from 'immer-traversal'
import { expectType } from 'tsd'
import type { data, table } from './table.js'

type Table = typeof table
type IsSame<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false

type RowsThatDiffer = {
  [Text in keyof Table]: IsSame<ValueAt<typeof data, Text>, Table[Text][number]> extends true
    ? never
    : Text
}[keyof Table]

declare const rowsThatDiffer: [RowsThatDiffer]
expectType<[never]>(rowsThatDiffer)
