// `modify` on matches that lie inside other matches, as `**.replies` has in a thread. The inner ones are
// replaced first, so the function's result may hold replaced values where its type shows old ones.

import type { ConditionStep, SkipStep } from '../parse/steps'
import type { Anything, DeepReadonly, Leaf } from '../select/data'
import type { Reach } from '../select/follow'

/** The members of `Value` that these steps may also match inside a `Value`. */
export type InnerMatches<Value, Path> = [Value] extends [Leaf]
  ? never
  : Path extends [...unknown[], infer Last]
    ? Among<Value, Reach<Value, [SkipStep<''>, Last extends ConditionStep | SkipStep ? '*' : Last]>>
    : never

type Among<Value, Found> = Anything extends Found
  ? Value
  : Extract<Value, Found> | Extract<Found, Value>

/** `Part`, in which each value that may be one of the `Inner` matches may also be a `Result`. */
export type WithInner<Part, Inner, Result = Part> = Anything extends Part
  ? Part
  : Part extends Leaf
    ? Part
    : Part extends readonly (infer Item)[]
      ? Item[] extends Part
        ? Member<Item, Inner, Result>[]
        : { [Index in keyof Part]: Member<Part[Index], Inner, Result> }
      : Part extends ReadonlyMap<infer Key, infer Item>
        ? Map<Key, Member<Item, Inner, Result>>
        : Part extends ReadonlySet<infer Item>
          ? Set<Member<Item, Inner, Result>>
          : { [Key in keyof Part]: Member<Part[Key], Inner, Result> }

type Member<Value, Inner, Result> =
  | WithInner<Value, Inner, Result>
  | ([Extract<Value, DeepReadonly<Inner>>] extends [never] ? never : WithInner<Result, Inner>)
