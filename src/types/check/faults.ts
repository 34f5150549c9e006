// The faults. A faulty pattern's parameter gets one of these types, which no argument has. The
// compiler's error then prints the type, and its name and arguments tell the user what is wrong.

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

export interface NoAction<Advice> {
  readonly noAction: Advice
}

export interface OnlySelects<Action> {
  readonly onlySelects: Action
}

export interface NoItemOfArray<Action> {
  readonly noItemOfArray: Action
}

export type KeyFault<Missing> = Missing extends `$${infer Name}`
  ? NoSuchKey<Missing> & PlainKey<Missing, `for the parameter, write $(${Name})`>
  : Missing extends unknown
    ? NoSuchKey<Missing>
    : never
