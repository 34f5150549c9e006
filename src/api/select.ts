import * as O from 'fp-ts/Option'
import { setPath, type Trail } from '../data/trail'
import { trailOf } from '../engine/frame'
import type { CheckedPatterns, InferOnly, OptionsFor } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { SelectedMatch } from '../types/match'
import type { ParentAt, ValueAt } from '../types/select/value-at'
import { read } from './read'

/** Values are gathered in chunks: one array would be copied to fresh memory each time it grew. */
const CHUNK_LENGTH = 8192

interface Found extends Trail {
  readonly value: unknown
  readonly parent: unknown
  readonly depth: number
}

/**
 * The values that match, parents before children. A list of patterns is their union.
 *
 * @example
 * select({ users: [{ name: 'Ada' }, { name: 'Bo' }] }, 'users.*.name') // ['Ada', 'Bo']
 */
export function select<
  Data,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<Text, Keys, This>,
  data: Data,
  patterns: CheckedPatterns<Data, Text, Name>,
  options?: (OptionsFor<Data, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): ValueAt<Data, Text>[] {
  let chunk: unknown[] = []
  const chunks = [chunk]
  read(select, data, patterns, options, (snapshots) => ({
    done: false,
    enter(_parent, _key, value) {
      if (chunk.push(snapshots.plain(value)) === CHUNK_LENGTH) chunks.push((chunk = []))
    },
  }))
  return (chunks.length === 1 ? chunk : ([] as unknown[]).concat(...chunks)) as ValueAt<
    Data,
    Text
  >[]
}

/**
 * The first value that matches, as an fp-ts `Option`. The walk stops there.
 *
 * @example
 * selectFirst({ a: { id: 1 }, b: { id: 2 } }, '**.id') // { _tag: 'Some', value: 1 }
 */
export function selectFirst<
  Data,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<Text, Keys, This>,
  data: Data,
  patterns: CheckedPatterns<Data, Text, Name>,
  options?: (OptionsFor<Data, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): O.Option<ValueAt<Data, Text>> {
  let first: O.Option<unknown> = O.none
  read(selectFirst, data, patterns, options, (snapshots) => ({
    done: false,
    endsEarly: true,
    skipsMatches: true,
    enter(_parent, _key, value) {
      first = O.some(snapshots.plain(value))
      this.done = true
    },
  }))
  return first as O.Option<ValueAt<Data, Text>>
}

/**
 * The matches as plain records, each with its key, path and parent.
 *
 * @example
 * selectMatches({ a: [7] }, 'a.*') // [{ key: 0, value: 7, objectPath: ['a', 0], parent: [7] }]
 */
export function selectMatches<
  Data,
  Text extends string = string,
  Name extends string = never,
  const Params extends object = object,
  Keys extends OptionName = NoOptions,
  This = never,
>(
  this: ParamsGiven<Text, Keys, This>,
  data: Data,
  patterns: CheckedPatterns<Data, Text, Name>,
  options?: (OptionsFor<Data, Text, Name, Params> & Naming<Keys>) | InferOnly<This>,
): SelectedMatch<ValueAt<Data, Text>, ParentAt<Data, Text>>[] {
  const found: Found[] = []
  read(selectMatches, data, patterns, options, (snapshots) => ({
    done: false,
    enter(frame, key, value) {
      const parent = frame.above && snapshots.plain(frame.value)
      found.push({
        key,
        up: trailOf(frame),
        value: snapshots.plain(value),
        parent,
        depth: frame.depth,
      })
    },
  }))
  return found.map(toRecord) as SelectedMatch<ValueAt<Data, Text>, ParentAt<Data, Text>>[]
}

function toRecord(found: Found): object {
  const { key, value, parent, depth } = found
  const record = { key, value, objectPath: undefined, parent }
  setPath(record, 'objectPath', depth < 0 ? undefined : found, depth + 1)
  return record
}
