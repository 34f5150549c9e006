// When `produce` ends, Immer finishes each draft in the state: it swaps the draft for plain data. A
// draft that it overlooks stays in the state as a revoked proxy, which throws when it is read.
//
// Every Immer overlooks drafts inside frozen objects and class instances. In three other holders it
// depends on the version, so each copy of Immer is tried out.

import type { Immer } from 'immer'
import type { Fields } from '../data/kind'
import { immerOf } from './inside'

/**
 * - A drafted Map or Set fails in Immer 11.0.0 to 11.1.0, for a draft inside a value that is put in it.
 * - A new Set fails in most versions, but only for a draft that is itself an item.
 * - A symbol key fails for all that is below it.
 */
export type Holder = 'drafted collection' | 'new Set' | 'symbol key'

const KEY = Symbol()
const answersByImmer = new WeakMap<Immer, Partial<Record<Holder, boolean>>>()

/** Whether the Immer that made `draft` finishes the drafts that are put in such a holder. */
export function finishesDraftsIn(holder: Holder, draft: object): boolean {
  const immer = immerOf(draft)
  const answers = answersByImmer.get(immer) ?? {}
  answersByImmer.set(immer, answers)
  return (answers[holder] ??= tryOut(holder, immer))
}

/** Puts a draft in the holder, and sees whether its base is there when Immer is done. */
function tryOut(holder: Holder, immer: Immer): boolean {
  const inner = {}
  if (holder === 'drafted collection') {
    const base = new Map<number, object>([[0, inner]])
    const map = immer.produce(base, (map) => void map.set(0, [map.get(0)]))
    return (map.get(0) as unknown[])[0] === inner
  }
  const isSet = holder === 'new Set'
  const [result] = immer.produce<object[]>([inner], (list) => {
    list[0] = isSet ? new Set([list[0]]) : { [KEY]: list[0] }
  })
  const [item, extra] = isSet ? (result as Set<unknown>) : [(result as Fields)[KEY]]
  return item === inner && extra === undefined
}
