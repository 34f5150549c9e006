// Reads the name that stands before a value in a text.

import { isQuote } from './child'

const NAME_CHARACTER = /[\w$%+.[\]\x80-\uffff-]/

/** Quotes count as part of a name only in `"name"=` and `user["name"]=`. A backtick is a quote. */
export function startOfName(text: string, end: number): number {
  let at = end
  for (; at > 0; at--) {
    const character = text[at - 1]!
    const fits =
      isQuote(character) || character === '`'
        ? at === end || text[at] === ']' || text[at - 2] === '['
        : NAME_CHARACTER.test(character)
    if (!fits) break
  }
  return at
}

/** The other names that a pair answers to: `password` for `--password` and `user[password]`. */
export function partsOfName(name: string): string[] {
  if (/^\w[\w-]*$/.test(name)) return []
  return name.slice(startOfName(name, name.length)).match(/[\w$][\w$-]*|[^\0-\x7f]+/g) ?? []
}
