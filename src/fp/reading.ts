import { compileForReading, matcherFor } from '../api/compile'
import { settingsOf } from '../api/options'
import { pick as pickFrom } from '../api/pick'
import * as main from '../api/select'
import { atCaller, onBehalfOf } from '../errors'
import type { Found } from '../types/bound'
import type { Returned } from '../types/rules'
import type { CheckedPatterns, InferOnly, OptionsFor } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'

/**
 * The type of `select`, `selectFirst`, `selectMatches` and `pick` in this entry. It is exported for
 * declaration files, which have to name it.
 *
 * @example
 * export const { select } = fp // Reading<'select'>
 */
export type Reading<Kind extends keyof Found<unknown, string>> = <
  Data,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<Text, Keys, This>,
  patterns: CheckedPatterns<Data, Text, Name>,
  options?: (OptionsFor<Data, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
) => (data: Data) => Returned<Found<Data, Text>[Kind]>

function dataLast<Step>(read: (data: unknown, patterns: never, options: never) => unknown): Step {
  const makeStep = (patterns: never, options: never): ((data: unknown) => unknown) => {
    // A bad pattern or option fails now, and not when the step first runs.
    atCaller(makeStep, () => {
      const settings = settingsOf(options)
      matcherFor(compileForReading(patterns, settings), settings)
    })
    const step = (data: unknown): unknown => onBehalfOf(step, () => read(data, patterns, options))
    return step
  }
  return makeStep as Step
}

/**
 * The values that match.
 *
 * @example
 * pipe(state, select('users.*.name')) // ['Ada', 'Bo']
 */
export const select: Reading<'select'> = /* @__PURE__ */ dataLast(main.select)

/**
 * The first value that matches, as an `Option`.
 *
 * @example
 * pipe(state, selectFirst('**.id'), O.getOrElse(() => 0))
 */
export const selectFirst: Reading<'selectFirst'> = /* @__PURE__ */ dataLast(main.selectFirst)

/**
 * The matches, each with its key, path and parent.
 *
 * @example
 * pipe(state, selectMatches('**.id'), A.map(({ objectPath }) => objectPath))
 */
export const selectMatches: Reading<'selectMatches'> = /* @__PURE__ */ dataLast(main.selectMatches)

/**
 * Only the matches, and the containers that lead to them.
 *
 * @example
 * pipe(state, pick('users.*.id'))
 */
export const pick: Reading<'pick'> = /* @__PURE__ */ dataLast(pickFrom)
