// The operand of a test: checked when it is compiled, bound at each call, and computed at a node.

import * as E from 'fp-ts/Either'
import { atNode } from '../operands/at-node'
import { checkKeys, checkParameters, unfit, valueOf } from '../operands/check'
import type { Evaluator } from '../operands/evaluate'
import type { Params, Surroundings } from '../operands/reach'
import type { Operand } from '../pattern/syntax'
import { hasComputedParts, innerOperandsOf, Varies, variesOf } from '../pattern/varies'
import type { Builtin, Test } from './condition'

/**
 * A computed list for `oneOf` that is longer than this becomes a Set, since every node searches it.
 */
const LONG_LIST = 16

/** Checks an operand at compile time, as far as is possible before parameters have values. */
export function checkOperand(builtin: Builtin, operand: Operand): E.Either<string, unknown> {
  const compared = builtin.compares === 'items' && operand.kind === 'list' ? operand.items : []
  if ((builtin.compares === 'operand' ? [operand] : compared).some(isNewObject)) {
    return E.left(
      'a plain value (a literal list, object or regular expression is never strictly equal; ' +
        'see oneOf, arrayIncludes and matches)',
    )
  }
  const isLiteral = variesOf(operand) === Varies.never && !hasComputedParts(operand)
  return isLiteral ? builtin.prepare(valueOf(operand)) : E.right(operand)
}

function isNewObject(operand: Operand): boolean {
  const { kind } = operand
  return kind === 'value' ? operand.value instanceof RegExp : kind === 'list' || kind === 'object'
}

/**
 * Prepares a test's operand once for a whole call, and throws if a parameter is missing or wrong.
 * A computed operand has to wait for the walk. For it the result is the parameters, which
 * `computeOperand` will need.
 */
export function bindOperand(
  { name, field, operand, builtin, isComputed }: Test,
  params?: Params,
): unknown {
  checkKeys(field, params, true)
  if (isComputed) checkParameters(operand, params, true)
  const value =
    isComputed && variesOf(operand) > Varies.byCall ? undefined : valueOf(operand, params)
  if (isComputed && value === undefined) return params
  const prepared = builtin ? builtin.prepare(value) : E.right(value)
  if (E.isLeft(prepared)) throw unfit(operand, prepared.left, `"${name}"`)
  return isComputed ? params : prepared.right
}

/**
 * The value of a computed operand at a node. It is `undefined` if the test does not apply there.
 */
export function computeOperand(
  test: Test,
  key: unknown,
  node: unknown,
  params: Params,
  around: Surroundings,
): unknown {
  const memory = variesOf(test.operand) < Varies.byMatch ? around.memory : undefined
  if (memory?.has(test)) return memory.get(test)
  let operand = atNode({ key, value: node }, params, around, (at) => prepared(test, at))
  if (memory && test.builtin?.compares === 'items' && (operand as unknown[])?.length > LONG_LIST) {
    operand = new Set(operand as unknown[])
  }
  memory?.set(test, operand)
  return operand
}

function prepared({ operand, builtin }: Test, evaluator: Evaluator): unknown {
  const value = lacksField(operand, evaluator) ? undefined : evaluator.valueOf(operand)
  const result = value === undefined || !builtin ? E.right(value) : builtin.prepare(value)
  return E.isRight(result) ? result.right : undefined
}

/**
 * A missing part is usually left out of a list. But in `oneOf: [field(a), 1]`, a missing `a` means
 * that the test does not apply, and stored rules rely on that.
 */
function lacksField(operand: Operand, evaluator: Evaluator): boolean {
  if (operand.kind !== 'list' && operand.kind !== 'object') return false
  return innerOperandsOf(operand).some((part) =>
    part.kind === 'read' && part.from === 'field'
      ? evaluator.valueOf(part) === undefined
      : lacksField(part, evaluator),
  )
}
