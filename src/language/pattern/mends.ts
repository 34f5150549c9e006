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
      return /^(-?1|(a|de)sc\w*)$/i.test(operand)
        ? undefined
        : `To compare by a field, write ${name}By(${operand})`
    case 'groupBy':
    case 'keyBy':
      return `${name} takes one key. To join two, write a.concat("-", field(b))`
    case 'count':
      return `To count some of the items, write filter(${operand}).count()`
    case 'sum':
      return `To add up a field, write get(*.${operand}).sum()`
    case 'split':
      return `To limit the number of parts, add slice(0, ${operand})`
    default:
      return undefined
  }
}

/** For a call in an operand that is not one of the reads. `inside` is the text in its brackets. */
export function mendRead(name: string, inside: string): string {
  const dot = name.lastIndexOf('.')
  if (name.endsWith('$'))
    return 'Expected an operand: a parameter is $name, and a path with $(name) needs quotes'
  if (name[0] === '$')
    return `Expected a function straight after the parameter. ${mendFieldOfParameter(name.slice(0, dot)) ?? ''}`
  if (/^(value|key)\.\w+$/.test(name))
    return `A function cannot follow a bare word: write ${name.slice(0, dot)}()${name.slice(dot)}(…)`
  if (dot > 0)
    return `A function cannot follow a bare word: for a field, write sibling(${name.slice(0, dot)}); for text, quote it`
  const path = inside || 'id'
  const mend = /^(parent|up)$/.test(name)
    ? `write sibling(${path}) or ancestor(2, ${path})`
    : 'expected value, key, field, sibling, ancestor or root; quote it if it is text'
  return `There is no such read as ${name}(…): ${mend}`
}

/** For a word such as `$user.id`. */
export function mendFieldOfParameter(word: string): string | undefined {
  const [, name, path] = /^(\$[^.]+)\.(.+)/.exec(word) ?? []
  return name && `A parameter has no fields, so write ${name}.get(${path})`
}
