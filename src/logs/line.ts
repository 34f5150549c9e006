// Redacts a line of JSON that a logger has already written.

import { isObjectLike, type Fields } from '../data/kind'
import { outerStart, type Child } from '../redaction/text/child'
import { edited, merged, replacing, type TextEdit } from '../redaction/text/edits'
import { readJson } from '../redaction/text/json'
import { bytesShown } from '../redaction/views'
import { editJson } from './edit-json'
import { isRawForm, RAW_HEADERS } from './raw-forms'

export type Redact = (value: unknown) => unknown

/** A Buffer as JSON, with its keys in either order. */
const BUFFER = /\{"type":"Buffer","data":\[([\d,]*)\]\}|\{"data":\[([\d,]*)\],"type":"Buffer"\}/g

/** The line with what `redact` censors in its record, or `undefined` if it cannot be read as JSON. */
export function redactLine(line: string, redact: Redact): string | undefined {
  try {
    const whole = /"Buffer"|"raw[HT]|HTTP\/1\.[01](?:\\r| \d)/.test(line)
      ? withPlaceholders(line)
      : line
    const text = whole.trimEnd()
    if (!/^\s*[{[]/.test(text)) return undefined
    const result = editJson(text, JSON.parse(text), (record) => {
      const redacted = redact(record)
      // The result is no record if the redactor gave up, or if a pattern named the root.
      return isObjectLike(redacted) ? redacted : { level: (record as Fields).level, msg: redacted }
    })
    return result + whole.slice(text.length)
  } catch {
    return undefined
  }
}

/** Replaces Buffers and raw headers, which hold secrets where no pattern can find them. */
function withPlaceholders(line: string): string {
  const text = line.replace(BUFFER, (_buffer, bytes?: string, sortedBytes?: string) => {
    const list = bytes ?? sortedBytes
    return `"${bytesShown(list ? list.split(',').length : 0)}"`
  })
  const hidden = (child: Child): TextEdit =>
    replacing(outerStart(child), child.to, `"${RAW_HEADERS}"`)
  const raw = readJson(text, 0).values.filter(({ name, value }) => isRawForm(name, value))
  return edited(text, merged(raw.map(hidden)))
}
