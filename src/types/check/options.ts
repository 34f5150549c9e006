import type { Pattern } from '../../language/compiler/pattern'
import type { Condition } from '../../language/conditions/condition'
import type { Signal } from '../../editing/async/schedule'
import type { AnyData } from '../select/data'

/**
 * The options of every function. Those about editing are ignored by the functions that read.
 *
 * @example
 * const options: Options = { params: { id: 7 }, exclude: '**.raw' }
 * select(data, '**.({id: $id})', options)
 */
export interface Options<Name extends string = string> {
  /** Added to the default conditions. The last of a name wins. */
  readonly injectedConditions?: readonly Condition<Name>[] | undefined
  /** Values for `$name` operands and `$(name)` steps. They are never read as pattern text. */
  readonly params?: object | undefined
  /** Set one to `false` to make a bare `*`, a bare `**` or `[ ]` ordinary key text. */
  readonly shortcuts?:
    | {
        readonly singleStar?: boolean
        readonly doubleStar?: boolean
        readonly braketScope?: boolean
      }
    | undefined
  /** The nodes that these patterns match are neither matched nor entered. */
  readonly exclude?: string | Pattern | readonly (string | Pattern)[] | undefined
  /** Makes a leaf of any object for which it returns `true`. */
  readonly isLeaf?: ((value: AnyData) => boolean) | undefined
  /** Match all rules against the input in one walk, in place of one rule after another. */
  readonly singlePass?: boolean | undefined
  /** A pattern or a rule that matches and creates nothing is an error with code `no-match`. */
  readonly mustMatch?: boolean | undefined
  /** Edit the data in place and return it. */
  readonly mutate?: boolean | undefined
  /** With `'auto'`, the default, the result is frozen only when the data is. */
  readonly freeze?: boolean | 'auto' | undefined
  /** With `'overwrite'`, a renamed, moved or copied entry replaces the one that has its new key. */
  readonly onKeyConflict?: 'error' | 'overwrite' | undefined
  /** With `'skip'`, a back reference may go on pointing at the data as it was. */
  readonly onCycle?: 'error' | 'skip' | undefined
  /** The deepest container that may be entered; the root is at 0. Default 100,000. */
  readonly maxDepth?: number | undefined
  /** The most nodes that one rule may visit. Default 20,000,000. */
  readonly maxVisits?: number | undefined
}

/** What `transformAsync` takes besides. */
export interface AsyncOptions {
  /** The most callbacks that run at once. Default 1. */
  readonly concurrency?: number | undefined
  /** Once it aborts, no new callback starts, and the call rejects with its reason. */
  readonly signal?: Signal | undefined
}
