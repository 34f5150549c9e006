// No value has one of these types, so the compiler's message shows it, and with it the cause.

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

export type KeyFault<Missing> = Missing extends unknown ? NoSuchKey<Missing> : never
