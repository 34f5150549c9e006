import type { Tools } from './definition'

type Text = string | number

/** Searching text counts as one visit for each so many characters. */
const CHARACTERS_PER_VISIT = 8

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || typeof value === 'number'
}

/** In JavaScript's replacements, `$$` stands for one `$`. */
export function escapeDollars(text: Text): string {
  return String(text).split('$').join('$$')
}

export function replace(value: string, [find, text]: [Text | RegExp, Text], tools: Tools): string {
  return value.replace(searchIn(value, find, tools), String(text))
}

export function replaceAll(
  value: string,
  [find, text]: [Text | RegExp, Text],
  tools: Tools,
): string {
  return value.replaceAll(searchIn(value, find, tools), String(text))
}

export function split(value: string, [separator]: [Text | RegExp], tools: Tools): string[] {
  return value.split(searchIn(value, separator, tools))
}

/**
 * What to search for. Too many matches would exhaust the engine's memory, which cannot be caught,
 * so the search counts against `maxVisits` before it starts.
 */
function searchIn(value: string, find: Text | RegExp, tools: Tools): string | RegExp {
  tools.spend(Math.floor(value.length / CHARACTERS_PER_VISIT))
  if (isText(find)) return String(find)
  // A sticky expression goes on from where its last search ended, so each search needs a new one.
  return find.sticky ? new RegExp(find) : find
}
