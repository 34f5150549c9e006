import { hasFields } from '../data/kind'
import { argumentError, delivered, onBehalfOf } from '../errors'
import type { Condition } from '../language/conditions/condition'
import { toPattern } from '../language/pattern/to-pattern'
import type { Bound } from '../types/bound'
import type { Options } from '../types/check/options'
import { compile } from './compile'
import { dryRun } from './dry-run'
import { explain } from './explain'
import { migrate } from './migrate'
import { modify } from './modify'
import { moveTo } from './move-to'
import { isConditionList } from './options'
import { toJsonPatch, transformWithPatches } from './patches'
import { pick } from './pick'
import { redactor } from './redactor'
import { select, selectFirst, selectMatches } from './select'
import { transform, transformer, tryTransform } from './transform'
import { transformAsync } from './transform-async'
import { traverseIn } from './traverse-in'

/**
 * The library's functions, bound to the conditions that were registered.
 *
 * @example
 * const library: Registered<'isEven'> = adapter().register([isEven])
 */
export interface Registered<Name extends string> extends Bound<Name> {
  toJsonPatch: typeof toJsonPatch
  redactor: typeof redactor
  explain: typeof explain
  dryRun: typeof dryRun
  compile: typeof compile
  toPattern: typeof toPattern
}

/**
 * Binds the library's functions to custom conditions, so that no call has to pass them.
 *
 * @example
 * const { select } = adapter().register([{ name: 'isEven', action: (k, v, n) => n % 2 === 0 }])
 * select([1, 2], '({isEven: true})') // [2]
 */
export function adapter(): { register: typeof register } {
  return { register }
}

function register<Name extends string = never>(
  conditions: readonly Condition<Name>[],
): Registered<Name> {
  if (!isConditionList(conditions))
    throw delivered(argumentError('register needs a list of { name, action }'), register)
  const registered = [...conditions]

  // Bad options are passed on unchanged, so that the function reports them as it always does.
  function withConditions(options: unknown = {}): unknown {
    if (!hasFields(options)) return options
    const { injectedConditions: own = [] } = options as Options
    return Array.isArray(own)
      ? { ...options, injectedConditions: [...registered, ...own] }
      : options
  }

  function bound<Call>(call: (...args: never[]) => unknown, optionsAt: number): Call {
    const wrapper = (...args: unknown[]): unknown => {
      args[optionsAt] = withConditions(args[optionsAt])
      return onBehalfOf(wrapper, () => call(...(args as never[])))
    }
    return wrapper as Call
  }

  const boundTraverseIn: Registered<Name>['traverseIn'] = (data, patterns, callbacks, options) => {
    const withOwn = withConditions(options) as Options
    return onBehalfOf(boundTraverseIn, () => traverseIn(data, withOwn, patterns, callbacks))
  }

  return {
    transform: bound(transform, 2),
    transformer: bound(transformer, 1),
    transformAsync: bound(transformAsync, 2),
    tryTransform: bound(tryTransform, 2),
    transformWithPatches: bound(transformWithPatches, 2),
    migrate: bound(migrate, 2),
    modify: bound(modify, 3),
    moveTo: bound(moveTo, 3),
    toJsonPatch,
    select: bound(select, 2),
    selectMatches: bound(selectMatches, 2),
    selectFirst: bound(selectFirst, 2),
    pick: bound(pick, 2),
    redactor: bound(redactor, 1),
    explain: bound(explain, 2),
    dryRun: bound(dryRun, 2),
    compile: bound(compile, 1),
    toPattern,
    traverseIn: boundTraverseIn,
  }
}
