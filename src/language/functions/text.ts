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
    const references = text.match(/\$[$&`'<\d]/g)?.filter((each) => each !== '$$') ?? []
    const longest = (match: RegExpMatchArray): number =>
      /\$[`']/.test(text) ? value.length : Math.max(...match.map((group) => group?.length ?? 0))
    for (const match of matchesIn(value, search)) {
      const inserted = references.length && references.length * (longest(match) - 2)
      tools.spend(Math.max(0, text.length + inserted - match[0].length))
      if (!isAll) break
    }
  }
  const result = isAll ? value.replaceAll(search, text) : value.replace(search, text)
  if (isSmall) tools.spend(Math.max(0, result.length - value.length))
  return result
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
