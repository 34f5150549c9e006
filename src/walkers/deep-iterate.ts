import { isObjectLike } from '../data/kind'
import { argumentError, atCaller } from '../errors'
import type {
  ChildContext,
  Loose,
  ParentContext,
  PathType,
  VisitLogs,
  VisitLogType,
} from './contexts'
import type { Control } from './control'
import { Iteration } from './iteration'
import {
  checkedDefaults,
  hasOwnOnCircular,
  iterateSettingsOf,
  type IterateSettings,
} from './options'
import type { Callback, Options, Snapshot } from './types'
import { createLog } from './visit-log'

type IterateCallback<Root, Type extends PathType, Log extends VisitLogType> = (
  this: IterateResult<Root, Type, Log>,
  child: ChildContext<Type>,
  parent: ParentContext<Type>,
  control: Control<Loose, Loose>,
) => unknown

/**
 * What `deepIterate` returns. It is exported for declaration files, which have to name it.
 *
 * @example
 * export const result = deepIterate(data, () => {}) // IterateResult<Data, 'array', 'null'>
 */
export interface IterateResult<Root, Type extends PathType, Log extends VisitLogType> {
  readonly root: Root
  readonly callback: IterateCallback<Root, Type, Log>
  /** The options in force, defaults included. */
  readonly options: Readonly<IterateSettings<Type, Log>>
  readonly visitLog: VisitLogs<ParentContext<Type>>[Log]
}

export interface Iterate {
  <Root extends object, Type extends PathType = 'array', Log extends VisitLogType = 'null'>(
    root: Root,
    callback?: IterateCallback<NoInfer<Root>, NoInfer<Type>, NoInfer<Log>>,
    options?: Partial<IterateSettings<Type, Log>>,
  ): IterateResult<Root, Type, Log>
  /** The overload for callers who write deep-trails' type arguments, which cannot be inferred. */
  <Root extends object, Key = never, Value = Loose>(
    root: [Key] extends [never] ? never : Root,
    callback?: Callback<Loose, NoInfer<Key>, NoInfer<Value>, Root>,
    options?: Options<Loose, NoInfer<Key>, NoInfer<Value>>,
  ): Snapshot<Root, Key, Value>
  /** The defaults for every call. Their members can be set, and are checked. */
  readonly options: IterateSettings
}

function iterate(root: unknown, callback: unknown = () => {}, options?: unknown): object {
  return atCaller(iterate, () => {
    if (!isObjectLike(root)) throw argumentError('deepIterate needs an object as its root')
    if (typeof callback !== 'function') throw argumentError('The callback is not a function')
    const settings = iterateSettingsOf(options)
    const log = createLog(settings.visitLogType)
    const result = {
      root,
      callback,
      options: settings,
      visitLog: settings.exposeVisitLog ? log : null,
    }
    const asksFirst = hasOwnOnCircular(options as Partial<IterateSettings> | undefined)
    new Iteration(callback as never, result, settings, log, asksFirst).run(root)
    result.visitLog = log
    return result
  })
}

/**
 * Calls back for each node below the root, parents first. Returns the callback's `this`.
 *
 * @example
 * deepIterate(data, (child, parent, control) => {
 *   if (child.key === 'node_modules') control.skipNode = true
 *   else console.log(child.path)
 * })
 */
export const deepIterate = /* @__PURE__ */ Object.defineProperty(iterate, 'options', {
  value: checkedDefaults,
  enumerable: true,
}) as Iterate
