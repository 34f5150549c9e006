import { MAX_DEPTH } from '../data/limits'
import {
  aBoolean,
  aCount,
  aLimit,
  checkOptions,
  oneOf,
  type Requirement,
} from '../api/check-options'
import type { ParentContext, PathType, VisitLogType } from './contexts'

export interface IterateSettings<
  Type extends PathType = PathType,
  Log extends VisitLogType = VisitLogType,
> {
  /** `'string'` gives paths such as `a.b[1]["x y"]`. */
  pathType: Type
  /** Enter the object keys of a Map. */
  iterateKeys: boolean
  iterateValues: boolean
  /** How often one container is entered. */
  maxParentVisits: number
  /** What to do at a container that is its own ancestor. A function returns `true` to enter it. */
  onCircular:
    | 'skip-node'
    | 'throw-error'
    | ((this: Readonly<IterateSettings>, parent: ParentContext<Type>) => unknown)
  visitLogType: Log
  /** With `false`, the log is missing from `this` until the walk has ended. */
  exposeVisitLog: boolean
  order: 'depth-first' | 'breadth-first'
  /** A container deeper than this is a `limit` error. */
  maxDepth: number
}

// A function, so that a bundle without `deepIterate` can drop it.
const requirements = (): Record<keyof IterateSettings, Requirement> => ({
  pathType: oneOf('array', 'string'),
  iterateKeys: aBoolean,
  iterateValues: aBoolean,
  maxParentVisits: aCount,
  onCircular: [
    '"skip-node", "throw-error" or a function',
    (value) => value === 'skip-node' || value === 'throw-error' || typeof value === 'function',
  ],
  visitLogType: oneOf('null', 'array', 'set', 'weakset', 'map', 'weakmap'),
  exposeVisitLog: aBoolean,
  order: oneOf('depth-first', 'breadth-first'),
  maxDepth: aLimit,
})

const defaults: IterateSettings = /* @__PURE__ */ Object.seal({
  pathType: 'array',
  iterateKeys: false,
  iterateValues: true,
  maxParentVisits: 1,
  onCircular: 'skip-node',
  visitLogType: 'null',
  exposeVisitLog: true,
  order: 'depth-first',
  maxDepth: MAX_DEPTH,
})

export function iterateSettingsOf(options: unknown): IterateSettings {
  return Object.freeze(checkOptions(options === undefined ? {} : options, requirements(), defaults))
}

/**
 * Whether the caller chose `onCircular`. The default value does not count as a choice if it came
 * from spreading the defaults, as in `{...deepIterate.options, pathType: 'string'}`.
 */
export function hasOwnOnCircular(options: Partial<IterateSettings> = {}): boolean {
  const isSpread = Object.keys(defaults).every((name) => name in options)
  return (
    options.onCircular !== undefined && !(isSpread && options.onCircular === defaults.onCircular)
  )
}

/** `deepIterate.options`: the defaults, behind a proxy that checks each value assigned to them. */
export const checkedDefaults: IterateSettings = /* @__PURE__ */ new Proxy(defaults, {
  set: (_, name, value) => Boolean(Object.assign(defaults, iterateSettingsOf({ [name]: value }))),
})
