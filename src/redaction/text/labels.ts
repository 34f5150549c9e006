// A label is a name that people write before a value: `token: abc1`, `token = 'a'`, `--token abc1`.
// Sentences look the same, as in `Invalid token: expired`, so a value that reads as prose is no child.

import { after, quotedChild, unquotedChild, type Child } from './child'
import { startOfName } from './names'
import { closingQuote, VERBATIM } from './spelling'
import { afterScheme, type ValueEnds } from './value-ends'

const SPACES = /[ \t]*/y
const QUOTE = /["'`]/
const QUOTED_NAME = /(["'`])((?:(?!\1).)+)\1$/
const LONGEST_QUOTED_NAME = 80
/** What joins two quoted parts of one value: SQL doubles a quote, and `util.inspect` adds lines up. */
const JOINT = /(?<=(['"`]))(?=\1)| \+\n\s*(?=['"`])/y

/** Node prints this in every `Request`, and it is no secret. */
const FETCH_OPTION = /credentials: '(?:same-origin|include|omit)'/y

/** A plain word, something with no letter or digit, or a flag, with any punctuation after it. */
const PROSE =
  /(?:\p{L}(?:\p{Ll}|\p{Lo}|\p{M}|['’](?=\p{Ll})){0,15}[.,;:)\]}"'`]{0,4}|[^\p{L}\p{N}\s]{0,64}|(?:--[a-z][a-z\d-]{0,64}|-[a-zA-Z]{1,3})(?:=\S{0,256})?)(?=\s|\\r\\n|$)/uy

/** The child of the label whose name ends at `nameEnd`, and whose mark ends at `markEnd`. */
export function labelledChild(
  text: string,
  nameEnd: number,
  markEnd: number,
  ends: ValueEnds,
): Child | undefined {
  const label = labelBefore(text, nameEnd)
  const start = after(SPACES, text, markEnd)
  // In `//auth:8080` and `/app/token:12`, the name is a host or a file.
  if (!label || (start === nameEnd + 1 && /^[/@]:$/.test(text[label.from - 1]! + text[nameEnd]!)))
    return undefined
  if (after(FETCH_OPTION, text, label.from) >= 0) return undefined
  const child = QUOTE.test(text.charAt(start))
    ? withJoinedParts(quotedChild(label, text, start), text)
    : {
        ...unquotedChild(
          label,
          start,
          ends.ofBrackets(start) ?? endOfWords(text, label, start, ends),
        ),
        spelling: VERBATIM,
      }
  return child.end > child.start ? child : undefined
}

type Label = Pick<Child, 'form' | 'from'> & { readonly name: string }

function labelBefore(text: string, end: number): Label | undefined {
  if (QUOTE.test(text.charAt(end - 1))) {
    const name = QUOTED_NAME.exec(text.slice(Math.max(0, end - LONGEST_QUOTED_NAME), end))?.[2]
    return name ? { form: 'label', name, from: end - name.length - 2 } : undefined
  }
  let from = startOfName(text, end)
  // `util.inspect` prints the line break before a header as `\r\n`.
  if (text.startsWith('\\r\\n', from - 3)) from++
  return from < end ? { form: 'label', name: text.slice(from, end), from } : undefined
}

function withJoinedParts(child: Child, text: string): Child {
  for (let opening; (opening = after(JOINT, text, child.to)) >= 0;) {
    child.end = closingQuote(text, opening)
    child.to = Math.min(child.end + 1, text.length)
  }
  return child
}

/** Where a value with no quotes ends. For prose, that is at its `start`. */
function endOfWords(text: string, { name, from }: Label, start: number, ends: ValueEnds): number {
  const isProse = (at: number): boolean => after(PROSE, text, at) >= 0
  const isHeader = /authorization$/i.test(name)
  // This header may name any scheme, if a credential follows it.
  const known = afterScheme(text, start)
  const credential = known < 0 && isHeader ? after(/[\w-]{1,32} (?=\S)/y, text, start) : known
  if (credential >= 0 && (!isProse(credential) || (isHeader && known >= 0)))
    return ends.ofWord(from, ends.afterParameters(credential))
  if (isProse(start)) return start
  return /cookies?$/i.test(name) ? ends.ofLine(from, start) : ends.ofWord(from, start)
}
