import * as E from 'fp-ts/Either'
import { TraversalError } from '../errors'
import type { Operand } from '../pattern/syntax'
import type { Builtin, Test } from './condition'

/**
 * Values for the `$name` operands of a pattern. They are never read as pattern text.
 *
 * @example
 * const params: Params = { id: 7 }
 * select(state, 'todos.({id: $id})', { params })
 */
export type Params = object

/** The operand's value. Lists and objects are made anew, so no two results share one. */
export function valueOf(operand: Operand, params?: Params): unknown {
  switch (operand.kind) {
    case 'value':
      return operand.value
    case 'list':
      return operand.items.map((item) => valueOf(item, params))
    case 'object':
      return Object.fromEntries(
        operand.members.map((member) => [member.name, valueOf(member.operand, params)]),
      )
    case 'param':
      if (params && Object.hasOwn(params, operand.name)) {
        return (params as Record<string, unknown>)[operand.name]
      }
      throw new TraversalError('param', `Missing parameter $${operand.name}: give it in "params"`)
  }
}

/** The operand as the test's check wants it, for one call. */
export function bindOperand({ name, operand, builtin }: Test, params?: Params): unknown {
  const value = valueOf(operand, params)
  if (!builtin) return value
  const prepared = builtin.prepare(value)
  if (E.isRight(prepared)) return prepared.right
  const names = paramsIn(operand).join(', ')
  throw new TraversalError('param', `Expected ${prepared.left} for "${name}" in ${names}`)
}

/** What can be known to be wrong with an operand before any parameter has a value. */
export function checkOperand(builtin: Builtin, operand: Operand): E.Either<string, unknown> {
  const compared = builtin.compares === 'items' && operand.kind === 'list' ? operand.items : []
  if ((builtin.compares === 'operand' ? [operand] : compared).some(isNewObject)) {
    return E.left(
      'a plain value (a literal list, object or regular expression is never strictly equal; ' +
        'see oneOf, arrayIncludes and matches)',
    )
  }
  return paramsIn(operand).length > 0 ? E.right(operand) : builtin.prepare(valueOf(operand))
}

function isNewObject(operand: Operand): boolean {
  return operand.kind === 'value' ? operand.value instanceof RegExp : operand.kind !== 'param'
}

function paramsIn(operand: Operand): string[] {
  if (operand.kind === 'param') return [`$${operand.name}`]
  if (operand.kind === 'list') return operand.items.flatMap(paramsIn)
  return operand.kind === 'object'
    ? operand.members.flatMap(({ operand }) => paramsIn(operand))
    : []
}
