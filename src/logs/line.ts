// Redacts a line of JSON that a logger has already written.

import { isObjectLike, type Fields } from '../data/kind'
import { editJson } from './edit-json'

export type Redact = (value: unknown) => unknown

/** The line with what `redact` censors in its record, or `undefined` if it cannot be read as JSON. */
export function redactLine(line: string, redact: Redact): string | undefined {
  try {
    const text = line.trimEnd()
    if (!/^\s*[{[]/.test(text)) return undefined
    const result = editJson(text, JSON.parse(text), (record) => {
      const redacted = redact(record)
      // The result is no record if the redactor gave up, or if a pattern named the root.
      return isObjectLike(redacted) ? redacted : { level: (record as Fields).level, msg: redacted }
    })
    return result + line.slice(text.length)
  } catch {
    return undefined
  }
}
