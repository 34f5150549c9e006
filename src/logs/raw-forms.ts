// Node's requests and responses hold their headers a second time, in raw forms that no pattern can
// name: a flat list of names and values, and the text that went over the wire.

export const RAW_HEADERS = '[Raw headers]'

export function isRawForm(key: unknown, value: unknown): boolean {
  if (typeof value === 'string')
    return /^([A-Z]+ \S+ HTTP\/1\.[01]|HTTP\/1\.[01] \d.*)\r\n/.test(value)
  const isRawKey = key === 'rawHeaders' || key === 'rawTrailers'
  return isRawKey && Array.isArray(value) && typeof value[0] === 'string'
}
