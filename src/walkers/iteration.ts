import { isObjectLike, kindOf, type Kind } from '../data/kind'
import { tooDeep } from '../data/limits'
import { hasChild, keysOf, readChild } from '../data/read'
import { pathOf, setPath, type Trail } from '../data/trail'
import { Child } from './child'
import type { ChildContext, ParentContext } from './contexts'
import { clearFlags, hasFlags, type Control } from './control'
import { cycleError, identityOf } from './cycles'
import type { IterateSettings } from './options'
import { extendPathString } from './paths'
import { logVisit, type VisitLog } from './visit-log'

type Callback = (child: ChildContext, parent: ParentContext, control: Control) => unknown

/** A container that is scheduled to be walked, and how far the walk has got through it. */
interface Cursor {
  readonly context: ParentContext
  readonly above: Cursor | undefined
  readonly trail: Trail | undefined
  readonly kind: Kind
  /**
   * The object whose visits this one adds to: the container, or for a draft in a cycle, its
   * ancestor.
   */
  counted: object | undefined
  /** The keys to visit. They are listed when the container is entered. */
  keys: readonly unknown[] | undefined
  next: number
}

/**
 * One run of `deepIterate`. Its cursors form a stack for depth first, a queue for breadth first.
 */
export class Iteration {
  private readonly cursors: Cursor[] = []
  private head = 0
  private readonly entered = new Set<object>()
  /** The number of visits to each container that was entered more than once. */
  private readonly revisits = new Map<object, number>()
  private readonly draftedContainers = new Set<object>()
  private readonly isDepthFirst: boolean
  /** The entry whose callback is running, or the one that `useEntry` put in its place. */
  private key: unknown = null
  private value: unknown = null

  private readonly control = clearFlags({
    useEntry: (key = this.key, ...given) => {
      const value = given.length > 0 ? given[0] : this.value
      const changes = (Object.is(value, this.value) ? 0 : 1) + (Object.is(key, this.key) ? 0 : 2)
      this.key = key
      this.value = value
      return changes
    },
  })

  constructor(
    private readonly callback: Callback,
    /** The callback's `this`. */
    private readonly self: object,
    private readonly settings: IterateSettings,
    private readonly log: VisitLog,
    /** Ask `onCircular` at each cycle, and not only once `maxParentVisits` is used up. */
    private readonly asksFirst: boolean,
  ) {
    this.isDepthFirst = settings.order === 'depth-first'
  }

  run(root: object): void {
    const { cursors } = this
    this.schedule(root, 'root', -1)
    while (this.head < cursors.length) {
      const cursor = cursors[this.isDepthFirst ? cursors.length - 1 : this.head]!
      if (this.advance(cursor)) continue
      if (this.isDepthFirst) cursors.pop()
      else this.head++
    }
  }

  /** Counts a visit to the container, and returns its keys, or none if it must not be entered. */
  private enter(cursor: Cursor): readonly unknown[] {
    const { context, kind, trail } = cursor
    const { maxDepth, maxParentVisits } = this.settings
    if (context.depth > maxDepth) throw tooDeep(maxDepth, pathOf(trail))
    const keys = kind === 'set' ? [...context.value] : keysOf(context.value, kind)
    const counted: object = this.isDraftSeenBefore(context.value)
      ? (nearestAncestor(cursor)?.counted ?? context.value)
      : context.value
    cursor.counted = counted
    context.size = keys.length
    const soFar = isNewTo(this.entered, counted) ? 0 : (this.revisits.get(counted) ?? 1)
    const hasVisitsLeft = soFar < maxParentVisits
    context.visits = soFar
    const isAsked = soFar > 0 && (this.asksFirst || !hasVisitsLeft)
    if ((isAsked && !this.passesCycle(cursor)) || !hasVisitsLeft) return []
    context.visits = soFar + 1
    if (soFar > 0) this.revisits.set(counted, soFar + 1)
    logVisit(this.log, context)
    return keys
  }

  /** Whether the container is in no cycle, or `onCircular` lets the walk go round it. */
  private passesCycle(cursor: Cursor): boolean {
    const { onCircular } = this.settings
    if (onCircular === 'skip-node' && cursor.context.visits >= this.settings.maxParentVisits)
      return false
    if (!nearestAncestor(cursor)) return true
    if (onCircular === 'throw-error') throw cycleError(cursor.trail)
    return onCircular !== 'skip-node' && Boolean(onCircular.call(this.settings, cursor.context))
  }

  /**
   * Whether the container is a draft of an object that an earlier draft also stood for. In a cycle,
   * such a draft counts as another visit to its ancestor. If it was only reached by a second path,
   * it counts as a new container, so that the callback can edit it there too.
   */
  private isDraftSeenBefore(container: object): boolean {
    const identity = identityOf(container)
    return identity !== container && !isNewTo(this.draftedContainers, identity)
  }

  /**
   * Calls back for children until one may have to be entered, or the callback sets a flag. Returns
   * `false` when no child is left.
   */
  private advance(cursor: Cursor): boolean {
    const keys = (cursor.keys ??= this.enter(cursor))
    const { callback, self, control } = this
    const { context: parent, kind } = cursor
    const parentValue: object = parent.value
    for (let index = cursor.next; index < keys.length; index++) {
      const key = keys[index]
      const value = kind === 'set' ? key : readChild(parentValue, kind, key)
      if (isDeleted(parentValue, kind, key, value)) continue
      this.key = key
      this.value = value
      callback.call(self, new Child(key, value, index, parent), parent, control)
      if (kind === 'map' || isObjectLike(this.value) || hasFlags(control)) {
        cursor.next = index + 1
        this.steer(cursor, index)
        clearFlags(control)
        return true
      }
    }
    return false
  }

  /** Acts on the flags that the callback set, and schedules the child's key and value. */
  private steer(cursor: Cursor, index: number): void {
    const { control, key, value } = this
    if (control.finishNow || control.finishAfterNode) this.cursors.length = this.head
    if (control.stopParentNow || control.stopParentAfterNode) cursor.next = cursor.keys!.length
    if (control.finishNow || control.stopParentNow || control.skipNode) return
    const { iterateKeys, iterateValues } = this.settings
    // A Set's item is both its key and its value. It is entered once, as a value if values are.
    const hasKeyToEnter = cursor.kind === 'map' || (cursor.kind === 'set' && !iterateValues)
    const entersKey = iterateKeys && !control.skipKey && hasKeyToEnter
    // The key goes first, so on a stack it is pushed last.
    if (entersKey && !this.isDepthFirst) this.schedule(key, 'key', index, cursor)
    if (iterateValues && !control.skipValue) this.schedule(value, 'value', index, cursor)
    if (entersKey && this.isDepthFirst) this.schedule(key, 'key', index, cursor)
  }

  private schedule(
    value: unknown,
    role: ParentContext['role'],
    index: number,
    above?: Cursor,
  ): void {
    const kind = kindOf(value)
    if (kind === 'leaf') return
    const { key } = this
    const depth = above ? above.context.depth + 1 : 0
    const parentValue: unknown = above ? above.context.value : null
    const context = { key, value, path: '', index, depth, parentValue, size: 0, visits: 0, role }
    const trail = above && { key, up: above.trail }
    if (this.settings.pathType === 'array') setPath(context, 'path', trail, depth)
    else if (above) context.path = extendPathString(above.context.path as string, key)
    this.cursors.push({
      context,
      above,
      trail,
      kind,
      counted: undefined,
      keys: undefined,
      next: 0,
    })
  }
}

/** The nearest ancestor that is this very container. */
function nearestAncestor({ context, above }: Cursor): Cursor | undefined {
  const identity = identityOf(context.value)
  let at = above
  while (at && identityOf(at.context.value) !== identity) at = at.above
  return at
}

/** Whether an earlier callback has deleted a listed entry. */
function isDeleted(container: object, kind: Kind, key: unknown, value: unknown): boolean {
  if (kind === 'set') return !(container as Set<unknown>).has(key)
  return value === undefined && !hasChild(container, kind, key)
}

function isNewTo(set: Set<object>, member: object): boolean {
  const { size } = set
  return set.add(member).size > size
}
