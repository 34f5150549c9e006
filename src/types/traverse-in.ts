import type { Pattern } from '../language/compiler/pattern'
import type { DefaultConditionName } from '../language/conditions/defaults'
import type { AnyData } from './select/data'
import type { Match } from './match'
import type { Options } from './check/options'

interface PatternTools<Name extends string> {
  /** Returns its argument, which must be the name of a known condition. */
  setCondName<Given extends DefaultConditionName | Name>(this: void, name: Given): Given
}

type TraversePattern<Name extends string> =
  string | Pattern | ((tools: PatternTools<Name>) => string)

export type TraversePatterns<Name extends string> =
  TraversePattern<Name> | readonly (TraversePattern<Name> | readonly string[])[]

/** As loose as km-traversal's, so that code written for it compiles. */
interface LooseMatch extends Match<AnyData> {
  readonly key: AnyData
  readonly objectPath: AnyData[]
  readonly parent: AnyData
}

/**
 * A callback of `traverseIn`, under km-traversal's name.
 *
 * @example
 * const trim: Callback = ({ value, setValue }) => setValue(value.trim())
 */
export type Callback = (match: LooseMatch) => unknown

export type LooseCallbacks = Callback | readonly (Callback | undefined)[]

/**
 * The options of `traverseIn`, under km-traversal's name.
 *
 * @example
 * const options: ICustomEachOptions = { injectedConditions: defaultConditions }
 */
export type ICustomEachOptions<Name extends string = string> = Options<Name>
