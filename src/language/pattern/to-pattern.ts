import { isName } from '../../data/kind'
import { argumentError, atCaller } from '../../errors'

/**
 * Pattern text that selects exactly this path, whatever its keys contain.
 *
 * @example
 * toPattern(['files', 'a.txt', 0]) // 'files.("a.txt").0'
 */
export function toPattern(path: readonly (string | number)[]): string {
  return atCaller(toPattern, () => {
    if (!Array.isArray(path) || path.length === 0) {
      throw argumentError('toPattern needs a list of at least one key; the root is root()')
    }
    return Array.from(path, toStep).join('.')
  })
}

function toStep(key: unknown): string {
  if (!isName(key)) {
    throw argumentError('toPattern needs keys that are strings or numbers')
  }
  const name = String(key)
  if (/^\w+$/.test(name)) return name
  // In a pattern `\b` is not a backspace, so that one escape is spelt out.
  const quoted = JSON.stringify(name).replace(/\\./g, (escape) =>
    escape === '\\b' ? '\\u0008' : escape,
  )
  return `(${quoted})`
}
