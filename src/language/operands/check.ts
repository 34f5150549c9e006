// Finds what is wrong with an operand before any data is read. What is made of the pattern's text
// alone is checked when the pattern is compiled. What has parameters is checked at each call.

import * as E from 'fp-ts/Either'
import { describe } from '../../data/describe'
import { isName, kindOf } from '../../data/kind'
import { DEFAULT_LIMITS, tooMany, wholeKindWithin } from '../../data/limits'
import { isOwnError, traversalError, type TraversalError } from '../../errors'
import { isAccepted, slotAt } from '../actions/slot'
import type { Problem } from '../functions/definition'
import { fail, traverse, type Failure } from '../pattern/parser'
import type { Chain, FieldPart, Operand } from '../pattern/syntax'
import { partsOf, Varies, variesOf } from '../pattern/varies'
import { Evaluator, isPerItem, parameterIn } from './evaluate'
import type { Params, Surroundings } from './reach'

/** Evaluates the operands that read no data. */
class EarlyEvaluator extends Evaluator {
  /** The operand that is being checked, for an error. */
  private checked: Operand | undefined = undefined

  constructor(params: Params | undefined) {
    super(params, new NoWalk())
  }

  protected startOf(): undefined {
    return undefined
  }

  protected path(): unknown[] {
    return []
  }

  protected raise(message: string, problem: Problem): never {
    const names = this.checked ? parametersOf(this.checked) : ''
    throw traversalError(
      problem === 'limit' ? problem : 'param',
      names ? `${message}, in ${names}` : message,
    )
  }

  /**
   * Throws if a function is bound to fail on the parts of the chain that vary no more than `known`.
   */
  check(chain: Chain, known: number): void {
    this.checked = chain
    if (chain.varies <= known) return void this.valueOf(chain)
    const knownValueOf = (operand: Operand): unknown =>
      !isPerItem(operand) && variesOf(operand) <= known
        ? this.valueOf((this.checked = operand))
        : undefined
    chain.calls.forEach(({ name, definition: { on, takes }, operands }, at) => {
      const input = at === 0 ? knownValueOf(chain.start) : undefined
      if (input != null && !on.fits(input, this)) {
        this.raise(`${name} needs ${on.what}, but met ${describe([input])}`, 'value')
      }
      operands.forEach((operand, index) => {
        const slot = slotAt(takes, index)!
        const value = knownValueOf(operand)
        const isGiven = value != null || (slot.isParameter && known > Varies.never)
        if (isGiven && !isAccepted(slot, value)) this.raise(`${name} needs ${slot.what}`, 'value')
      })
    })
  }
}

/** The surroundings of an operand that is evaluated before the walk, within the default limits. */
class NoWalk implements Surroundings {
  private visits = 0
  readonly kindOf = kindOf

  isWhole(value: unknown): boolean {
    return wholeKindWithin(DEFAULT_LIMITS, value) === 'leaf'
  }

  spend(visits: number): void {
    if ((this.visits += visits) > DEFAULT_LIMITS.maxVisits)
      throw tooMany(DEFAULT_LIMITS.maxVisits, [])
  }

  holderOf(value: unknown): unknown {
    return value
  }

  pathTo(): unknown[] {
    return []
  }

  search(): unknown[] {
    return []
  }
}

/** The value of an operand that reads no data. */
export function valueOf(operand: Operand, params?: Params): unknown {
  if (operand.kind === 'value') return operand.value
  return operand.kind === 'param'
    ? parameterIn(params, operand.name)
    : new EarlyEvaluator(params).valueOf(operand)
}

/** Checks the functions in an operand at compile time. */
export function checkWritten(operand: Operand): E.Either<Failure, unknown> {
  return traverse(partsOf(operand), (part) => {
    try {
      if (part.kind === 'chain') new EarlyEvaluator(undefined).check(part, Varies.never)
    } catch (error) {
      // A limit depends on the call's options, so it is left for the call to meet.
      if (isOwnError(error) && error.code === 'param')
        return fail((part as Chain).at, error.message)
    }
    return E.right(part)
  })
}

/** Throws if a parameter of a computed operand is missing, or cannot work. */
export function checkParameters(
  operand: Operand,
  params: Params | undefined,
  isInTest: boolean,
): void {
  for (const part of partsOf(operand)) {
    if (part.kind === 'param') parameterIn(params, part.name)
    else if (part.kind === 'chain') new EarlyEvaluator(params).check(part, Varies.byCall)
    else if (part.kind === 'filter') part.tests!.bind(params)
    else if (part.kind === 'read') checkKeys(part.parts, params, isInTest && part.from === 'field')
  }
}

/**
 * Throws unless each `$(name)` in a path has a parameter that is a key. In a test's own paths the
 * parameter may be absent, and `$(name)` is then the literal key that it was in earlier releases.
 */
export function checkKeys(
  path: readonly FieldPart[],
  params: Params | undefined,
  mayBeAbsent: boolean,
): void {
  for (const part of path) {
    const name = typeof part === 'string' ? undefined : part.param
    if (name === undefined || (mayBeAbsent && !Object.hasOwn(params ?? {}, name))) continue
    if (!isName(parameterIn(params, name)))
      throw unfit({ kind: 'param', name }, 'a string or a number', 'a key')
  }
}

export function unfit(operand: Operand, what: string, user: string): TraversalError {
  return traversalError('param', `Expected ${what} for ${user} in ${parametersOf(operand)}`)
}

function parametersOf(operand: Operand): string {
  return partsOf(operand)
    .flatMap((part) => (part.kind === 'param' ? `$${part.name}` : []))
    .join(', ')
}
