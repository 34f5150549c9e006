// The faults. A faulty pattern's parameter gets one of these types, which no argument has. The
// compiler's error then prints the type, and its name and arguments tell the user what is wrong.

import type { ActionName } from '../../language/actions/table'
import type { FunctionName } from '../../language/functions/table'
import type { Child, Leaf } from '../select/data'

export interface NoSuchKey<Key> {
  readonly noSuchKey: Key
}

export interface NoSuchField<Name> {
  readonly noSuchField: Name
}

export interface NeverEqual<Name, Operand> {
  readonly neverEqual: [Name, Operand]
}

export interface DoesNotFit<Operand, Place> {
  readonly doesNotFit: [Operand, Place]
}

export interface MissingParam<Name> {
  readonly missingParam: Name
}

export interface NeverApplies<Name, Advice> {
  readonly neverApplies: [Name, Advice]
}

export interface NeverPasses<Name, Advice> {
  readonly neverPasses: [Name, Advice]
}

export interface PlainKey<Step, Advice> {
  readonly plainKey: [Step, Advice]
}

export interface StoresText<Operand, Advice> {
  readonly storesText: [Operand, Advice]
}

export interface UnknownAction<Name, Actions> {
  readonly unknownAction: [Name, Actions]
}

export interface UnknownFunction<Name, Advice> {
  readonly unknownFunction: [Name, Advice]
}

export interface UnknownRead<Name, Advice> {
  readonly unknownRead: [Name, Advice]
}

export interface WrongOperandCount<Name, Takes> {
  readonly wrongOperandCount: [Name, Takes]
}

export interface Unclosed<Advice> {
  readonly unclosed: Advice
}

export interface NoAction<Advice> {
  readonly noAction: Advice
}

export interface OnlySelects<Action> {
  readonly onlySelects: Action
}

export interface NoItemOfArray<Action> {
  readonly noItemOfArray: Action
}

export interface ComparesText<Name, Advice> {
  readonly comparesText: [Name, Advice]
}

export interface NotOnRoot<Action> {
  readonly notOnRoot: Action
}

export interface NotOnItem<Action, Advice> {
  readonly notOnItem: [Action, Advice]
}

/** Stands beside another fault, and says what would be right. */
export interface Wanted<Type> {
  readonly wanted: Type
}

/**
 * `Missing` is a key that cannot exist. In a list it comes as `[key, the items' type]`. `Otherwise` is
 * advice for a key of which we know nothing else.
 */
export type KeyFault<Missing, Otherwise = unknown> = Missing extends [
  infer Key extends string,
  infer Item,
]
  ? NoSuchKey<Key> & AdviceInList<Key, Item>
  : NoSuchKey<Missing> &
      (Missing extends `$${infer Name}`
        ? PlainKey<Missing, `for the parameter, write $(${Name})`>
        : AdviceOnCall<Missing, Otherwise>)

type AdviceInList<Key extends string, Item> = Key extends `$${infer Name}`
  ? PlainKey<Key, `to find an item, write ({${[Item] extends [Leaf] ? 'value' : Name}: ${Key}})`>
  : [Child<Item, Key>] extends [never]
    ? AdviceOnCall<Key, unknown>
    : Wanted<`the items have it, so write *.${Key}`>

type AdviceOnCall<Key, Otherwise> = Key extends ActionName | FunctionName
  ? Wanted<`for the call, write ${Key}()`>
  : Otherwise
