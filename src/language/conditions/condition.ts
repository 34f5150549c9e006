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
 * What a condition returns. `none`, `null` and `undefined` say that it does not apply, and a `Left`
 * stops the call. Any other value is read as a boolean.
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

/** Whether a default condition holds for the target, or `none` if it does not apply. */
export type Check = (target: unknown, operand: unknown) => O.Option<boolean>

/** Makes an operand ready for a check, or says what was expected. */
export type Prepare = (operand: unknown) => E.Either<string, unknown>

/** What the compiler knows of a default condition, beyond its public action. */
export interface Builtin {
  readonly check: Check
  readonly prepare: Prepare
  /** The operand, or each of its items, is compared by identity. */
  readonly compares?: 'operand' | 'items'
  /** The condition looks at children, so it does not apply to an object that is taken as a leaf. */
  readonly looksInside?: boolean
  /**
   * The condition holds only for the values that its operand names. In a key test, the walk can
   * then look those keys up instead of scanning.
   */
  readonly enumerates?: boolean
}

/** One `name: operand` of a pattern, with its name resolved. */
export interface Test {
  /** The name as written. */
  readonly name: string
  readonly nameAt?: number
  readonly isNameQuoted?: boolean
  readonly negated: boolean
  /** Whether the test starts from the node's key or from its value. */
  readonly subject: 'key' | 'value'
  /** The path from the subject to the target; empty except in a field test. */
  readonly field: readonly FieldPart[]
  readonly condition: Condition
  readonly builtin: Builtin | undefined
  readonly operand: Operand
  /** The operand has a read or a function in it, so it gets its value only during the walk. */
  readonly isComputed?: boolean
  /** For `some` and `every`: the tests for the target's children. `condition` is then unused. */
  readonly quantifier?: { readonly isEvery: boolean; readonly groups: Groups }
}

/** Alternatives, as in `[{a: 1, b: 2}, {c: 3}]`. A node passes if it passes all of one group. */
export type Groups = readonly (readonly Test[])[]

/** The tests in these groups, and those inside `some` and `every`. */
export function testsIn(groups: Groups): Test[] {
  return groups.flat().flatMap((test) => [test, ...testsIn(test.quantifier?.groups ?? [])])
}
