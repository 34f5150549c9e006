import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { isObjectLike } from '../../data/kind'
import { fieldOf, spellingsOf } from '../../data/read'
import { traversalError } from '../../errors'
import type { Params } from '../operands/reach'
import { reach, type Surroundings } from '../operands/reach'
import type { ConditionResult, Test } from './condition'
import { isAmong, verdict } from './defaults'
import { computeOperand } from './operands'

/**
 * The test's result before any `!`, or `none` if the test does not apply to this node. `bound` is
 * what `bindOperand` returned for the test.
 */
export function evaluate(
  test: Test,
  key: unknown,
  value: unknown,
  bound: unknown,
  around: Surroundings,
): O.Option<boolean> {
  const { field, isComputed } = test
  const subject = test.subject === 'key' ? key : value
  // The root has no key.
  if (test.subject === 'key' && key === undefined) return O.none
  const operand = isComputed ? computeOperand(test, key, value, bound as Params, around) : bound
  if (isComputed && operand === undefined) return O.none
  let target = subject
  for (let index = 0; index < field.length; index++) {
    const part = field[index]!
    if (typeof part !== 'string') {
      return forAnyTarget(test, subject, around, (each) =>
        check(test, key, value, each, operand, around),
      )
    }
    const holder = around.holderOf(target)
    target = fieldOf(holder, around.kindOf(holder), part)
  }
  const isLeafWithout =
    target === undefined && field.length > 0 && around.kindOf(subject) === 'leaf'
  return isLeafWithout ? O.none : check(test, key, value, target, operand, around)
}

/**
 * Judges each value that the test's field path reaches, and holds if any of them passes. The result
 * is `none` for a leaf, which has no fields.
 */
export function forAnyTarget(
  { field }: Test,
  subject: unknown,
  around: Surroundings,
  judge: (target: unknown) => O.Option<boolean>,
): O.Option<boolean> {
  let result: O.Option<boolean> = O.none
  if (around.kindOf(subject) === 'leaf') return result
  if (field.length === 0) return judge(subject)
  for (const target of reach(subject, field, around)) {
    const next = judge(target)
    if (O.isSome(next) && (result = next).value) break
  }
  return result
}

function check(
  test: Test,
  key: unknown,
  value: unknown,
  found: unknown,
  operand: unknown,
  around: Surroundings,
): O.Option<boolean> {
  const { builtin } = test
  const target = around.shown ? around.shown(found) : found
  if (!builtin) return evaluateCustom(test, [key, value, target, operand], around)
  if (builtin.looksInside && isObjectLike(target) && around.isWhole(target)) return O.none
  const spelt = test.subject === 'key' && builtin.compares ? speltAsIn(operand, target) : target
  return builtin.check(spelt, operand)
}

/** Whether the node passes. A test that does not apply fails, so with `!` it passes. */
export function isPass({ negated }: Test, result: O.Option<boolean>): boolean {
  return (O.isSome(result) && result.value) !== negated
}

/** For keys, `1` and `"1"` are the same: picks the spelling that the operand uses. */
function speltAsIn(operand: unknown, key: unknown): unknown {
  if (typeof operand === typeof key) return key
  const wanted = Array.isArray(operand) || operand instanceof Set ? operand : [operand]
  return spellingsOf(key).find((spelling) => isAmong(wanted, spelling)) ?? key
}

function evaluateCustom(
  { condition }: Test,
  args: [key: unknown, value: unknown, target: unknown, operand: unknown],
  around: Surroundings,
): O.Option<boolean> {
  try {
    return toOption(condition.action(...args))
  } catch (cause) {
    const path = around.pathTo(args[0])
    throw traversalError('condition', `Condition "${condition.name}" failed`, { path, cause })
  }
}

function toOption(result: ConditionResult): O.Option<boolean> {
  const given = result as O.Option<unknown> | E.Either<unknown, unknown> | null | undefined
  if (given === undefined || given === null || given._tag === 'None') return O.none
  if (given._tag === 'Left') throw given.left
  const holds = given._tag === 'Some' ? given.value : given._tag === 'Right' ? given.right : !!given
  // A promise is truthy, and would match every node.
  if (typeof holds === 'boolean' && !(given as { then?: unknown }).then) return verdict(holds)
  throw new TypeError('A condition must return a boolean, an Option or an Either, and at once')
}
