// What lies above a match, for `key()`, `key(n)` and `ancestor(n, path)`.

import type { ConditionStep, Form, KeysStep, ParamStep, SkipStep } from '../parse/steps'
import type { Anything, Collection, Has, Keys, Leaf } from '../select/data'
import type { Reach } from '../select/follow'
import type { HasOnlyValueTests } from '../select/narrow'
import type { Gap, Missing } from './missing'

/**
 * The steps that lead to the node `Levels` above a match. For `lists.*.cards.*` and 2, they are
 * `lists.*`. The result is `Missing` above the root. It is `unknown` if a step on the way up may go
 * down any number of levels, as `**` does, or none, as a test of a leaf's value does.
 */
export type Above<Steps, Levels, Done extends 0[] = []> = `${Done['length']}` extends Levels
  ? Steps
  : Steps extends [...infer Before, infer Last]
    ? Last extends SkipStep
      ? unknown
      : Last extends ConditionStep<infer Groups, infer OnSelf>
        ? OnSelf extends true
          ? Above<Before, Levels, Done>
          : HasOnlyValueTests<Groups> extends true
            ? unknown
            : Above<Before, Levels, [...Done, 0]>
        : Above<Before, Levels, [...Done, 0]>
    : Missing

/** The containers that steps from `Above` lead to. One that the rule itself creates is not known. */
export type NodeAt<Root, Steps> = Steps extends unknown[]
  ? [Containers<Root, Steps>] extends [never]
    ? unknown
    : Containers<Root, Steps> | (Steps extends [] ? never : MayBeEmpty<Root, Steps>)
  : Steps

type Containers<Root, Steps extends unknown[]> = Exclude<Reach<Root, Steps>, Leaf>

/** `Missing` if the last step names a key that may be absent, since an action may then create it empty. */
type MayBeEmpty<Root, Steps> = Steps extends [...infer Before, KeysStep<Form<infer Name>, false>]
  ? Has<Reach<Root, Before>, Name> extends true
    ? [Extract<Reach<Root, Steps>, Gap>] extends [never]
      ? MayBeEmpty<Root, Before>
      : Missing
    : Missing
  : never

/** The key of the node that steps from `Above` lead to. */
export type KeyAt<Root, Steps> = Steps extends unknown[]
  ? Steps extends [...infer Before, ConditionStep<unknown, true>]
    ? KeyAt<Root, Before>
    : Above<Steps, '1'> extends infer Parent
      ? Parent extends unknown[]
        ? KeyIn<Exclude<NodeAt<Root, Parent>, Missing>, Steps>
        : Parent
      : never
  : Steps

/** The key of a match, from the type of its parent and the steps that lead to it. */
export type KeyIn<Parent, Path> = Anything extends Parent
  ? Parent
  : Parent extends Collection
    ? Keys<Parent>
    : Path extends [...unknown[], KeysStep<Form<infer Name>, false>]
      ? Name
      : Path extends [...unknown[], ParamStep]
        ? string
        : Parent extends undefined
          ? Missing
          : Keys<Parent>
