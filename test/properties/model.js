// The language and the edit rules, written the slow and obvious way. It shares no code with src/:
// a generated step carries its own meaning beside its text.

export const isContainer = (value) => typeof value === 'object' && value !== null

export function childrenOf(value) {
  if (value instanceof Map) return [...value]
  if (Array.isArray(value) || value instanceof Set) return [...[...value].entries()]
  return isContainer(value) ? Object.entries(value) : []
}

const isList = (value) => Array.isArray(value) || value instanceof Set
const idOf = (path) => JSON.stringify(path)

const below = ({ path, value: parent }) =>
  childrenOf(parent).map(([key, value]) => ({
    path: [...path, key],
    key,
    value,
    size: isList(parent) ? childrenOf(parent).length : undefined,
  }))

const within = (node, levels) =>
  levels === 0 ? [node] : [node, ...below(node).flatMap((child) => within(child, levels - 1))]

function take(step, node, previous, isLast) {
  if (step.levels) return within(node, step.levels).slice(isLast ? 1 : 0)
  if (step.fits) return below(node).filter(step.fits)
  const tests = step.groups.flat()
  const passes = (tested) => step.groups.some((group) => group.every((test) => test.holds(tested)))
  const narrowsStar = previous?.text === '*' && !tests.some((test) => test.on === 'key')
  const testsLeaf = !isContainer(node.value) && tests.every((test) => test.on === 'value')
  return (step.onSelf || narrowsStar || testsLeaf ? [node] : below(node)).filter(passes)
}

function follow(data, steps, endsPattern) {
  let nodes = [{ path: [], value: data }]
  steps.forEach((step, index) => {
    const isLast = endsPattern && index === steps.length - 1
    const next = nodes.flatMap((node) =>
      step.isRoot ? node : take(step, node, steps[index - 1], isLast),
    )
    nodes = [...new Map(next.map((node) => [idOf(node.path), node])).values()]
  })
  return nodes
}

function reached(data, steps) {
  const nodes = follow(data, steps, true).filter(({ path }) => path.length > 0 || steps[0].isRoot)
  return new Set(nodes.map(({ path }) => idOf(path)))
}

/** The keys that a rule creates, as a list of choices for each level, and where it starts from. */
function creationOf(data, { steps, edit }) {
  let from = steps.length
  if (edit.creates && steps.at(-1).keys) {
    from--
    while (steps[from - 1]?.keys?.length === 1 && !steps[from - 1].isParam) from--
  }
  const starts = from < steps.length ? follow(data, steps.slice(0, from), false) : []
  return {
    tail: steps.slice(from).map(({ keys }) => keys),
    starts: new Set(starts.map(({ path }) => idOf(path))),
  }
}

/** The paths that match one of the patterns, parents first. */
export function modelSelect(data, patterns, exclude) {
  const matched = patterns.map((steps) => reached(data, steps))
  const excluded = exclude ? reached(data, exclude) : new Set()
  const visit = (node) =>
    excluded.has(idOf(node.path))
      ? []
      : [
          ...(matched.some((ids) => ids.has(idOf(node.path))) ? [node.path] : []),
          ...below(node).flatMap(visit),
        ]
  return visit({ path: [], value: data })
}

export class ModelError extends Error {}

function onePass(data, rules) {
  const matched = rules.map(({ steps }) => reached(data, steps))

  const creations = rules.map((rule) => creationOf(data, rule))

  /** `inherited` are the creations under way: each a rule's index and the levels that it has left. */
  function rebuild(node, inherited, isMade, above = []) {
    if (!isContainer(node.value)) return node.value
    const starting = creations.flatMap(({ tail, starts }, index) =>
      !isMade && starts.has(idOf(node.path)) ? { index, tail } : [],
    )
    const ways = [...starting, ...inherited].sort(
      (a, b) => a.index - b.index || b.tail.length - a.tail.length,
    )
    const children = below(node)
    for (const key of isList(node.value) ? [] : ways.flatMap(({ tail }) => tail[0])) {
      if (!children.some((child) => child.key === key))
        children.push({ key, path: [...node.path, key] })
    }
    const ancestors = [node, ...above]
    const entries = children.map((child) => {
      const through = ways.filter(({ tail }) => tail[0].includes(String(child.key)))
      const onward = through.flatMap(({ index, tail }) =>
        tail.length > 1 ? { index, tail: tail.slice(1) } : [],
      )
      const isGap = onward.length > 0 && !isContainer(child.value)
      if (isGap && child.value != null) throw new ModelError('edit')
      const value = rebuild(isGap ? { ...child, value: {} } : child, onward, isGap, ancestors)
      const entry = {
        key: child.key,
        value,
        isItem: Array.isArray(node.value),
        givenKey: child.key,
        parent: node.value,
        ancestors,
        root: data,
      }
      rules.forEach(({ edit }, index) => {
        const isCreated = through.some((way) => way.index === index && way.tail.length === 1)
        if (!isCreated && !matched[index].has(idOf(child.path))) return
        if (edit.renames && isList(node.value)) throw new ModelError('edit')
        if (edit.needsItem && !Array.isArray(node.value)) throw new ModelError('edit')
        edit.apply(entry)
      })
      return entry
    })
    const someKeep = entries.some(({ keeps }) => keeps)
    const pairs = entries
      .flatMap(({ key, value, removed, keeps, before = [], instead = [value], after = [] }) => {
        const stays = !removed && (keeps || !someKeep)
        return [...before, ...(stays ? instead : []), ...after].map((each) => [key, each])
      })
      .map(([key, value], at) => [isList(node.value) ? at : key, value])
    const before = childrenOf(node.value)
    const isSame =
      pairs.length === before.length &&
      pairs.every(([key, value], at) => key === before[at][0] && value === before[at][1])
    if (isSame) return node.value
    if (new Map(pairs).size < pairs.length) throw new ModelError('key-conflict')
    const values = pairs.map(([, value]) => value)
    if (isList(node.value)) return Array.isArray(node.value) ? values : new Set(values)
    return withEntries(node.value, pairs)
  }

  const root = { value: rebuild({ path: [], value: data }, [], false), root: data }
  rules.forEach(({ edit }, index) => {
    if (!matched[index].has(idOf([]))) return
    if (edit.renames || edit.needsItem) throw new ModelError('edit')
    edit.apply(root)
  })
  if (root.removed || root.keeps) throw new ModelError('edit')
  return root.value
}

export function modelTransform(data, rules, singlePass) {
  return singlePass
    ? onePass(data, rules)
    : rules.reduce((next, rule) => onePass(next, [rule]), data)
}

// The actions, on a value.

export const isPlain = (value) =>
  isContainer(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))

export const childOf = (value, key) => new Map(childrenOf(value)).get(key)

function withEntries(like, pairs) {
  if (like instanceof Map) return new Map(pairs)
  return Object.setPrototypeOf(Object.fromEntries(pairs), Object.getPrototypeOf(like))
}

function withChild(holder, key, value) {
  const container = holder ?? {}
  if (!isContainer(container) || isList(container)) throw new ModelError('edit')
  if (childOf(container, key) === value) return container
  return withEntries(container, new Map(childrenOf(container)).set(key, value))
}

export function merged(target, fields) {
  return Object.entries(fields).reduce((result, [key, value]) => {
    const old = childOf(result, key)
    return withChild(result, key, isPlain(value) ? merged(isPlain(old) ? old : {}, value) : value)
  }, target)
}

export function patched(target, patch) {
  if (!isPlain(patch)) return patch
  const start = isContainer(target) && !isList(target) ? target : {}
  return Object.entries(patch).reduce((result, [key, value]) => {
    const old = childOf(result, key)
    if (value !== null) return withChild(result, key, patched(isPlain(old) ? old : null, value))
    const rest = childrenOf(result).filter(([other]) => other !== key)
    return old === undefined ? result : withEntries(result, rest)
  }, start)
}

export function ofType(type, value) {
  if (typeof value !== type) throw new ModelError('edit')
  return value
}

export function ofKind(fits, value) {
  if (!fits(value)) throw new ModelError('edit')
  return value
}

export function unwrapped(list) {
  if (list != null && !Array.isArray(list)) throw new ModelError('edit')
  return list ?? undefined
}

export function inserted(list, item, index) {
  if (list instanceof Set && index === undefined)
    return list.has(item) ? list : new Set([...list, item])
  if (list != null && !Array.isArray(list)) throw new ModelError('edit')
  return (list ?? []).toSpliced(index ?? Infinity, 0, item)
}

const cloned = (value) =>
  Array.isArray(value)
    ? value.map(cloned)
    : isPlain(value)
      ? withEntries(
          value,
          childrenOf(value).map(([key, child]) => [key, cloned(child)]),
        )
      : value

/** From one key to a path of two. */
export function transferred(node, from, [outer, inner], keepsSource) {
  const value = childOf(node, from)
  if (value === undefined) return node
  const rest = keepsSource
    ? node
    : withEntries(
        node,
        childrenOf(node).filter(([key]) => key !== from),
      )
  if (childOf(childOf(rest, outer), inner) !== undefined) throw new ModelError('key-conflict')
  return withChild(
    rest,
    outer,
    withChild(childOf(rest, outer), inner, keepsSource ? cloned(value) : value),
  )
}
