import type { Tools } from './definition'

type Text = string | number
type Search = Text | RegExp

/** Searching text counts as one visit for each so many characters. */
const CHARACTERS_PER_VISIT = 8

/**
 * To count a result before making it, the text has to be searched twice. A result that cannot be
 * larger than this is no danger to the memory, so it is made first and counted afterwards.
 */
const SMALL = 1_000_000

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || typeof value === 'number'
}

/** In JavaScript's replacements, `$$` stands for one `$`. */
export function escapeDollars(text: Text): string {
  return String(text).split('$').join('$$')
}

export function replace(value: string, [find, text]: [Search, Text], tools: Tools): string {
  const isAll = !isText(find) && find.global
  return replaced(value, searchIn(value, find, tools), String(text), isAll, tools)
}

export function replaceAll(value: string, [find, text]: [Search, Text], tools: Tools): string {
  return replaced(value, searchIn(value, find, tools), String(text), true, tools)
}

function replaced(
  value: string,
  search: string | RegExp,
  text: string,
  isAll: boolean,
  tools: Tools,
): string {
  // A reference such as `$1` can be as long as the whole value.
  const mostPerMatch = text.length * (text.includes('$') ? value.length : 1)
  const isSmall = (value.length + 1) * mostPerMatch <= SMALL
  if (!isSmall) {
    const references = text.match(/\$([$&`']|\d\d?|<[^>]*>)/g) ?? []
    for (const match of matchesIn(value, search)) {
      let growth = text.length - match[0].length
      for (const reference of references)
        growth += expanded(reference, match).length - reference.length
      tools.spend(Math.max(0, growth))
      if (!isAll) break
    }
  }
  const result = isAll ? value.replaceAll(search, text) : value.replace(search, text)
  if (isSmall) tools.spend(Math.max(0, result.length - value.length))
  return result
}

/** The text that a reference such as `$1` stands for at a match. */
function expanded(reference: string, match: RegExpMatchArray): string {
  const { index = 0, input = '', groups } = match
  const name = reference.slice(1)
  if (name === '$' || name === '&') return name === '$' ? name : match[0]
  if (name === '`') return input.slice(0, index)
  if (name === "'") return input.slice(index + match[0].length)
  if (name[0] === '<') return groups ? (groups[name.slice(1, -1)] ?? '') : reference
  // If there is no group 12, `$12` is group 1 and the digit 2.
  const digits = Number(name) < match.length ? name : name[0]!
  const isGroup = Number(digits) > 0 && Number(digits) < match.length
  return isGroup ? (match[Number(digits)] ?? '') + name.slice(digits.length) : reference
}

export function split(value: string, [separator]: [Search], tools: Tools): string[] {
  const search = searchIn(value, separator, tools)
  const isSmall = value.length * (typeof search === 'string' ? 1 : search.source.length) <= SMALL
  // Each match adds a part, and one more for each of its groups.
  if (!isSmall) for (const match of matchesIn(value, search)) tools.spend(match.length)
  const parts = value.split(search)
  if (isSmall) tools.spend(parts.length)
  return parts
}

/** Finds the matches one at a time, so that they can be counted without being kept. */
function matchesIn(value: string, search: string | RegExp): Iterable<RegExpMatchArray> {
  return value.matchAll(
    typeof search === 'string'
      ? new RegExp(search.replace(/\W/g, '\\$&'), 'g')
      : new RegExp(search, `${search.flags.replace(/[gy]/g, '')}g`),
  )
}

/**
 * What to search for. Too many matches would exhaust the engine's memory, which cannot be caught,
 * so the search counts against `maxVisits` before it starts.
 */
function searchIn(value: string, find: Search, tools: Tools): string | RegExp {
  tools.spend(Math.floor(value.length / CHARACTERS_PER_VISIT))
  if (isText(find)) return String(find)
  // A sticky expression goes on from where its last search ended, so each search needs a new one.
  return find.sticky ? new RegExp(find) : find
}
