// Changes to a text, as spans with their replacements. What lies between them is never rewritten.

import { after, type Child } from './child'
import { writtenOffsets } from './spelling'

export interface TextEdit {
  readonly start: number
  readonly end: number
  /** A function, so that the censor is not asked about a secret that lies inside another. */
  readonly replacement: () => string
  /** Of two edits of the same span, one that a pattern asked for wins over one from `scrub`. */
  readonly isScrub?: boolean | undefined
}

export function replacing(start: number, end: number, replacement: string): TextEdit {
  return { start, end, replacement: () => replacement }
}

/** Sorts the edits. Those that overlap become one, with the replacement of the first. */
export function merged(edits: TextEdit[]): TextEdit[] {
  if (edits.length < 2) return edits
  edits.sort((a, b) => a.start - b.start || b.end - a.end || +!!a.isScrub - +!!b.isScrub)
  const result: TextEdit[] = []
  for (const edit of edits) {
    const last = result.at(-1)
    if (!last || edit.start >= last.end) result.push(edit)
    else if (edit.end > last.end) result[result.length - 1] = { ...last, end: edit.end }
  }
  return result
}

/** The edits must be merged. */
export function edited(text: string, edits: readonly TextEdit[]): string {
  let result = ''
  let done = 0
  for (const { start, end, replacement } of edits) {
    result += text.slice(done, start) + replacement()
    done = end
  }
  return done === 0 && result === '' ? text : result + text.slice(done)
}

/** Turns merged edits of a child's decoded value into edits of the text that holds the child. */
export function inHolder(edits: readonly TextEdit[], child: Child, text: string): TextEdit[] {
  if (edits.length === 0) return []
  const offsetOf = writtenOffsets(text.slice(child.start, child.end), child.spelling)
  return edits.map(({ start, end, replacement, isScrub }) => ({
    start: child.start + offsetOf(start),
    end: child.start + offsetOf(end),
    replacement: () => child.spelling.escape(replacement()),
    isScrub,
  }))
}

const SEPARATOR = /\s*[&;,]\s*/y
const SEPARATOR_BEFORE = /(?<=(\s*[&;,]\s*|[?#]))/y

/**
 * Edits that take these siblings out of the text. Each run of neighbours takes one separator with
 * it, so that a URL or JSON stays valid. The separator after an `inner` value is not its own to take.
 */
export function removals(
  children: readonly Child[],
  text: string,
  inner: ReadonlySet<Child>,
): TextEdit[] {
  const edits: TextEdit[] = []
  for (let at = 0; at < children.length; at++) {
    const { from, form, name } = children[at]!
    let next = after(SEPARATOR, text, children[at]!.to)
    while (next === children[at + 1]?.from) next = after(SEPARATOR, text, children[++at]!.to)
    SEPARATOR_BEFORE.lastIndex = from
    const before = form === 'login' ? '' : (SEPARATOR_BEFORE.exec(text)?.[1] ?? '')
    if (next < 0 || inner.has(children[at]!))
      edits.push(replacing(from - before.length, children[at]!.to, ''))
    else if (typeof name === 'number' && before)
      edits.push(replacing(from - before.length, next, ','))
    else edits.push(replacing(from, next, ''))
  }
  return edits
}
