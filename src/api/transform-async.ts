import { isDraft } from 'immer'
import { runEditAsync } from '../editing/async/run'
import type { Signal } from '../editing/async/schedule'
import { argumentError, atCallerAsync } from '../errors'
import type { InferOnly } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { AsyncOptions } from '../types/check/options'
import type { CheckedRules, RuleKey, RuleOptions, RuleTexts, TextsIn } from '../types/rules'
import { aCount, checkOptions, type Requirement } from './check-options'
import { DEFAULTS, REQUIREMENTS } from './options'
import { passesFor } from './rules'

/**
 * `transform` with callbacks that are awaited. The result does not depend on the order in which
 * they finish. A match's callback starts once those below it have finished.
 *
 * @example
 * await transformAsync(
 *   data,
 *   { 'users.*.ssn': async ({ value, setValue }) => setValue(await encrypt(value)) },
 *   { concurrency: 8 },
 * )
 */
export function transformAsync<
  Data,
  Key extends RuleKey = string,
  const Texts extends RuleTexts = RuleTexts,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<TextsIn<Key, Texts, Text>, Keys, This>,
  data: Data,
  rules: CheckedRules<Data, Key, Texts, Text, Name>,
  options?:
    | (RuleOptions<Data, Key, Texts, Text, Name, Params> & AsyncOptions & Naming<Keys>)
    | InferOnly<This>,
): Promise<Data> {
  return atCallerAsync(transformAsync, async () => {
    const signal: Requirement = ['an AbortSignal', isSignal]
    const settings = checkOptions(
      options,
      { ...REQUIREMENTS, concurrency: aCount, signal },
      { ...DEFAULTS, concurrency: 1, signal: undefined },
    )
    if (settings.mutate || isDraft(data)) {
      throw argumentError(
        'transformAsync takes neither a draft nor mutate: the data could change while it waits',
      )
    }
    return runEditAsync(data, passesFor(rules, settings), settings) as Promise<Data>
  })
}

function isSignal(value: unknown): boolean {
  const signal = value as Partial<Signal> | null
  return typeof signal?.aborted === 'boolean' && typeof signal.addEventListener === 'function'
}
