// A tree and a board, each against the same edit by hand.
import { freeze } from 'immer'
import { moveTo, transform } from 'immer-traversal'
import { records } from './inputs.js'
import { inDraft } from './reducers.js'

/** Four children to a node. */
function treeOf(size) {
  const nodes = Array.from({ length: size }, (_, id) => ({ id, text: `Node ${id}`, kids: [] }))
  nodes.slice(1).forEach((node, at) => nodes[at >> 2].kids.push(node))
  return freeze(nodes[0], true)
}

/** Shares what is unchanged, as the library does. */
function flatMapped(node, replace) {
  let isChanged = false
  const kids = node.kids.flatMap((kid) => {
    const next = flatMapped(kid, replace)
    const items = next.id === params.id ? replace(next) : [next]
    isChanged ||= items.length !== 1 || items[0] !== kid
    return items
  })
  return isChanged ? { ...node, kids } : node
}

const params = { id: 700, node: freeze({ id: -1, text: 'New', kids: [] }, true) }

const inTree = (name, action, replace) => ({
  name: `In a tree of 4,000 nodes: ${name}`,
  input: (scale) => treeOf(4000 * scale),
  scales: true,
  ours: (tree) => transform(tree, `**.kids.({id: $id}).${action}`, { params }),
  others: [{ name: 'recursive `flatMap`', target: 1.5, run: (tree) => flatMapped(tree, replace) }],
})

function board(scale) {
  const cards = records(10_000 * scale)
  const size = cards.length / 10
  const column = (_, id) => ({ id, cards: cards.slice(id * size, (id + 1) * size) })
  return freeze({ columns: Array.from({ length: 10 }, column) }, true)
}
const drag = { card: 4500, to: 7 }

function dragByHand({ columns }) {
  for (const { cards } of columns) {
    const at = cards.findIndex(({ id }) => id === drag.card)
    if (at < 0) continue
    return columns.find(({ id }) => id === drag.to).cards.unshift(...cards.splice(at, 1))
  }
}

export const treeJobs = [
  inTree('`insertAfter` by id', 'insertAfter($node)', (node) => [node, params.node]),
  inTree('`unwrap` by id', 'unwrap(kids)', (node) => node.kids),
  {
    ...inDraft(
      '`moveTo` among 10,000 cards',
      board,
      1,
      (draft) =>
        moveTo(draft, 'columns.*.cards.({id: $card})', 'columns.({id: $to}).cards', {
          params: drag,
          at: 0,
        }),
      dragByHand,
    ),
    scales: true,
  },
]
