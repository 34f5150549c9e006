// Judges the values that a rule names, in a test or a `lookup` table, and the text of a glob.
// A warning never quotes a value of the data.

import { describe } from '../data/describe'
import { isObjectLike } from '../data/kind'
import { isScalar } from '../language/functions/leaves'
import { mentions, twinsAmong } from '../language/pattern/spelling'
import type { Call } from '../language/pattern/syntax'
import { contentOf, keysIn } from './containers'

export interface NamedValue {
  readonly value: unknown
  /** How the rule spells it. */
  readonly text: string
  /** It is unquoted text. Quotes say that a text is meant as it is spelt. */
  readonly isBare: boolean
}

const DIFFERENCES = {
  hidden: 'space or an invisible character',
  case: 'letter case',
  typo: 'one typo',
}

/**
 * Warns of a value that is not among those `found`, while its near twin is. `context` is the text in
 * which the rule may name the twin too, and so show that both are meant.
 */
export function twinWarning(
  named: NamedValue[],
  found: unknown[],
  context: string,
): string | undefined {
  const present = new Set(found)
  const missing = named.filter(({ value }) => isScalar(value) && !present.has(value))
  if (missing.length === 0) return undefined
  const scalars = [...present].filter(isScalar)
  const bySpelling = new Map(scalars.map((each) => [String(each), each]))
  const twinOf = twinsAmong(missing.some(({ isBare }) => isBare) ? bySpelling.keys() : [])
  for (const { value, text, isBare } of missing) {
    const other =
      bySpelling.get(String(value)) ??
      (typeof value === 'boolean'
        ? scalars.find((each) => `${each}`.toLowerCase() === `${value}`)
        : undefined)
    if (other !== undefined && !named.some((each) => each.value === other))
      return `The data has ${text} as ${describe([other])}, so the test compared ${describe([value])} with ${describe([other])}. They are never equal.`
    const twin = isBare ? twinOf(value as string) : undefined
    if (twin && !mentions(context, twin.word))
      return `Nothing fits ${text}, but something differs from it only by ${DIFFERENCES[twin.difference]}.`
  }
  return undefined
}

/**
 * The starts or the ends of the texts that are about as long as `piece`. A piece of fewer than four
 * letters is too often like another by chance, so it counts as found.
 */
export function piecesLike(piece: string, texts: () => unknown[], isStart: boolean): string[] {
  if (piece.length < 4) return [piece]
  const lengths = [piece.length, piece.length + 1, piece.length - 1]
  return texts().flatMap((text) =>
    typeof text === 'string'
      ? lengths.map((n) => (isStart ? text.slice(0, n) : text.slice(-n)))
      : [],
  )
}

export function globWarning(
  parts: readonly string[],
  values: readonly unknown[],
): string | undefined {
  const text = parts.join('*')
  // `token` is no twin of `*Token`, since it leaves nothing for the star.
  const keys = [...keysIn(values)].filter((key) => key.length >= text.length || parts.includes(key))
  const warningFor = (value: string, isStart: boolean): string | undefined =>
    twinWarning(
      [{ value, text, isBare: true }],
      piecesLike(value, () => keys, isStart),
      '',
    )
  return warningFor(parts[0]!, true) ?? warningFor(parts.at(-1)!, false)
}

export function callWarning(
  call: Call,
  inputs: () => unknown[],
  context: string,
): string | undefined {
  const [table] = call.operands
  if (call.name === 'lookup' && table?.kind === 'object') {
    const named = table.members.map(({ name, isNameQuoted }) => ({
      value: name,
      text: name,
      isBare: !isNameQuoted,
    }))
    return twinWarning(named, inputs().filter(isScalar).map(String), context)
  }
  const hasEqualObjects = (list: unknown): boolean => {
    const objects = Array.isArray(list) ? [...new Set(list.filter(isObjectLike))] : []
    return new Set(objects.map(contentOf)).size < objects.length
  }
  return call.name === 'unique' && inputs().some(hasEqualObjects)
    ? 'unique keeps objects that are equal but not identical. To compare by a field, write uniqueBy(id).'
    : undefined
}
