import { isDraft } from 'immer'
import { selectMatches } from 'immer-traversal'

export const paths = (data, pattern, options) =>
  selectMatches(data, pattern, options).map(({ objectPath }) => objectPath.join('.'))

/** The error that `run` throws. */
export function thrown(run) {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}

const propertiesOf = (object) => [
  ...Object.values(object),
  ...Object.getOwnPropertySymbols(object).map((symbol) => object[symbol]),
]

/** Every object in the data, the data included. */
export function objectsIn(data) {
  const found = new Set([data].filter((value) => typeof value === 'object' && value !== null))
  for (const object of found) {
    const isCollection = object instanceof Map || object instanceof Set
    for (const child of isCollection ? object.values() : propertiesOf(object)) {
      if (typeof child === 'object' && child !== null) found.add(child)
    }
  }
  return [...found]
}

export function deepFreeze(data) {
  objectsIn(data).forEach(Object.freeze)
  return data
}

/** It throws if it meets a revoked proxy. */
export const holdsDraft = (data) => objectsIn(data).some(isDraft)

export function nest(levels, innermost, extra = {}) {
  let data = innermost
  for (let level = 0; level < levels; level++) data = { ...extra, next: data }
  return data
}

export function innermost(data) {
  while (data.next) data = data.next
  return data
}

/** An object or array like `data`, which lists in `reads` the keys whose values are read. */
export function watched(data, reads) {
  const copy = Array.isArray(data) ? [] : {}
  for (const [key, value] of Object.entries(data)) {
    Object.defineProperty(copy, key, { enumerable: true, get: () => (reads.push(key), value) })
  }
  return copy
}

/** Immer 11.0.0 to 11.1.0 cannot draft a value that is added to a Map or a Set. The manual says so. */
export const cannotDraftInCollections = process.env.IMMER === 'immer11.0'
