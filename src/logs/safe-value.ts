// What a logger is given in place of a value that it has yet to print.
//
// The redactor's own result will not do. It shows what the logger would hide, such as the entries
// of a `Headers`, and it has lost the methods that a format may call. So the redactor gets a view
// of the value, and only the objects in which it changed something are replaced, by stand-ins.

import { addToGroup } from '../data/groups'
import { isError } from '../data/instances'
import { isObjectLike, kindOf, tagOf, type Fields } from '../data/kind'
import { REMOVED, type LineRedactor } from '../redaction/one-line'
import { CIRCULAR, UNREADABLE } from '../redaction/printable'
import { ERROR_KEYS, INSPECT } from '../redaction/views'
import { censorText, type MemberCensor } from './members'
import { define, instanceLike, lists, standIn, urlLike } from './stand-ins'
import { Survey, type Sight } from './survey'

type Entry = [key: string, value: unknown]

/** The keys from the root to a value. */
type Path = readonly (string | number)[]

/**
 * The value itself if it holds nothing to censor, and otherwise a censored copy that prints like
 * it. `followsToJson` says that the value came from a `toJSON`, so its own is not called.
 */
export function safeValue(value: unknown, line: LineRedactor, followsToJson = false): unknown {
  try {
    const sight = new Survey(line.isLeaf).see(value, '', 0, followsToJson)
    return new Rebuilder(line).rebuild(sight, line.redact(sight.view, true), [])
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

/** The censor for the getters and methods of the object at this path. */
export function memberCensor(line: LineRedactor, path: Path): MemberCensor {
  return (key, value) => {
    const sight = new Survey(line.isLeaf).see({ [key]: value }, '', path.length)
    const rebuilder = new Rebuilder(line)
    const holder = rebuilder.rebuild(sight, rebuilder.redactAt(path, sight.view), path)
    return isObjectLike(holder) ? (holder as Fields)[key] : holder
  }
}

export function jsonOf(value: object): unknown {
  try {
    return (value as { toJSON(key: string): unknown }).toJSON('')
  } catch {
    return UNREADABLE
  }
}

/** Puts together the value for the logger, from a sight and what the redactor made of its view. */
class Rebuilder {
  /** For each original that a copied back reference points to: how to point it at the stand-in. */
  private readonly backReferences = new Map<unknown, ((target: object) => void)[]>()

  constructor(private readonly line: LineRedactor) {}

  /**
   * `isInCycle` says that the value has a back reference to a container that is being replaced. The
   * value must then be replaced too, or it would still lead to the uncensored container.
   */
  rebuild(sight: Sight, censored: unknown, path: Path, isInCycle = false): unknown {
    const { original, view, children, json, isUnsafe } = sight
    if (json) return this.withToJson(sight, censored, path, isInCycle)
    if (children) {
      if (kindOf(censored) !== kindOf(view)) return censored
      const isReplaced = isInCycle || this.printsSecret(sight, path)
      const entries = this.entries(sight, censored as Fields, path, isReplaced)
      if (!entries) return original
      const copy = standIn(original as object, entries, memberCensor(this.line, path))
      return this.finished(copy, entries, sight, path)
    }
    const isSame = Object.is(censored, tagOf(view) === 'URL' ? String(view) : view)
    return isSame && !isUnsafe && !isInCycle ? original : urlLike(original, censored)
  }

  /** The children for a container's stand-in, or `undefined` if it needs none. */
  private entries(
    { children, view, isUnsafe }: Sight,
    censored: Fields,
    path: Path,
    isReplaced: boolean,
  ): Entry[] | undefined {
    const keys = Object.keys(censored).filter((key) => censored[key] !== REMOVED)
    const rebuilt = (key: string, isInCycle: boolean): unknown => {
      const child = children!.get(key)
      const childPath = [...path, Array.isArray(view) ? Number(key) : key]
      return child ? this.rebuild(child, censored[key], childPath, isInCycle) : censored[key]
    }
    const leadsHere = (key: string): boolean => leadsOut(children!.get(key), path)
    const isKept = ([key, value]: Entry): boolean =>
      children!.has(key) && Object.is(value, children!.get(key)!.original)
    const entries = keys.map((key): Entry => [key, rebuilt(key, isReplaced && leadsHere(key))])
    if (isReplaced) return entries
    if (!isUnsafe && keys.length === children!.size && entries.every(isKept)) return undefined
    for (const entry of entries)
      if (isKept(entry) && leadsHere(entry[0])) entry[1] = rebuilt(entry[0], true)
    return entries
  }

  /** JSON shows what `toJSON` gives, and other printers show the fields. Both are censored. */
  private withToJson(sight: Sight, censored: unknown, path: Path, isInCycle: boolean): unknown {
    const [original, json, fields] = [sight.original as Fields, sight.json!, sight.fields!]
    const printed = this.rebuild(json, censored, path, isInCycle && leadsOut(json, path))
    const isJsonKept = Object.is(printed, json.original)
    if (!isJsonKept && !isObjectLike(censored)) return printed
    const censoredFields = this.redactAt(path, fields.view)
    const isReplaced = isInCycle || !isJsonKept || this.printsSecret(sight, path)
    // An id or a date may keep a Buffer or a cache in its fields. That is no reason to replace it.
    if (!isReplaced && !isObjectLike(printed) && censoredFields === fields.view) return original
    const entries = this.entries(fields, Object(censoredFields), path, isReplaced)
    if (!entries) return original
    const shown = isJsonKept ? entries : fieldsIn(printed, original, entries)
    const copy = instanceLike(original, shown, memberCensor(this.line, path))
    if (!isJsonKept) {
      // A format may read these as properties, which the class has getters for.
      for (const [key, value] of Object.entries(Object(printed))) {
        if (!Object.hasOwn(copy, key)) define(copy, key, value)
      }
    }
    const finalJson =
      isJsonKept && leadsOut(json, path) ? this.rebuild(json, censored, path, true) : printed
    // winston copies an enumerable `toJSON` to its record, and it is then called on that.
    const onRecord = safeToJson(original, this.line)
    const toJSON = function (this: object): unknown {
      return this === copy ? finalJson : onRecord.call(this)
    }
    define(copy, 'toJSON', toJSON, lists(original, 'toJSON'))
    return this.finished(copy, entries, sight, path)
  }

  /** Whether the object's `toString` or `inspect.custom` shows something that must be censored. */
  private printsSecret({ inspected = [], text }: Sight, path: Path): boolean {
    if (text !== undefined && this.redactAt(path, text) !== text) return true
    return inspected.some(
      (part) => this.rebuild(part, this.redactAt(path, part.view), path) !== part.original,
    )
  }

  /** Gives a stand-in the original's ways of being printed, and closes the cycles through it. */
  private finished(copy: object, entries: Entry[], sight: Sight, path: Path): object {
    const { original, inspected = [], children = sight.fields!.children! } = sight
    if (inspected.length > 0) {
      const part = inspected.find((each) => isObjectLike(each.original))
      // A text that the original made may hold the secret in any form, so only its class is named.
      const shown = part
        ? this.rebuild(part, this.redactAt(path, part.view), path, leadsOut(part, path))
        : `[${copy.constructor?.name}]`
      define(copy, INSPECT, () => shown)
    }
    if (sight.text !== undefined) censorText(copy, (text) => this.redactAt(path, text))
    entries.forEach(([name, value], at) => {
      const key = Array.isArray(copy) ? at : name
      if (value !== CIRCULAR || !Object.hasOwn(copy, key)) return
      const pointAt = (target: object): void => void ((copy as Fields)[key] = target)
      addToGroup(this.backReferences, children.get(name)?.original, pointAt)
    })
    for (const pointAt of this.backReferences.get(original) ?? []) pointAt(copy)
    this.backReferences.delete(original)
    return copy
  }

  /** Redacts a view as if it stood at this path, so that a pattern from the root applies to it. */
  redactAt(path: Path, view: unknown): unknown {
    const root = path.reduceRight((inner, key) => ({ [key]: inner }), view)
    let result = this.line.redact(root, true)
    for (const key of path) {
      // A test matched one of the made-up holders. The real holder has passed, so that does not count.
      if (!isObjectLike(result) || !Object.hasOwn(result, key)) return this.line.redact(view, true)
      result = (result as Fields)[key]
    }
    return result
  }
}

/**
 * The fields of an object whose JSON held a secret. A field that the JSON lacks is dropped, since
 * it may hold that secret under another name. An Error keeps its message and its stack.
 */
function fieldsIn(json: unknown, original: object, fields: Entry[]): Entry[] {
  return fields.flatMap(([key, value]): Entry[] => {
    if (Object.hasOwn(Object(json), key)) return [[key, (json as Fields)[key]]]
    return isError(original) && ERROR_KEYS.includes(key) ? [[key, value]] : []
  })
}

/** Whether the value has a back reference to the container at this path, or to one above it. */
function leadsOut(sight: Sight | undefined, path: Path): boolean {
  return sight !== undefined && sight.backTo <= path.length
}
