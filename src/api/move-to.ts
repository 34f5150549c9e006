import { cachedMatcher } from '../compiler/cache'
import type { Pattern } from '../compiler/pattern'
import type { Handler } from '../edit/editor'
import { moveItems, type Search } from '../edit/move-items'
import { bind } from '../engine/query'
import { edit } from '../landing/land'
import { checkOptions, type Requirement } from '../options/check'
import type { Options } from '../types/options'
import { compileForReading, compileOrThrow, matcherFor } from './compile'
import { DEFAULTS, REQUIREMENTS } from './options'

const aPosition: Requirement = [
  'a whole number',
  (value) => typeof value === 'number' && value === Math.trunc(value),
]

/**
 * Takes out the array items that `from` selects, and inserts them in the array that `to` selects,
 * at its end or at the option `at`. If either pattern matches nothing, nothing changes.
 *
 * @example
 * moveTo(board, 'columns.*.cards.({id: $card})', 'columns.({id: $to}).cards', { params, at: 0 })
 */
export function moveTo<Data>(
  data: Data,
  from: string | Pattern,
  to: string | Pattern,
  options?: Options & { at?: number },
): Data {
  const settings = checkOptions(
    options,
    { ...REQUIREMENTS, at: aPosition },
    { ...DEFAULTS, at: Infinity },
  )
  const [source, destination] = [from, to].map((patterns): Search => {
    const compiled = compileForReading(patterns, settings)
    const text = compiled.map(({ source }) => source).join('", "')
    return { query: bind(matcherFor(compiled, settings), settings.params), text }
  })
  const pattern = compileOrThrow('root()', DEFAULTS)
  const act: Handler['act'] = (root, editor) =>
    moveItems(root, editor, source!, destination!, settings.at)
  const pass = {
    query: bind(cachedMatcher([pattern], []), undefined),
    handlers: [{ pattern, act }],
  }
  return edit(data, [pass], settings) as Data
}
