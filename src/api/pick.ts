import { kindOf, type Kind } from '../data/kind'
import { keysOf } from '../data/read'
import { emptyLike, put } from '../data/write'
import type { Frame } from '../engine/frame'
import type { CheckedPatterns, InferOnly, OptionsFor } from '../types/check/checked'
import type { Naming, NoOptions, OptionName, ParamsGiven } from '../types/check/no-options'
import type { Picked } from '../types/picked'
import { read } from './read'

type Kept = Map<unknown, unknown>

/**
 * Only the matches, each whole, and the containers that lead to them. Arrays close up.
 *
 * @example
 * pick({ users: [{ id: 1, password: 'x' }] }, 'users.*.id') // { users: [{ id: 1 }] }
 */
export function pick<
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
): Picked<Data> {
  const notes = read<Kept>(pick, data, patterns, options, (snapshots) => ({
    done: false,
    skipsMatches: true,
    enter: (parent, key, value) => keep(parent, key, snapshots.plain(value)),
    leave(parent, key, _value, _state, own) {
      keep(parent, key, containerOf(own!.notes!, own!.container, own!.kind))
    },
  }))
  const kind = kindOf(data)
  const nothing = kind === 'leaf' ? undefined : emptyLike(data as object, kind)
  const picked = notes ? notes.get(undefined) : nothing
  return picked as Picked<Data>
}

function keep(parent: Frame<Kept>, key: unknown, value: unknown): void {
  ;(parent.notes ??= new Map()).set(key, value)
}

/**
 * Fills an empty container and not a copy. A copy would keep what was not picked, such as an
 * Error's message.
 */
function containerOf(kept: Kept, original: object, kind: Kind): object {
  if (kind === 'array') return [...kept.values()]
  const result = emptyLike(original, kind)
  for (const key of kept.size > 1 ? keysOf(original, kind) : kept.keys()) {
    if (kept.has(key)) put(result, kind, key, kept.get(key))
  }
  return result
}
