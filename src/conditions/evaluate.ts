import * as O from 'fp-ts/Option'
import { isContainer } from '../data/kind'
import { fieldOf, spellingsOf } from '../data/read'
import { TraversalError } from '../errors'
import type { ConditionResult, Test } from './condition'
import { verdict } from './defaults'

/** Gives the path of the node under test, for an error. */
export interface Locator {
  pathTo(key: unknown): unknown[]
}

/** What the test looks at: the key, the value or a field. */
export function targetOf({ subject, field }: Test, key: unknown, value: unknown): unknown {
  let target = subject === 'key' ? key : value
  for (let index = 0; index < field.length; index++) target = fieldOf(target, field[index]!)
  return target
}

/** The test's result before any `!`: `none` when it does not apply to this node. */
export function evaluate(
  test: Test,
  key: unknown,
  value: unknown,
  operand: unknown,
  locator: Locator,
): O.Option<boolean> {
  const onKey = test.subject === 'key'
  // The root has no key.
  if (onKey && key === undefined) return O.none
  const target = targetOf(test, key, value)
  if (target === undefined && test.field.length > 0 && !isContainer(onKey ? key : value)) {
    return O.none
  }
  const { builtin } = test
  if (!builtin) return evaluateCustom(test, [key, value, target, operand], locator)
  const spelt = onKey && builtin.compares ? speltAsIn(operand, target) : target
  return builtin.check(spelt, operand)
}

/** `none` does not pass, and so its `!` does. */
export function isPass({ negated }: Test, result: O.Option<boolean>): boolean {
  return (O.isSome(result) && result.value) !== negated
}

/** For keys, `1` and `"1"` are the same: picks the spelling that the operand uses. */
function speltAsIn(operand: unknown, key: unknown): unknown {
  if (typeof operand === typeof key) return key
  const wanted = Array.isArray(operand) ? operand : [operand]
  return spellingsOf(key).find((spelling) => wanted.includes(spelling)) ?? key
}

function evaluateCustom(
  { condition }: Test,
  args: [key: unknown, value: unknown, target: unknown, operand: unknown],
  locator: Locator,
): O.Option<boolean> {
  try {
    return toOption(condition.action(...args))
  } catch (cause) {
    const path = locator.pathTo(args[0])
    throw new TraversalError('condition', `Condition "${condition.name}" failed`, { path, cause })
  }
}

function toOption(result: ConditionResult): O.Option<boolean> {
  if (typeof result === 'boolean') return verdict(result)
  const tag = result?._tag
  if (tag === 'None') return O.none
  if (tag === 'Left') throw result.left
  const holds = tag === 'Some' ? result.value : result?.right
  if (typeof holds === 'boolean') return verdict(holds)
  throw new TypeError('A condition must return a boolean, an Option or an Either')
}
