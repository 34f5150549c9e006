import { isContainer, kindOf, type Kind } from '../data/kind'
import { hasChild, keysOf, readChild } from '../data/read'
import { extendPath, MAX_EAGER_PATH, pathOf, setPath, type Trail } from '../data/trail'
import { tooDeep } from '../engine/limits'
import { TraversalError } from '../errors'
import type { ChildContext, Control, ParentContext } from './contexts'
import { identityOf } from './identity'
import { extendPathString } from './inspect'
import type { IterateSettings } from './options'
import { logVisit, type VisitLog } from './visit-log'

type Callback = (child: ChildContext, parent: ParentContext, control: Control) => unknown

/** A container that waits for its turn, or is part of the way through it. */
interface Cursor {
  readonly context: ParentContext
  readonly above: Cursor | undefined
  readonly trail: Trail | undefined
  readonly kind: Kind
  /** Listed when the turn begins. */
  keys: readonly unknown[] | undefined
  next: number
}

/** One run of `deepIterate`. The cursors are a stack for depth first, and a queue for breadth first. */
export class Iteration {
  private readonly cursors: Cursor[] = []
  private head = 0
  private readonly visits = new Map<object, number>()
  private readonly identities = new Set<object>()
  private readonly isDepthFirst: boolean
  // The entry whose callback is running.
  private key: unknown = undefined
  private value: unknown = undefined

  private readonly control = {
    useEntry: (key, value) => {
      const changes = (Object.is(value, this.value) ? 0 : 1) + (Object.is(key, this.key) ? 0 : 2)
      this.key = key
      this.value = value
      return changes
    },
  } as Control

  constructor(
    private readonly callback: Callback,
    private readonly settings: IterateSettings,
    private readonly log: VisitLog,
  ) {
    this.isDepthFirst = settings.order === 'depth-first'
  }

  run(root: object): void {
    const { cursors } = this
    this.schedule(root, 'root', -1)
    while (this.head < cursors.length) {
      const cursor = cursors[this.isDepthFirst ? cursors.length - 1 : this.head]!
      const keys = (cursor.keys ??= this.enter(cursor))
      if (cursor.next < keys.length) this.visit(cursor, keys[cursor.next], cursor.next++)
      else if (this.isDepthFirst) cursors.pop()
      else this.head++
    }
  }

  /** Gives the keys to visit: none if the container has had its visits. */
  private enter(cursor: Cursor): readonly unknown[] {
    const { context, kind, trail } = cursor
    const { maxDepth, maxParentVisits, onCircular } = this.settings
    if (context.depth > maxDepth) throw tooDeep(maxDepth, pathOf(trail))
    const keys = kind === 'set' ? [...context.value] : keysOf(context.value, kind)
    const counted: object = this.isDraftSeenBefore(context.value)
      ? (sameAncestor(cursor) ?? context.value)
      : context.value
    context.size = keys.length
    context.visits = (this.visits.get(counted) ?? 0) + 1
    if (context.visits <= maxParentVisits) {
      this.visits.set(counted, context.visits)
      logVisit(this.log, context)
      return keys
    }
    if (onCircular === 'skip-node' || !sameAncestor(cursor)) return []
    if (onCircular === 'throw-error') {
      throw new TraversalError('cycle', 'A container holds itself', { path: pathOf(trail) })
    }
    onCircular(context)
    return []
  }

  /** Such a draft counts as its ancestor in a cycle, but by itself on a second path, to be edited there too. */
  private isDraftSeenBefore(container: object): boolean {
    const identity = identityOf(container)
    if (identity === container) return false
    const { size } = this.identities
    return this.identities.add(identity).size === size
  }

  private visit(cursor: Cursor, listedKey: unknown, index: number): void {
    const { context: parent, kind } = cursor
    const container: object = parent.value
    const listedValue = kind === 'set' ? listedKey : readChild(container, kind, listedKey)
    if (isDeleted(container, kind, listedKey, listedValue)) return
    this.key = listedKey
    this.value = listedValue
    const { control } = this
    clearFlags(control)
    this.callback(this.childOf(cursor, index), parent, control)

    const { key, value } = this
    if (control.finishNow || control.finishAfterNode) this.cursors.length = this.head
    if (control.stopParentNow || control.stopParentAfterNode) cursor.next = Infinity
    if (control.finishNow || control.stopParentNow || control.skipNode) return
    const { iterateKeys, iterateValues } = this.settings
    const entersKey = iterateKeys && !control.skipKey && kind === 'map' && isContainer(key)
    const entersValue = iterateValues && !control.skipValue && isContainer(value)
    // The key goes first, so on a stack it is pushed last.
    if (entersKey && !this.isDepthFirst) this.schedule(key, 'key', index, cursor)
    if (entersValue) this.schedule(value, 'value', index, cursor)
    if (entersKey && this.isDepthFirst) this.schedule(key, 'key', index, cursor)
  }

  private childOf(above: Cursor, index: number): ChildContext {
    const { key, value } = this
    const { depth, value: parentValue } = above.context
    const child = { key, value, path: '', index, depth: depth + 1, parentValue }
    this.locate(child, above)
    return child
  }

  private schedule(
    value: unknown,
    role: ParentContext['role'],
    index: number,
    above?: Cursor,
  ): void {
    const key = above ? this.key : null
    const depth = above ? above.context.depth + 1 : 0
    const parentValue: unknown = above ? above.context.value : null
    const path = this.settings.pathType === 'array' ? [] : ''
    const context = { key, value, path, index, depth, parentValue, size: 0, visits: 0, role }
    if (above) this.locate(context, above)
    const trail = above && { key, up: above.trail }
    this.cursors.push({ context, above, trail, kind: kindOf(value), keys: undefined, next: 0 })
  }

  /** Fills in the context's path. */
  private locate(context: ChildContext, { context: parent, trail }: Cursor): void {
    const { key, depth } = context
    if (depth > MAX_EAGER_PATH && this.settings.pathType === 'array') {
      setPath(context, 'path', { key, up: trail }, depth)
    } else {
      const { path } = parent
      context.path = typeof path === 'string' ? extendPathString(path, key) : extendPath(path, key)
    }
  }
}

/** The outermost ancestor that is this very container. */
function sameAncestor({ context, above }: Cursor): object | undefined {
  const identity = identityOf(context.value)
  let found: object | undefined
  for (let at = above; at; at = at.above) {
    if (identityOf(at.context.value) === identity) found = at.context.value
  }
  return found
}

/** Whether an earlier callback has deleted a listed entry. */
function isDeleted(container: object, kind: Kind, key: unknown, value: unknown): boolean {
  if (kind === 'set') return !(container as Set<unknown>).has(key)
  return value === undefined && !hasChild(container, kind, key)
}

function clearFlags(control: Control): void {
  control.finishNow = control.finishAfterNode = false
  control.stopParentNow = control.stopParentAfterNode = false
  control.skipNode = control.skipKey = control.skipValue = false
}
