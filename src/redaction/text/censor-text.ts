// Runs the patterns over the children of a text.
//
// The engine's walk cannot do this, since the children of a text are not a tree of data: names
// repeat, values overlap, and `user[password]` has several names. So this file steps the same
// matcher itself, and a child may be in several of its states at once.

import type { Limits } from '../../data/limits'
import type { Query } from '../../engine/query'
import { surroundingsOf } from '../../engine/walk'
import type { Decision, State } from '../../language/compiler/matcher'
import type { Scope } from '../../language/compiler/predicates'
import { censored, type Replacements } from '../censor'
import { TRUNCATED, type Printer } from '../printable'
import { scrubJson, scrubText, secretsIn } from '../scrub'
import { outerStart, type Child } from './child'
import { edited, inHolder, merged, removals, replacing, type TextEdit } from './edits'
import { toJson } from './json'
import { partsOfName } from './names'
import { mayHaveChildren, scan } from './scan'
import { hasOwnStructure, isScanned, Siblings } from './siblings'
import { decoded } from './spelling'

/** The options of `redactor`, checked and with their defaults. */
export interface Redaction extends Limits {
  readonly censor: unknown
  readonly remove: boolean
  readonly scrub: readonly RegExp[]
  readonly inText: boolean
}

/**
 * A value without quotes may hold nearly all of its text, as in `/a?n=/a?n=/a?n=…`. So that a text
 * is not read again and again, only so many such values inside each other get a scan of their own.
 * A deeper one is left to the scan that has been through it, or is truncated if it has escapes.
 */
const MAX_NESTING = { scanned: 3, any: 8 }

/** One way for the patterns to come to a node. */
export interface Route {
  readonly decision: Decision
  readonly key: unknown
  /** The length of the list that holds the node, or 0 if no list does. */
  readonly listLength: number
}

/** Where a text, or a child of one, stands in the whole value. */
export interface Position {
  readonly routes: readonly Route[]
  readonly depth: number
  readonly path: () => unknown[]
}

/** The text or the JSON value whose children are being visited. */
interface Parent {
  readonly siblings: Siblings
  readonly states: readonly State[]
  readonly position: Position
  /**
   * For each repeated name, the states of the list of its values. They are worked out only once.
   */
  readonly statesOfLists: Map<unknown, State[]>
}

/** A quick test that saves most strings a `TextCensor`. */
export function mayHoldSecret(
  text: string,
  { scrub, inText }: Redaction,
  printer: Printer,
): boolean {
  return scrub.length > 0 || (inText ? mayHaveChildren(text) : !!printer.urls?.has(text))
}

/** The `Printer` has turned each URL object into its text. A test's path still leads into those. */
export function seeingUrls(query: Query, { urls }: Printer): Query {
  if (!urls) return query
  const fieldsOfText = (text: string): object | undefined =>
    urls.has(text) ? new Siblings(text, scan(text).children).asFields() : undefined
  return { ...query, fieldsOfText }
}

export class TextCensor {
  private readonly scope: Scope
  /** That of the route which is being decided. A negative index or a slice asks for it. */
  private listLength = 0
  /** How many values without quotes the text that is being read lies inside. */
  private readonly nesting = { scanned: 0, any: 0 }
  /** While a text is tested: the object of its children, and the text itself. */
  private tested: readonly [children: unknown, text: string] | undefined = undefined

  constructor(
    root: unknown,
    private readonly query: Query,
    private readonly redaction: Redaction,
    limits: Limits,
    private readonly printer: Printer,
    private readonly earlier: Replacements | undefined,
  ) {
    // A field test sees the children of a text, and a test of the value still sees the text.
    const shown = (value: unknown): unknown =>
      this.tested && value === this.tested[0] ? this.tested[1] : value
    this.scope = Object.assign(surroundingsOf(root, { ...query, shown }, limits), {
      operands: query.operands,
      positions: () => this.listLength,
    })
  }

  /** The text with its matching children censored, and scrubbed. */
  run(text: string, position: Position): string {
    return edited(text, this.editsOf(text, position))
  }

  private editsOf(text: string, position: Position): TextEdit[] {
    const isOpened = this.redaction.inText || this.printer.urls?.has(text)
    const { children = [], json } = isOpened && mayHaveChildren(text) ? scan(text) : {}
    if (children.length === 0) return merged(this.scrubbed(text, undefined, position))
    if (!this.printer.mayRead(text, position.depth)) return [replacing(0, text.length, TRUNCATED)]
    const siblings = new Siblings(text, children)
    const { routes } = position
    // The text is decided again, now that tests can see its children. Most patterns have no tests.
    const fields = routes.every(({ decision }) => decision.state) ? undefined : siblings.asFields()
    const hasNames = children.some(({ name }) => name !== undefined)
    const states = hasNames ? this.statesAt(routes, fields, text) : []
    if (states.some(isMatch)) {
      return [replacing(0, text.length, this.replacementText(text, position))]
    }
    const edits = this.scrubbed(text, json, position)
    this.visitAll(siblings, states, position, edits)
    return merged(edits)
  }

  /** Adds the edits for the children of a text, or for the members of a JSON value in it. */
  private visitAll(
    siblings: Siblings,
    states: State[],
    position: Position,
    edits: TextEdit[],
  ): void {
    const { text, children, values, inner } = siblings
    const parent: Parent = { siblings, states, position, statesOfLists: new Map() }
    const isSearching = states.some(({ skips }) => skips)
    const removed: Child[] = []
    /**
     * The start of each edit so far, by its end. Entering an outer value may censor an inner one.
     */
    const editStarts = new Map<number, number>()
    /**
     * Where the last censored value ends, and the last excluded one. Both cover what is inside
     * them.
     */
    let [censoredUntil, excludedUntil] = [0, 0]
    children.forEach((child, at) => {
      if (child.to <= (inner.has(child) ? Math.max(censoredUntil, excludedUntil) : censoredUntil))
        return
      if ((editStarts.get(child.end) ?? Infinity) <= child.start) return
      const own = this.positionOf(parent, at)
      const standsForText = child.name === undefined && child.members !== undefined
      const written = standsForText ? text.slice(child.start, child.end) : undefined
      const reached = this.statesAt(own.routes, values[at], written)
      if (own.isInsideMatch || reached.some(isMatch)) {
        if (!this.censor(text, child, own, edits, position)) removed.push(child)
        censoredUntil = child.to
      } else if (isSearching && reached.every(({ isDead }) => isDead)) {
        // Only `exclude` can stop a `**`. A quote or a bracket may never close, so those spare
        // nothing.
        if (child.form !== 'json' && child.form !== 'label' && !child.isQuoted)
          excludedUntil = child.to
      } else if (inner.has(child)) {
        this.printer.spend(1)
      } else {
        const count = edits.length
        // In `url="/a?token=x"`, `token` is a child of `url`, and also of the text itself.
        const isShared = child.form === 'pair' && child.isQuoted
        const inside = isShared ? { ...own, routes: [...own.routes, ...position.routes] } : own
        this.enter(text, child, values[at], reached, inside, edits)
        if (child.members) return
        for (const edit of edits.slice(count))
          if (!edit.isScrub) editStarts.set(edit.end, edit.start)
      }
    })
    for (const edit of removals(removed, text, inner)) edits.push(edit)
  }

  /**
   * Every route to a child. `user[password]` is reached by its whole name, as `password`, and as
   * `user.password`. The second `a` of `a=1&a=2` is reached as `a`, and as `a.1`. `isInsideMatch`
   * says that a pattern ends on the way there: at `user`, or at the list `a`.
   */
  private positionOf(parent: Parent, at: number): Position & { isInsideMatch?: boolean } {
    const { siblings, states, position, statesOfLists } = parent
    const { name, form } = siblings.children[at]!
    if (name === undefined) return position
    let routes: Route[] = []
    let isInsideMatch = false
    for (const part of form === 'json' ? [] : partsOfName(name as string)) {
      const ofPartBefore = this.statesAt(routes, siblings.values[at])
      isInsideMatch ||= ofPartBefore.some(isMatch)
      routes = routesTo([...new Set([...states, ...ofPartBefore])], part, 0)
    }
    routes.push(...routesTo(states, name, typeof name === 'number' ? siblings.children.length : 0))
    const repeat = siblings.repeats[at]
    if (repeat) {
      const { list, index } = repeat
      const ofList = statesOfLists.get(list) ?? this.statesAt(routesTo(states, name, 0), list)
      statesOfLists.set(list, ofList)
      isInsideMatch ||= ofList.some(isMatch)
      routes.push(...routesTo(ofList, index, list.length))
    }
    const path = (): unknown[] => [...position.path(), name]
    return { routes, isInsideMatch, depth: position.depth + 1, path }
  }

  /** Goes into a child that has not matched. */
  private enter(
    text: string,
    child: Child,
    value: unknown,
    states: State[],
    position: Position,
    edits: TextEdit[],
  ): void {
    if (child.members) {
      if (!states.some(({ descends }) => descends)) return
      if (this.printer.mayRead('', position.depth)) {
        this.visitAll(new Siblings(text, child.members), states, position, edits)
      } else edits.push(replacing(child.start, child.end, `"${TRUNCATED}"`))
    } else if (typeof value === 'string') {
      if (position.routes.every(({ decision }) => decision.state?.descends === false)) return
      // With `scrub`, only `exclude` leaves no pattern running.
      if (this.redaction.scrub.length > 0 && states.every(({ isDead }) => isDead)) return
      for (const edit of this.editsInside(text, child, value, position)) edits.push(edit)
    }
  }

  /** The edits of a text that come from scanning a child's value as a text of its own. */
  private editsInside(text: string, child: Child, value: string, position: Position): TextEdit[] {
    const { nesting } = this
    const { scanned, any } = nesting
    const isUnquoted = !child.isQuoted
    if (isScanned(text, child, value)) {
      const isTooDeep = scanned >= MAX_NESTING.scanned || any >= MAX_NESTING.any
      if (isTooDeep || !hasOwnStructure(child, value)) return []
      nesting.scanned++
    } else if (isUnquoted && any >= MAX_NESTING.any && mayHaveChildren(value)) {
      return [replacing(child.start, child.end, TRUNCATED)]
    }
    if (isUnquoted) nesting.any++
    const edits = inHolder(this.editsOf(value, position), child, text)
    nesting.scanned = scanned
    nesting.any = any
    return edits
  }

  /** Adds the edit that censors a match. Gives `false` if the match is to be removed instead. */
  private censor(
    text: string,
    child: Child,
    position: Position,
    edits: TextEdit[],
    ofText: Position,
  ): boolean {
    const { form, name, start, end, isQuoted, spelling } = child
    const value = form === 'json' ? child.value : decoded(text.slice(start, end), spelling)
    let replacement = this.replacement(value, position)
    if (form === 'label') replacement = this.withPairsCensored(replacement, ofText)
    if (replacement === undefined && name !== undefined) return false
    if (replacement === value) return true
    edits.push(
      form !== 'json' || (isQuoted && typeof replacement === 'string')
        ? replacing(start, end, spelling.escape(String(replacement)))
        : replacing(outerStart(child), child.to, toJson(replacement) ?? 'null'),
    )
    return true
  }

  /** A label may cover other children, as a cookie line does, and the user's censor may leave those in. */
  private withPairsCensored(replacement: unknown, position: Position): unknown {
    const { nesting, redaction } = this
    const mayKeep = typeof redaction.censor === 'function' && typeof replacement === 'string'
    if (!mayKeep || nesting.any >= MAX_NESTING.any) return replacement
    nesting.any++
    const result = this.run(replacement, position)
    nesting.any--
    return result
  }

  private scrubbed(text: string, json: Child[] | undefined, position: Position): TextEdit[] {
    const secrets = secretsIn(text, this.redaction.scrub).filter(
      ({ start, end }) => !this.earlier?.covers(text, start, end),
    )
    if (secrets.length === 0) return []
    const replace = (secret: string): string => this.replacementText(secret, position)
    return json ? scrubJson(text, json, secrets, replace) : scrubText(text, secrets, replace)
  }

  private replacement(value: unknown, { path }: Position): unknown {
    const { remove, censor } = this.redaction
    return remove ? undefined : censored(censor, value, path, this.earlier)
  }

  private replacementText(secret: string, position: Position): string {
    return String(this.replacement(secret, position) ?? '')
  }

  /** The states of a node with this value. If the value stands for a text, `text` is that text. */
  statesAt(routes: readonly Route[], value: unknown, text?: string): State[] {
    const states: State[] = []
    this.tested = text === undefined ? undefined : [value, text]
    for (const { decision, key, listLength } of routes) {
      this.listLength = listLength
      const state = decision.state ?? this.query.matcher.decide(decision, key, value, this.scope)
      if (!states.includes(state)) states.push(state)
    }
    return states
  }
}

function isMatch(state: State): boolean {
  return state.isMatch
}

function routesTo(states: readonly State[], key: unknown, listLength: number): Route[] {
  return states.map((state) => ({ decision: state.decisionFor(key), key, listLength }))
}
