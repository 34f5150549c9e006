// What a logger is given in place of a value that it has yet to print.
//
// The redactor's own result will not do. It shows what the logger would hide, such as the entries
// of a `Headers`, and it has lost the methods that a format may call. So the patterns get a view of
// the value (survey.ts), and only the objects that lead to a secret (verdicts.ts) are replaced, by
// stand-ins.

import { isError } from '../data/instances'
import { isObjectLike, tagOf, type Fields } from '../data/kind'
import { REMOVED, type LineRedactor, type Spot } from '../redaction/one-line'
import { UNREADABLE } from '../redaction/printable'
import { ERROR_KEYS, INSPECT, isListOfPairs } from '../redaction/views'
import { censorText, type MemberCensor } from './members'
import {
  define,
  emptyStandIn,
  fillInstance,
  fillStandIn,
  lists,
  makePrintable,
  pairsStandIn,
  urlLike,
  emptyInstance,
} from './stand-ins'
import { Survey } from './survey'
import { judge, type Verdict } from './verdicts'

type Entry = [key: string, value: unknown]

/**
 * The value itself if it holds nothing to censor, and otherwise a censored copy that prints like
 * it. `followsToJson` says that the value came from a `toJSON`, so its own is not called.
 */
export function safeValue(value: unknown, line: LineRedactor, followsToJson = false): unknown {
  try {
    const tour = line.begin()
    const sight = new Survey(line.limits, tour).run(value, followsToJson)
    return new Rebuilder(line).run(judge(sight, tour.root(sight.view)))
  } catch {
    return UNREADABLE
  }
}

/**
 * A `toJSON` for a copy of the original that the logger may still add fields to. It runs the
 * original's method on the copy, and censors the result.
 */
export function safeToJson(original: object, line: LineRedactor): (this: object) => unknown {
  const toJSON = (original as Fields).toJSON as (this: object, key: string) => unknown
  return function () {
    try {
      return safeValue(toJSON.call(this, ''), line, true)
    } catch {
      // The method reads `#private` fields, which only the original has.
      return safeValue(jsonOf(original), line, true)
    }
  }
}

export function jsonOf(value: object): unknown {
  try {
    return (value as { toJSON(key: string): unknown }).toJSON('')
  } catch {
    return UNREADABLE
  }
}

/** The censor for the getters and methods of an object at these spots, or else at the root. */
export function memberCensor(line: LineRedactor, spots?: readonly Spot[]): MemberCensor {
  return (key, value) => {
    const holderAt = (holder: unknown, spot?: Spot): unknown => {
      const tour = line.begin()
      const sight = new Survey(line.limits, tour).run(holder, false)
      return new Rebuilder(line).run(
        judge(sight, spot?.showing(sight.view) ?? tour.root(sight.view)),
      )
    }
    const holder = (spots ?? [undefined]).reduce<unknown>(holderAt, { [key]: value })
    return isObjectLike(holder) ? (holder as Fields)[key] : holder
  }
}

/**
 * Makes the stand-ins. They may refer to each other, so each is first made empty. Then all are
 * filled, and only then may their methods run.
 */
class Rebuilder {
  private readonly standIns = new Map<Verdict, object>()

  constructor(private readonly line: LineRedactor) {}

  run(root: Verdict): unknown {
    const result = this.valueFor(root)
    for (const [verdict, copy] of this.standIns) this.fill(copy, verdict)
    for (const [{ sight, spots }, copy] of this.standIns) {
      makePrintable(copy)
      for (const spot of sight.text === undefined ? [] : spots.values())
        censorText(copy, (text) => given(spot.showing(text).shown))
    }
    return result
  }

  private valueFor(verdict: Verdict): unknown {
    const { sight, replacement, isReplaced } = verdict
    const { original, view, children, json } = sight
    if (!isReplaced) return original
    if (replacement || !(children ?? json))
      return urlLike(
        original,
        replacement ? given(replacement.value) : tagOf(view) === 'URL' ? String(view) : view,
      )
    if (verdict.json?.isReplaced && !isObjectLike(view)) return this.valueFor(verdict.json)
    if (isListOfPairs(original as object)) {
      const valueOf = (child: Verdict): unknown =>
        child.sight.children && !child.replacement
          ? this.entriesOf(child, valueOf).map(([, item]) => item)
          : this.valueFor(child)
      return pairsStandIn(original as never, this.entriesOf(verdict, valueOf))
    }
    if (!this.standIns.has(verdict)) {
      const censor = memberCensor(this.line, [...verdict.spots.values()])
      this.standIns.set(verdict, (json ? emptyInstance : emptyStandIn)(original as object, censor))
    }
    return this.standIns.get(verdict)
  }

  private entriesOf(
    verdict: Verdict,
    valueOf = (child: Verdict): unknown => this.valueFor(child),
  ): Entry[] {
    const { replacement, children } = verdict
    if (replacement) return isObjectLike(replacement.value) ? Object.entries(replacement.value) : []
    const kept = [...children].filter(([, child]) => child.replacement?.value !== REMOVED)
    return kept.map(([key, child]) => [key, valueOf(child)])
  }

  private fill(copy: object, verdict: Verdict): void {
    const { sight, json, inspected } = verdict
    if (json) this.fillWithToJson(copy as Fields, verdict)
    else fillStandIn(copy, sight.original as object, this.entriesOf(verdict))
    if (inspected.length === 0) return
    const part = inspected.find((each) => isObjectLike(each.sight.original))
    // A text that the original made may hold the secret in any form, so only its class is named.
    const shown = part ? this.valueFor(part) : `[${copy.constructor?.name}]`
    define(copy, INSPECT, () => shown)
  }

  /** JSON shows what `toJSON` gives, and other printers show the fields. Both are censored. */
  private fillWithToJson(copy: Fields, verdict: Verdict): void {
    const [original, json] = [verdict.sight.original as Fields, verdict.json!]
    const printed = this.valueFor(json)
    const fields = this.entriesOf(verdict.fields!)
    if (json.isReplaced) {
      const shown = new Map(this.entriesOf(json))
      fillInstance(copy, original, fieldsIn(shown, original, fields))
      // A format may read these as properties, which the class has getters for.
      for (const [key, value] of shown) if (!Object.hasOwn(copy, key)) define(copy, key, value)
    } else fillInstance(copy, original, fields)
    // winston copies an enumerable `toJSON` to its record, and it is then called on that.
    const onRecord = safeToJson(original, this.line)
    const toJSON = function (this: object): unknown {
      return this === copy ? printed : onRecord.call(this)
    }
    define(copy, 'toJSON', toJSON, lists(original, 'toJSON'))
  }
}

/** A removed value that is no child has nothing to be left out of. */
function given(value: unknown): unknown {
  return value === REMOVED ? undefined : value
}

/**
 * The fields of an object whose JSON held a secret. A field that the JSON lacks is dropped, since
 * it may hold that secret under another name. An Error keeps its message and its stack.
 */
function fieldsIn(json: ReadonlyMap<string, unknown>, original: object, fields: Entry[]): Entry[] {
  return fields.flatMap(([key, value]): Entry[] => {
    if (json.has(key)) return [[key, json.get(key)]]
    return isError(original) && ERROR_KEYS.includes(key) ? [[key, value]] : []
  })
}
