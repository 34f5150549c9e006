import type * as E from 'fp-ts/Either'
import type * as O from 'fp-ts/Option'
import type { FieldPart, Operand } from '../pattern/syntax'

/**
 * A named test for use in patterns. `target` is the key, the value or the field under test.
 *
 * @example
 * const isEven: Condition<'isEven'> = {
 *   name: 'isEven',
 *   action: (key, value, target) => typeof target === 'number' && target % 2 === 0,
 * }
 * select([1, 2], '({isEven: true})', { injectedConditions: [isEven] }) // [2]
 */
export interface Condition<Name extends string = string> {
  readonly name: Name
  /* eslint-disable @typescript-eslint/no-explicit-any -- km-traversal's signature */
  action(key: any, value: any, target: any, operand: any): ConditionResult
  /* eslint-enable @typescript-eslint/no-explicit-any */
}

/**
 * What a condition returns: `none`, `null` and `undefined` say that it does not apply, and a `Left` stops the call.
 * Any other value is read as a boolean.
 *
 * @example
 * const result: ConditionResult = O.none
 */
export type ConditionResult =
  | boolean
  | string
  | number
  | readonly unknown[]
  | O.Option<boolean>
  | E.Either<unknown, boolean>
  | null
  | undefined
  | void

export type Check = (target: unknown, operand: unknown) => O.Option<boolean>

/** Makes an operand ready for a check, or says what was expected. */
export type Prepare = (operand: unknown) => E.Either<string, unknown>

/** What the compiler knows of a default condition, beyond its public action. */
export interface Builtin {
  readonly check: Check
  readonly prepare: Prepare
  /** The operand, or each of its items, is compared by identity. */
  readonly compares?: 'operand' | 'items'
  /** It asks about children, and so does not apply to what the call takes as one value. */
  readonly looksInside?: boolean
  /** Holds for exactly the values that the operand names, so a key can be looked up. */
  readonly enumerates?: boolean
}

/** One `name: operand` of a pattern, with its name resolved. */
export interface Test {
  /** The name as written. */
  readonly name: string
  readonly negated: boolean
  readonly subject: 'key' | 'value'
  /** The path from the subject to the target; empty except in a field test. */
  readonly field: readonly FieldPart[]
  readonly condition: Condition
  readonly builtin: Builtin | undefined
  readonly operand: Operand
  /** The path of each `field(…)` in the operand, if there is one. */
  readonly others?: ReadonlyMap<Operand, readonly FieldPart[]>
  /** For `some` and `every`: what the target's children are put to, in place of the condition. */
  readonly quantifier?: { readonly isEvery: boolean; readonly groups: Groups }
}

/** It holds if all the tests of one group do. */
export type Groups = readonly (readonly Test[])[]
