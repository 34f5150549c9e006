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
const MOST_PADDING = 40
/** What `util.inspect` prints before an opening bracket: `Set(2) `, `User `. */
const CLASS_NAME = /(?:(?:\[Object: null prototype]|[A-Z]\w{0,40}(?:\(\d{1,9}\))?) (?=[{[]))?/y
/** What joins two quoted parts of one value: SQL doubles a quote, and `util.inspect` adds lines up. */
const JOINT = /(?<=(['"`]))(?=\1)| \+\n\s*(?=['"`])/y

const END_OF_PEM = /(?<=-----END [A-Z ]{1,40}-----)/g
/** Node prints this in every `Request`, and it is no secret. */
const FETCH_OPTION = /credentials: '(?:same-origin|include|omit)'/y

const PLAIN_WORD = /\p{L}(?:\p{Ll}|\p{Lo}|\p{M}|['’](?=\p{Ll})){0,15}[.,;:)\]}"'`]{0,4}/uy
const NO_LETTER_OR_DIGIT = /[^\p{L}\p{N}\s]{0,64}/uy
const FLAG = /(?:--[a-z][a-z\d-]{0,64}|-[a-zA-Z]{1,3})(?:=\S{0,256})?/y
const END_OF_WORD = /\s|\\r\\n|$/y

/** The child of the label whose name ends at `nameEnd`, and whose mark ends at `markEnd`. */
export function labelledChild(
  text: string,
  nameEnd: number,
  markEnd: number,
  ends: ValueEnds,
): Child | undefined {
  // Labels may be lined up in a column, as in an INI file.
  let end = nameEnd
  while (text[end - 1] === ' ' && end > nameEnd - MOST_PADDING) end--
  const label = labelBefore(text, end)
  const start = after(SPACES, text, markEnd)
  if (!label) return undefined
  // In `//auth:8080` and `/app/token:12`, the name is a host or a file.
  const isUnspaced = text[end] === ':' && start === end + 1
  if (isUnspaced && /[/@]/.test(text.charAt(label.from - 1))) return undefined
  if (after(FETCH_OPTION, text, label.from) >= 0) return undefined
  const child = QUOTE.test(text.charAt(start))
    ? withJoinedParts(quotedChild(label, text, start), text)
    : {
        ...unquotedChild(
          label,
          start,
          ends.ofBrackets(after(CLASS_NAME, text, start)) ?? endOfWords(text, label, start, ends),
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
  if (text.startsWith('-----BEGIN ', start)) return ends.next(END_OF_PEM, start)
  const isHeader = /authorization$/i.test(name)
  // This header may name any scheme, if a credential follows it.
  const afterKnown = afterScheme(text, start)
  const credential =
    afterKnown < 0 && isHeader ? after(/[\w-]{1,32} (?=\S)/y, text, start) : afterKnown
  if (credential >= 0 && (!isProse(text, credential) || (isHeader && afterKnown >= 0)))
    return ends.ofWord(from, ends.afterParameters(credential))
  if (isProse(text, start)) return start
  return /cookies?$/i.test(name) ? ends.ofLine(from, start) : ends.ofWord(from, start)
}

function isProse(text: string, start: number): boolean {
  return [PLAIN_WORD, NO_LETTER_OR_DIGIT, FLAG].some((form) => {
    const end = after(form, text, start)
    return end >= 0 && after(END_OF_WORD, text, end) >= 0
  })
}
