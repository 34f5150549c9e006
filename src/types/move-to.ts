import type { ItemFault, ItemOf, ItemsMisfit } from './check/action-faults'
import type { CheckedPattern, OptionsFor, SelectorFault } from './check/checked'
import type { DoesNotFit } from './check/faults'
import type { Outcome } from './select/value-at'
import type { Anything } from './select/data'

export type CheckedSource<Data, From extends string, Name> = [
  CheckedPattern<
    Data,
    From,
    Name,
    | SelectorFault<From>
    | NoItem<Outcome<Data, From>['value'], Outcome<Data, From>['site']['parent']>,
    never
  >,
][0]

export type CheckedDestination<Data, From extends string, To extends string, Name> = [
  CheckedPattern<
    Data,
    To,
    Name,
    SelectorFault<To> | Misplaced<Outcome<Data, From>['value'], Outcome<Data, To>['value']>,
    never
  >,
][0]

type NoItem<Value, Parent> = [Value] extends [never] ? never : ItemFault<'moveTo', Parent>

type Misplaced<Item, List> = Anything extends List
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
