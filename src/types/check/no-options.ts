// Refuses a `$name` in a call that has no options, and so no parameters.

import type { Options } from './options'
import type { AnyData, IsSame } from '../select/data'
import type { Verdict } from '../select/verdict'
import type { InferOnly } from './checked'
import type { AllMissing } from './param-faults'

/** What `Keys` defaults to. It stays so if the call has no options to infer it from. */
export type NoOptions = 'no options'
export type OptionName = keyof Options | NoOptions

/** As a part of the options' type, this has `Keys` inferred as the names of the options that are given. */
export type Naming<Keys extends OptionName> = { readonly [Key in Keys]?: unknown }

/**
 * The type of a function's `this`, which any call fits unless it lacks the options that `Text` needs.
 * The fault stands there because the argument that is at fault is the absent one.
 *
 * A call with explicit type arguments infers nothing, so its `Keys` is `NoOptions` whatever it passes.
 * `This` is then `never`. Options of type `any` have no names to infer either, so `This` is inferred
 * from the options too, and is then `any`. Neither call is refused.
 */
export type ParamsGiven<Text, Keys, This> = [
  InferOnly<This> | Verdict<Lacking<Text, Keys, This>, unknown, Lacking<Text, Keys, This>, unknown>,
][0]

type Lacking<Text, Keys, This> = Text extends `${string}$${string}`
  ? [IsSame<Keys, NoOptions>, IsSame<This, never> | IsSame<This, AnyData>] extends [true, false]
    ? AllMissing<Text>
    : never
  : never
