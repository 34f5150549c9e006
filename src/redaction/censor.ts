import { isObjectLike } from '../data/kind'
import { toJson } from './text/json'

export const REDACTED = '[Redacted]'

/** What a match becomes, by the option `censor`. */
export function censored(
  censor: unknown,
  value: unknown,
  pathOfValue: () => unknown[],
  earlier: Replacements | undefined,
): unknown {
  try {
    if (earlier?.has(value)) return value
    const replacement: unknown =
      typeof censor === 'function' ? censor(value, pathOfValue()) : censor
    if (replacement !== value) earlier?.add(replacement)
    return replacement
  } catch {
    return REDACTED
  }
}

/**
 * What the censor has put into one log line. A line is redacted in several passes: its arguments,
 * and then the whole. A later pass leaves these values alone, or a hash would be hashed again.
 */
export class Replacements {
  private readonly texts = new Set<string>()
  private readonly lengths = new Set<number>()
  private readonly ofThisPass: unknown[] = []

  add(replacement: unknown): void {
    this.ofThisPass.push(replacement)
  }

  startPass(): void {
    for (const replacement of this.ofThisPass.splice(0)) {
      const text = textOf(replacement)
      this.texts.add(text)
      this.lengths.add(text.length)
    }
  }

  /** In a sentence, a value without quotes takes in the punctuation that follows it. */
  has(value: unknown): boolean {
    if (this.texts.size === 0) return false
    const text = textOf(value)
    return this.texts.has(text) || this.texts.has(text.replace(/["'),.:;]{1,2}$/, ''))
  }

  /** Whether this span of the text is a replacement, or the beginning of one. */
  covers(text: string, start: number, end: number): boolean {
    return [...this.lengths].some(
      (length) => start + length >= end && this.texts.has(text.slice(start, start + length)),
    )
  }
}

function textOf(value: unknown): string {
  return isObjectLike(value) ? String(toJson(value)) : String(value)
}
