import type { ItemFault, ItemOf, ItemsMisfit } from './action-faults'
import type { CheckedPattern, OptionsFor } from './checked'
import type { DoesNotFit } from './faults'
import type { Outcome } from './value-at'

export type CheckedSource<Data, From extends string, Name> = CheckedPattern<
  Data,
  From,
  Name,
  [Outcome<Data, From>['value']] extends [never]
    ? never
    : ItemFault<'moveTo', Outcome<Data, From>['place']['parent']>
>

export type CheckedDestination<Data, From extends string, To extends string, Name> = CheckedPattern<
  Data,
  To,
  Name,
  Misplaced<Outcome<Data, From>['value'], Outcome<Data, To>['value']>
>

type Misplaced<Item, List> = unknown extends List
  ? never
  : [Item] extends [never]
    ? never
    : ItemsMisfit<Item, ItemOf<List, never>, DoesNotFit<Item, List>>

export type MoveOptions<Data, Text, Name extends string, Params> = OptionsFor<
  Data,
  Text,
  Name,
  Params
> & {
  /** Where the items go, as `splice` reads it once they are out. The default is the end. */
  readonly at?: number | undefined
}
