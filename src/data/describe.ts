import { tagOf } from './kind'

/** The kinds of some values, for a message that must not quote them: "a string or an array". */
export function describe(values: readonly unknown[]): string {
  return [...new Set(values.map(describeOne))].join(' or ')
}

function describeOne(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  const name = typeof value === 'object' ? tagOf(value) : typeof value
  const kind = name === 'Array' || name === 'Object' ? name.toLowerCase() : name
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`
}
