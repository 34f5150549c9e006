// The option `scrub`: secrets that are known by their look, wherever in a text they are.

import { outerStart, type Child } from './text/child'
import type { TextEdit } from './text/edits'
import { PERCENT } from './text/spelling'

/** Gives the text that a secret becomes. */
type Replace = (secret: string) => string

export interface Secret {
  /** Where the whole match begins. It may begin before its group `secret` does. */
  readonly matchStart: number
  readonly start: number
  readonly end: number
}

/** Copies the caller's expressions, so that each finds every match and their `lastIndex` is left alone. */
export function scrubbers(scrub: RegExp | readonly RegExp[]): RegExp[] {
  return [scrub]
    .flat()
    .map(({ source, flags }) => new RegExp(source, `${flags.replace(/[dgy]/g, '')}dg`))
}

/** Every expression sees the original text, so that one cannot hide a secret from the next. */
export function secretsIn(text: string, expressions: readonly RegExp[]): Secret[] {
  const found: Secret[] = []
  for (const expression of expressions) {
    if (text.search(expression) < 0) continue
    for (const { index, indices } of text.matchAll(expression)) {
      const [start, end] = indices!.groups?.secret ?? indices![0]!
      if (end > start) found.push({ matchStart: index, start, end })
    }
  }
  return found.sort((a, b) => a.start - b.start)
}

export function scrubText(text: string, secrets: readonly Secret[], replace: Replace): TextEdit[] {
  const isUrl = /^([^\s/?#]*\/)?\/\S*$/.test(text)
  return secrets.map(({ start, end }) => ({
    start,
    end,
    isScrub: true,
    replacement() {
      const replacement = replace(text.slice(start, end))
      return isUrl ? PERCENT.escape(replacement) : replacement
    },
  }))
}

/**
 * For a text that is wholly JSON, with these values. A match that lies inside one string is left
 * for when that string is scanned. Any other, such as a number or `"pin":"1234"`, censors each
 * value that it touches as a whole, so that the JSON stays valid.
 */
export function scrubJson(
  text: string,
  values: readonly Child[],
  secrets: readonly Secret[],
  replace: Replace,
): TextEdit[] {
  const edits: TextEdit[] = []
  let next = 0
  let censoredUntil = 0
  for (const child of values) {
    if (child.members) continue
    for (; next < secrets.length && secrets[next]!.start < child.to; next++) {
      const { matchStart, end } = secrets[next]!
      if (!child.isQuoted || matchStart < child.start) censoredUntil = Math.max(censoredUntil, end)
    }
    if (censoredUntil <= child.start) continue
    const secret = child.isQuoted ? (child.value as string) : text.slice(child.start, child.end)
    const replacement = (): string => JSON.stringify(replace(secret))
    edits.push({ start: outerStart(child), end: child.to, isScrub: true, replacement })
  }
  return edits
}
