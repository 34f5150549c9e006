import * as E from 'fp-ts/Either'
import { traversalError, type TraversalError } from '../../errors'
import type { Action, Operand } from '../pattern/syntax'
import type { Builtin, Test } from '../conditions/condition'

/**
 * Values for the `$name` operands of a pattern. They are never read as pattern text.
 *
 * @example
 * const params: Params = { id: 7 }
 * select(state, 'todos.({id: $id})', { params })
 */
export type Params = object

/**
 * The operand's value. Lists and objects are made anew at each call, so no two results share one.
 * `known` holds the values of the operand's `field(…)` parts.
 */
export function valueOf(operand: Operand, params?: Params, known?: Map<Operand, unknown>): unknown {
  switch (operand.kind) {
    case 'value':
      return operand.value
    case 'list':
      return operand.items.map((item) => valueOf(item, params, known))
    case 'object':
      return Object.fromEntries(
        operand.members.map((member) => [member.name, valueOf(member.operand, params, known)]),
      )
    case 'field':
      return known?.get(operand)
    case 'param':
      if (params && Object.hasOwn(params, operand.name)) {
        return (params as Record<string, unknown>)[operand.name]
      }
      throw traversalError('param', `Missing parameter $${operand.name}: give it in "params"`)
  }
}

/**
 * Prepares a test's operand once for a whole call, and throws if a parameter is missing or wrong.
 * An operand with `field(…)` differs from node to node. For such an operand the result is the
 * parameters, from which `evaluate` builds the operand at each node.
 */
export function bindOperand({ name, operand, builtin, others }: Test, params?: Params): unknown {
  const value = valueOf(operand, params)
  if (others) return params
  const prepared = builtin ? builtin.prepare(value) : E.right(value)
  if (E.isRight(prepared)) return prepared.right
  throw unfit(operand, prepared.left, `"${name}"`)
}

/** Throws if a parameter of the action is missing, or has a value that the action cannot use. */
export function checkAction({ name, definition, operands }: Action, params?: Params): void {
  for (let index = 0; index < operands.length; index++) {
    const { what, fits, accepts = fits } = definition.takes[index]!
    const operand = operands[index]!
    if (!accepts(valueOf(operand, params) as never)) throw unfit(operand, what, name)
  }
}

function unfit(operand: Operand, what: string, user: string): TraversalError {
  const names = partsOf(operand).flatMap((part) => (part.kind === 'param' ? `$${part.name}` : []))
  return traversalError('param', `Expected ${what} for ${user} in ${names.join(', ')}`)
}

/** Checks an operand at compile time, as far as is possible before parameters have values. */
export function checkOperand(builtin: Builtin, operand: Operand): E.Either<string, unknown> {
  const compared = builtin.compares === 'items' && operand.kind === 'list' ? operand.items : []
  if ((builtin.compares === 'operand' ? [operand] : compared).some(isNewObject)) {
    return E.left(
      'a plain value (a literal list, object or regular expression is never strictly equal; ' +
        'see oneOf, arrayIncludes and matches)',
    )
  }
  const isLiteral = partsOf(operand).every(({ kind }) => kind === 'value')
  return isLiteral ? builtin.prepare(valueOf(operand)) : E.right(operand)
}

function isNewObject(operand: Operand): boolean {
  const { kind } = operand
  return kind === 'value' ? operand.value instanceof RegExp : kind === 'list' || kind === 'object'
}

/** The values, parameters and fields that an operand is made of. */
export function partsOf(operand: Operand): Operand[] {
  if (operand.kind === 'list') return operand.items.flatMap(partsOf)
  return operand.kind === 'object'
    ? operand.members.flatMap(({ operand }) => partsOf(operand))
    : [operand]
}
