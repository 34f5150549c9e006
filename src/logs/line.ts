// A line of JSON that a logger has already written.

import { isObjectLike, type Fields } from '../data/kind'
import { editJson, parsedJson } from '../redaction/json'
import { bytesShown } from '../redaction/views'

export type Redact = (value: unknown) => unknown

const STRING = String.raw`[^"\\]*(?:\\.[^"\\]*)*"`

/** What a logger prints of Node's own objects, in forms that no pattern can name. */
const RAW_FORMS = /* @__PURE__ */ new RegExp(
  [
    String.raw`\{"type":"Buffer","data":\[([\d,]*)\]\}`,
    String.raw`\{"data":\[([\d,]*)\],"type":"Buffer"\}`,
    String.raw`("raw(?:Headers|Trailers)":)\[(?:"${STRING},?)+\]`,
    String.raw`(?<=[:,[])"[A-Z]+ [^\s"]+ HTTP/1\.[01]\\r\\n${STRING}`,
    String.raw`(?<=[:,[])"HTTP/1\.[01] \d+[^"\\]*\\r\\n${STRING}`,
  ].join('|'),
  'g',
)

/** The line with what `redact` censors in its record, or `undefined` if it is no JSON object. */
export function redactLine(line: string, redact: Redact): string | undefined {
  const whole = /"Buffer"|"raw[HT]|HTTP\/1/.test(line) ? line.replace(RAW_FORMS, placeholder) : line
  const text = whole.trimEnd()
  const record = parsedJson(text)
  if (!record) return text === '{}' ? line : undefined
  const result = editJson(text, record, (value) => {
    const redacted = redact(value)
    // The redactor gave up, or a pattern named the root.
    return isObjectLike(redacted) ? redacted : { level: (value as Fields).level, msg: redacted }
  })
  return result + whole.slice(text.length)
}

function placeholder(_form: string, bytes?: string, sortedBytes?: string, key = ''): string {
  const list = bytes ?? sortedBytes
  return `${key}"${list === undefined ? '[Raw headers]' : bytesShown(list ? list.split(',').length : 0)}"`
}
