// Runs the patterns over a survey, and decides which objects the logger must not get as they are.

import { isObjectLike } from '../data/kind'
import { REDACTED } from '../redaction/censor'
import type { Spot } from '../redaction/one-line'
import type { Sight } from './survey'

/**
 * What becomes of a value. An object that the patterns reach in two states has a verdict for each,
 * so `a.pin` leaves `b.pin` alone even if `a` and `b` are one object.
 */
export class Verdict {
  /** What the value becomes as a whole, if that is not its view. */
  replacement: { readonly value: unknown } | undefined = undefined
  /** The verdicts on the parts of the sight that have the same names. */
  readonly children = new Map<string, Verdict>()
  json: Verdict | undefined = undefined
  fields: Verdict | undefined = undefined
  inspected: Verdict[] = []
  /** The redactor has changed something that the value leads to. */
  isCensored = false
  /** The value is censored or unsafe, or leads to one that is. */
  isReplaced = false
  /** The verdicts that this one is a part of. */
  readonly holders: Verdict[] = []
  /** The spots at which the value has been judged, by their states. */
  readonly spots = new Map<unknown, Spot>()

  constructor(readonly sight: Sight) {}
}

/** A matcher that is short of memory makes a new state for each node, and a cycle would never end. */
const MAX_STEPS = 5_000_000

/** The verdict on the root, through which all the others are reached. */
export function judge(root: Sight, rootSpot: Spot): Verdict {
  const inCycles = sightsBehindCycles(root)
  const known = new Map<Sight, Map<unknown, Verdict>>()
  const work: [Verdict, Spot][] = []
  const [censored, unsafe]: [Verdict[], Verdict[]] = [[], []]

  /** `earlier` is the verdict that this part of the holder got in another state. */
  function reach(sight: Sight, spot: Spot, holder?: Verdict, earlier?: Verdict): Verdict {
    const isReplacedWhole = !Object.is(spot.shown, sight.view)
    if (earlier?.replacement) {
      // Two states have censored different parts of one text, so none of it can stay.
      if (isReplacedWhole && spot.shown !== earlier.replacement.value)
        earlier.replacement = { value: REDACTED }
      return earlier
    }
    const hasParts = !isReplacedWhole && (sight.children ?? sight.json) !== undefined
    const verdict = hasParts ? verdictOn(sight, spot) : new Verdict(sight)
    if (holder) verdict.holders.push(holder)
    if (isReplacedWhole) {
      verdict.replacement = { value: spot.shown }
      censored.push(verdict)
    } else if (sight.isUnsafe) unsafe.push(verdict)
    return verdict
  }

  /** A logger knows a cycle by identity. So an object in one gets one verdict, for all its states. */
  function verdictOn(sight: Sight, spot: Spot): Verdict {
    const byState = known.get(sight) ?? new Map<unknown, Verdict>()
    const state = inCycles.has(sight) ? undefined : spot.state
    const verdict = byState.get(state) ?? new Verdict(sight)
    known.set(sight, byState.set(state, verdict))
    if (!verdict.spots.has(spot.state)) work.push([verdict, spot])
    verdict.spots.set(spot.state, spot)
    return verdict
  }

  const result = reach(root, rootSpot)
  for (const [verdict, spot] of work) {
    if (work.length > MAX_STEPS) throw new RangeError('Too many objects')
    const { view, children, json, fields, inspected = [], text } = verdict.sight
    for (const [key, child] of children ?? []) {
      const inner = spot.child(Array.isArray(view) ? Number(key) : key, child.view)
      verdict.children.set(key, reach(child, inner, verdict, verdict.children.get(key)))
    }
    const part = (sight: Sight, earlier: Verdict | undefined): Verdict =>
      reach(sight, sight === json ? spot : spot.showing(sight.view), verdict, earlier)
    verdict.json = json && part(json, verdict.json)
    verdict.fields = fields && part(fields, verdict.fields)
    verdict.inspected = inspected.map((sight, at) => part(sight, verdict.inspected[at]))
    if (text !== undefined && spot.showing(text).shown !== text) censored.push(verdict)
  }
  spread(censored, 'isCensored')
  spread([...censored, ...unsafe], 'isReplaced')
  return result
}

/** Sets a mark on these verdicts, and on all that lead to them. */
function spread(verdicts: readonly Verdict[], mark: 'isCensored' | 'isReplaced'): void {
  const marked = new Set(verdicts)
  for (const verdict of marked) {
    verdict[mark] = true
    for (const holder of verdict.holders) {
      // An id or a date may keep a Buffer or a cache in its fields. That is no reason to replace it.
      const isSpared =
        verdict === holder.fields && !isObjectLike(holder.sight.view) && !verdict.isCensored
      if (!isSpared) marked.add(holder)
    }
  }
}

/** The sights that lie in a cycle, or that a cycle leads to. */
function sightsBehindCycles(root: Sight): ReadonlySet<Sight> {
  const references = new Map([[root, 0]])
  for (const sight of references.keys())
    for (const part of objectsIn(sight)) references.set(part, (references.get(part) ?? 0) + 1)
  // Takes away each sight that nothing refers to any more, starting from the root.
  const free = references.get(root) === 0 ? [root] : []
  for (const sight of free) {
    references.delete(sight)
    for (const part of objectsIn(sight)) {
      references.set(part, references.get(part)! - 1)
      if (references.get(part) === 0) free.push(part)
    }
  }
  return new Set(references.keys())
}

function objectsIn({ children, json, fields, inspected = [] }: Sight): Sight[] {
  const parts = [...(children?.values() ?? [json!, fields!]), ...inspected]
  return parts.filter((part) => part?.children ?? part?.json)
}
