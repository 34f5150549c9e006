// Lays JSON out as lines of text with marks. Large data is folded down to the marked places.

const MAX_LINES = 1500
const MAX_DEPTH = 60
const MAX_TEXT = 160
/** Data of up to this many nodes is shown whole. */
const SMALL = 400
/** In larger data, the unmarked children that each container shows. */
const CONTEXT = 4

const isContainer = (value) => typeof value === 'object' && value !== null
const shorten = (text) => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text)

/** The places to mark, as a tree of keys. */
export class Marks {
  /** The element that marks this place: `mark` or `ins`. */
  tag = undefined
  /** Entries that this container has lost, as `[key, value]`. */
  removed = []
  below = new Map()

  at(path) {
    return path.reduce((marks, key) => {
      if (!marks.below.has(String(key))) marks.below.set(String(key), new Marks())
      return marks.below.get(String(key))
    }, this)
  }
}

function isSmall(data) {
  const nodes = [data]
  for (const node of nodes) {
    const children = isContainer(node) ? Object.values(node) : []
    if (nodes.length + children.length > SMALL) return false
    nodes.push(...children)
  }
  return true
}

/** Gives `{ text, tag }` for each line. */
export function outline(data, rootMarks) {
  const lines = []
  const showsAll = isSmall(data)

  function add(depth, text, tag = 'div') {
    lines.push({ text: '  '.repeat(depth) + text, tag })
  }

  function addNode(label, value, depth, marks, inheritedTag) {
    const tag = marks?.tag ?? inheritedTag
    if (!isContainer(value)) return add(depth, label + shorten(JSON.stringify(value)), tag)
    const isArray = Array.isArray(value)
    const [open, close] = isArray ? '[]' : '{}'
    const keys = Object.keys(value)
    const removed = marks?.removed ?? []
    if (keys.length + removed.length === 0) return add(depth, label + open + close, tag)
    if (depth > MAX_DEPTH || !(showsAll || marks))
      return add(depth, `${label}${open} … ${close}`, tag)

    const addChild = (key, child, ...marking) => {
      if (lines.length >= MAX_LINES) return
      addNode(isArray ? '' : `${shorten(JSON.stringify(key))}: `, child, depth + 1, ...marking)
    }
    const addRemoved = (isHere) => {
      for (const [key, child] of removed) if (isHere(key)) addChild(key, child, undefined, 'del')
    }
    let folded = 0
    const addFolded = () => {
      if (folded > 0) add(depth + 1, `… ${folded} more`)
      folded = 0
    }

    add(depth, label + open, tag)
    if (!isArray) addRemoved(() => true)
    keys.forEach((key, index) => {
      if (isArray) addRemoved((at) => at === index)
      const childMarks = marks?.below.get(key)
      if (lines.length >= MAX_LINES || !(showsAll || childMarks || index < CONTEXT)) return folded++
      addFolded()
      addChild(key, value[key], childMarks, tag)
    })
    addFolded()
    if (isArray) addRemoved((at) => at === keys.length)
    add(depth, close, tag)
  }

  addNode('', data, 0, rootMarks)
  return lines
}
