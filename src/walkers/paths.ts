import { checkOptions, oneOf } from '../api/check-options'
import { argumentError, atCaller } from '../errors'
import { toSimpleString } from './inspect'

export interface PathOptions {
  /** `'bracket'` puts every key in brackets. The others do so only where a dot is not valid. */
  readonly notation?: 'bracket' | 'dot' | 'mixed' | undefined
  /** One more key, for the end of the path. */
  readonly extraKey?: unknown
}

/**
 * A path as JavaScript would spell it. The index that `map` passes as a second argument is ignored.
 *
 * @example
 * toPathString(['a', 'b', 1, 'x y']) // 'a.b[1]["x y"]'
 * toPathString(['a'], { notation: 'bracket', extraKey: 0 }) // '["a"][0]'
 */
export function toPathString(
  path: readonly unknown[] | string,
  options?: PathOptions | number,
): string {
  return atCaller(toPathString, () => {
    const isText = typeof path === 'string'
    if (!isText && !Array.isArray(path))
      throw argumentError('toPathString needs a list of keys, or a string')
    const { notation, extraKey } = checkOptions<PathOptions>(
      typeof options === 'number' ? undefined : options,
      { notation: oneOf('bracket', 'dot', 'mixed'), extraKey: ['any key', () => true] },
      {},
    )
    const keys = [...(isText ? [] : path), ...(extraKey === undefined ? [] : [extraKey])]
    return keys.reduce(notation === 'bracket' ? withBrackets : extendPathString, isText ? path : '')
  })
}

export function extendPathString(path: string, key: unknown): string {
  const isIdentifier = typeof key === 'string' && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key)
  if (!isIdentifier) return withBrackets(path, key)
  return path === '' ? key : `${path}.${key}`
}

function withBrackets(path: string, key: unknown): string {
  return `${path}[${toSimpleString(key)}]`
}
