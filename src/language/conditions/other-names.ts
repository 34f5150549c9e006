/** What other query languages call our conditions. */
export const OTHER_CONDITIONS = {
  '>': ['gt', '>'],
  '>=': ['gte', 'ge', '>=', '=>'],
  '<': ['lt', '<'],
  '<=': ['lte', 'le', '<=', '=<'],
  equalWith: ['eq', 'equal', 'equals', 'is', '=', '==', '==='],
  notEqual: ['ne', 'neq', 'not', 'notEquals', '!=', '!==', '<>'],
  oneOf: ['in', 'anyOf'],
  '!oneOf': ['nin', 'notIn'],
  includes: ['contains', 'has'],
  matches: ['regex', 'match', 'like', '~', '=~'],
  exists: ['exists'],
  length: ['size'],
  some: ['any', 'elemMatch'],
  every: ['all'],
} as const

/** What to write in place of another language's operator, such as `gt` or `$in`, if it is one. */
export function adviceForOperator(word: string): string | undefined {
  const bare = word.replace(/^\$/, '')
  const [ours] =
    Object.entries(OTHER_CONDITIONS).find(([, all]) => all.some((each) => each === bare)) ?? []
  if (ours === 'includes') return 'Write includes, or arrayIncludes for an array'
  if (ours === 'matches') return 'Write matches, with a regular expression'
  if (ours === '!oneOf') return 'Write oneOf, with ! before the name'
  return ours && `Write ${/^\w/.test(ours) ? ours : `"${ours}"`}`
}
