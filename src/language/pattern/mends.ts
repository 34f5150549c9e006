// What to write instead, for the common mistakes that do not parse. Each function looks at the text
// around a fault, and gives a sentence for its error, or `undefined` if it does not know the mistake.

/** A name, and brackets that belong to it, such as `Price ($)`. */
const KEY_WITH_BRACKETS = /^[^.,:()[\]{}"']+\([^()]*\)[^.,:()[\]{}"']*/

export function quoteKey(key: string): string {
  return `Quote the key: ${JSON.stringify(key)}`
}

/** For a key with brackets that starts at `at`. */
export function mendBracketsInKey(text: string, at: number): string | undefined {
  const key = KEY_WITH_BRACKETS.exec(text.slice(at))?.[0]
  return key && quoteKey(key.trim())
}

/** For what follows a whole pattern, from `at` on. */
export function mendEnding(text: string, at: number): string | undefined {
  return /^([;,#]|\/[/*]|--)/.test(text.slice(at))
    ? 'A rule has no semicolon, comma or comment. Put several rules in a list'
    : undefined
}

/** For a test or a member that starts at `at`, and is written as a comparison: `age > 18`. */
export function mendComparison(text: string, at: number, isTest: boolean): string | undefined {
  const [, name, operator, operand] =
    /^["']?([^"'<>=!,}]*)["']?\s*([<>]=?|[!=]=*)(?<!!)([^,}]*)/.exec(text.slice(at)) ?? []
  if (!operator) return undefined
  const field = name!.trim() || 'value'
  const condition = operator[0] === '!' ? 'notEqual' : operator
  const written = operator[0] === '=' ? field : `"${field}.${condition}"`
  const test = `{${written}: ${operand!.trim()}}`
  return `Write ${isTest ? `(${test})` : test}`
}

/** For an operand that the action or function does not take. `operand` is its text. */
export function mendExtraOperand(name: string, operand: string): string | undefined {
  switch (name) {
    case 'remove':
      return operand[0] === '{'
        ? `To remove the items that pass a test, write (${operand}).remove()`
        : `To remove an item by its value, write ({value: ${operand}}).remove(). To remove a key, make it the last step`
    case 'unique':
    case 'sort':
      return `To compare by a field, write ${name}By(${operand})`
    case 'split':
      return `To limit the number of parts, add slice(0, ${operand})`
    default:
      return undefined
  }
}
