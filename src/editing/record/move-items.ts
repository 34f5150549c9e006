// `moveTo`. It searches the input twice, for the items and for their destination. Then it follows
// the paths that it found from the root, and asks for all the removals and insertions as one edit.

import { boundIn } from '../../data/read'
import { pathToChild } from '../../engine/frame'
import type { Query } from '../../engine/query'
import { walk } from '../../engine/walk'
import { noMatch, traversalError } from '../../errors'
import { seeingDrafts } from '../../immer/query'
import type { Editor } from './editor'
import type { NodeEditor } from './node-editor'

/** One of the two patterns of `moveTo`. Its text is for an error message. */
export interface Search {
  readonly query: Query
  readonly text: string
  /** The plain keys that end the pattern are made where they are missing. */
  readonly creates: boolean
}

/** An index among the items that stay, or a side of the item that the destination selects. */
export type Position = number | 'before' | 'after'

export function moveItems(
  root: NodeEditor,
  editor: Editor,
  from: Search,
  to: Search,
  at: Position,
): void {
  const sources = pathsOf(root, editor, from, true)
  const destinations = pathsOf(root, editor, to, false)
  if (sources.length === 0 || destinations.length === 0) return
  const items = sources.map((path) => nodesOn(root, path).at(-1)!)
  for (const item of items) item.requireItem('moveTo')
  const way = nodesOn(root, destinations[0]!)
  if (destinations.length > 1) {
    throw traversalError('edit', 'moveTo needs one destination', { path: destinations[1] })
  }
  const neighbour = typeof at === 'string' ? way.pop() : undefined
  neighbour?.requireItem(`moveTo with at: '${at}'`)
  const list = way.at(-1)!
  if (to.creates && list.isMissing) list.setValue([])
  if (list.kind !== 'array') list.fail('moveTo needs an array for its destination')
  const moved = new Set(items)
  if (way.some((node) => moved.has(node))) list.fail('moveTo cannot move an item into itself')

  // The indexes of the moved items that are in the destination already.
  const own = items.flatMap((item) => (item === list.child(item.key) ? (item.key as number) : []))
  const position = neighbour
    ? (neighbour.key as number) + Number(at === 'after')
    : positionInOldList(boundIn(list.size - own.length, at as number), own)
  const first = position - own.filter((index) => index < position).length
  if (own.length === items.length && own.every((index, nth) => index === first + nth)) return
  for (const item of items) {
    list.insert(position, item.valueForReuse())
    item.remove()
  }
}

/** The record counts all of a list's old items, also those that are leaving. */
function positionInOldList(position: number, leaving: readonly number[]): number {
  return leaving.reduce((at, index) => (index < at ? at + 1 : at), position)
}

function pathsOf(
  root: NodeEditor,
  editor: Editor,
  search: Search,
  skipsMatches: boolean,
): unknown[][] {
  const { snapshots, settings, mode } = editor.recorder
  const query = mode === 'draft' ? seeingDrafts(search.query, snapshots) : search.query
  const paths: unknown[][] = []
  walk(root.current, query, settings, {
    done: false,
    skipsMatches,
    enter: (parent, key) => void paths.push(pathToChild(parent, key)),
    blocked: (parent, key) => editor.blocked(parent, key),
    cycle: (container) => editor.cycle(container),
  })
  if (paths.length === 0 && settings.mustMatch) throw noMatch(search.text)
  return paths
}

/**
 * The nodes from the root to the end of a path. Only the option `create` leads through a missing
 * one.
 */
function nodesOn(root: NodeEditor, path: readonly unknown[]): NodeEditor[] {
  const nodes = [root]
  for (const key of path) {
    const node = nodes.at(-1)!
    if (node.isMissing) node.setValue({})
    if (node.kind === 'leaf') node.fail('moveTo cannot edit inside a value object')
    nodes.push(node.child(key))
  }
  return nodes
}
