import type { Handler } from '../editing/record/editor'
import type { Position } from '../editing/record/move-items'
import { moveItems, type Search } from '../editing/record/move-items'
import { runEdit } from '../editing/run'
import { bind } from '../engine/query'
import { argumentError, atCaller } from '../errors'
import { printDoubts } from '../hints/doubts/print'
import { cachedMatcher, creating } from '../language/compiler/cache'
import type { InferOnly } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { CheckedDestination, CheckedSource, MoveOptions } from '../types/move-to'
import { aBoolean, checkOptions, type Requirement } from './check-options'
import { callOf, compileForReading, compileOrThrow, matcherFor } from './compile'
import { DEFAULTS, REQUIREMENTS } from './options'

const aPosition: Requirement = [
  'a whole number, "before" or "after"',
  (value) =>
    value === 'before' ||
    value === 'after' ||
    (typeof value === 'number' && value === Math.trunc(value)),
]

/**
 * Takes out the array items that `from` selects, and inserts them in the array that `to` selects,
 * at its end or at the option `at`. With `at: 'before'` or `at: 'after'`, `to` selects an item, and
 * they go beside it. If either pattern matches nothing, nothing changes.
 *
 * @example
 * moveTo(board, 'columns.*.cards.({id: $card})', 'columns.({id: $to}).cards', { params, at: 0 })
 */
export function moveTo<
  Data,
  From extends string = string,
  To extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
  Given = never,
>(
  this: ParamsGiven<From | To, Keys, This>,
  data: Data,
  from: CheckedSource<Data, From, Name>,
  to: CheckedDestination<Data, NoInfer<From>, To, Name, NoInfer<Given>>,
  options?:
    | (MoveOptions<Data, From | To, Name, Params> & Naming<Keys>)
    | InferOnly<This>
    | InferOnly<Given>,
): Data {
  return atCaller(moveTo, () => mover(from, to, options)(data)) as Data
}

/** Checks the arguments of `moveTo`, and gives a function of the data. */
export function mover(from: unknown, to: unknown, options: unknown): (data: unknown) => unknown {
  const settings = checkOptions(
    options,
    { ...REQUIREMENTS, at: aPosition, create: aBoolean },
    { ...DEFAULTS, at: Infinity as Position, create: false },
  )
  if (settings.create && typeof settings.at === 'string') {
    throw argumentError(
      `The option "create" makes a list, but with at: "${settings.at}" the destination is an item`,
    )
  }
  const both = [from, to].map((patterns) => compileForReading(patterns, settings))
  printDoubts(callOf(both.flat(), settings))
  const [source, destination] = both.map((patterns, index): Search => {
    const creates = settings.create && index === 1
    const compiled = patterns.map((each) => (creates ? creating(each) : each))
    const text = compiled.map(({ source }) => source).join('", "')
    return { query: bind(matcherFor(compiled, settings), settings.params), text, creates }
  })
  const pattern = compileOrThrow('root()', DEFAULTS)
  const act: Handler['act'] = (root, editor) =>
    moveItems(root, editor, source!, destination!, settings.at)
  const query = bind(cachedMatcher([pattern], []), undefined)
  return (data) => runEdit(data, [{ query, handlers: [{ pattern, act }] }], settings)
}
