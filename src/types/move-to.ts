import type { ItemFault, ItemOf, ItemsMisfit } from './check/action-faults'
import type { CheckedPattern, OptionsFor, SelectorFault } from './check/checked'
import type { DoesNotFit, Wanted } from './check/faults'
import type { Anything } from './select/data'
import type { AnyReached } from './select/follow'
import type { Outcome } from './select/value-at'

export type CheckedSource<Data, From extends string, Name> = [
  CheckedPattern<
    Data,
    From,
    Name,
    | SelectorFault<From>
    | NoItem<Outcome<Data, From>['value'], Outcome<Data, From>['site']['parent']>,
    false
  >,
][0]

export type CheckedDestination<Data, From extends string, To extends string, Name, Given> = [
  CheckedPattern<
    Data,
    To,
    Name,
    | SelectorFault<To>
    | DestinationFault<Outcome<Data, From>['value'], Outcome<Data, To>, PositionIn<Given>>,
    false
  >,
][0]

/** The option `at`, from the type of the options. */
type PositionIn<Given> = [Given] extends [never]
  ? number
  : Given extends unknown
    ? 'at' extends keyof Given
      ? Given['at']
      : number
    : never

type Beside = 'before' | 'after'

/** If `at` may be either a number or a side, the destination may be either a list or an item. */
type DestinationFault<Item, To extends AnyReached, At> = [Extract<Beside, At>] extends [never]
  ? Misplaced<Item, To['value']>
  : [BesideFault<Item, To>] extends [never]
    ? never
    : [Exclude<At, Beside>] extends [never]
      ? BesideFault<Item, To>
      : Misplaced<Item, To['value']>

type BesideFault<Item, To extends AnyReached> = [To['value']] extends [never]
  ? never
  : [NoItem<To['value'], To['site']['parent']>] extends [never]
    ? Misplaced<Item, To['site']['parent']>
    : NoItem<To['value'], To['site']['parent']>

type NoItem<Value, Parent> = [Value] extends [never] ? never : ItemFault<'moveTo', Parent>

type Misplaced<Item, List> = Anything extends List
  ? never
  : [Item] extends [never]
    ? never
    : ItemsMisfit<
        Item,
        ItemOf<List, never>,
        DoesNotFit<Item, List> & Wanted<"an array of such items, or an item and at: 'before'">
      >

export type MoveOptions<Data, Text, Name extends string, Params> = OptionsFor<
  Data,
  Text,
  Name,
  Params
> & {
  /**
   * Where the items go. A number is an index, as `splice` reads it once they are out, and the default
   * is the end. With `'before'` or `'after'`, `to` selects one item, and they go beside it.
   */
  readonly at?: number | 'before' | 'after' | undefined
  /** Creates the plain keys that end `to` where they are absent, as `append` does. */
  readonly create?: boolean | undefined
}
