import { tagOf } from '../../data/kind'
import type { Tools } from './definition'

/** A day, and perhaps a time with its zone. The groups: day, time, fraction, zone's hours and minutes. */
const ISO =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:T((?:[01]\d|2[0-3]):\d\d(?::\d\d(\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?))?$/

export function toDate(value: unknown, fallback: [unknown?], tools: Tools): unknown {
  if (tagOf(value) === 'Date') return value
  const giveUp = (cause: string): unknown => (fallback.length > 0 ? fallback[0] : tools.fail(cause))
  if (typeof value !== 'string' && typeof value !== 'number')
    return giveUp('needs text or a number')
  if (typeof value === 'string' && value.trim() === '') return null
  const time = typeof value === 'number' ? value : timeIn(value.trim())
  if (time === undefined)
    return giveUp('needs ISO text: a day such as 2024-01-31, or a time with its zone')
  const date = new Date(time)
  return Number.isNaN(date.getTime()) ? giveUp('met a day or a time that does not exist') : date
}

/** The milliseconds of ISO text, or NaN if there is no such day or time. */
function timeIn(text: string): number | undefined {
  const [, day, time = '00:00', fraction = '', hours = '+00', minutes = '00'] = ISO.exec(text) ?? []
  if (day === undefined) return undefined
  // Some engines take 30 February for a day in March.
  if (new Date(`${day}T00:00Z`).getUTCDate() !== Number(day.slice(-2))) return NaN
  // Every engine reads three digits of a fraction, but not every engine reads more or fewer.
  const exact = time.replace(/\.\d+/, fraction.padEnd(4, '0').slice(0, 4))
  return Date.parse(`${day}T${exact}${hours}:${minutes}`)
}
