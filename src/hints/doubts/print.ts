// Prints the doubts about a call's rules, outside production.

import { pointAt, visible } from '../../errors'
import type { CompiledPattern } from '../../language/compiler/pattern'
import type { CallContext } from './call'
import { doubtsAbout, type Doubt } from './table'

declare const process: { readonly env: { readonly NODE_ENV?: string } }
declare const console: { warn(message: string): void }

const MOST_PRINTED = 50

const doubtsByPattern = new WeakMap<CompiledPattern, readonly Doubt[]>()
/** The text of each rule that has had its one warning. */
const printed = new Set<string>()

/** `isComplete` is false while more parameters may come. The doubts that depend on them then wait. */
export function printDoubts(call: CallContext, isComplete = true): void {
  if (printed.size >= MOST_PRINTED) return
  for (const pattern of call.patterns) {
    let doubts = doubtsByPattern.get(pattern)
    if (!doubts) doubtsByPattern.set(pattern, (doubts = doubtsToPrint(pattern)))
    for (const doubt of doubts)
      if (!doubt.holdsIn || (isComplete && doubt.holdsIn(call))) print(doubt, pattern.source)
  }
}

/**
 * A bundler replaces `process.env.NODE_ENV`, even for a page that has no `process`, and can then drop
 * the table of doubts. A test of `typeof process` would silence such a page, so `try` guards the read.
 */
function doubtsToPrint(pattern: CompiledPattern): readonly Doubt[] {
  try {
    return process.env.NODE_ENV === 'production' ? [] : doubtsAbout(pattern)
  } catch {
    return []
  }
}

function print({ problem, at }: Doubt, rule: string): void {
  if (printed.has(rule) || printed.size >= MOST_PRINTED) return
  printed.add(rule)
  const excerpt = pointAt(rule, at)
  const whole = excerpt.includes(rule) ? '' : `\nIn rule: ${visible(rule.slice(0, 500))}`
  console.warn(`immer-traversal: ${problem}\n${excerpt}${whole}`)
}
