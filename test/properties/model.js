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

function reached(data, steps) {
  let nodes = [{ path: [], value: data }]
  steps.forEach((step, index) => {
    const next = nodes.flatMap((node) =>
      take(step, node, steps[index - 1], index === steps.length - 1),
    )
    nodes = [...new Map(next.map((node) => [idOf(node.path), node])).values()]
  })
  return new Set(nodes.filter(({ path }) => path.length > 0).map(({ path }) => idOf(path)))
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

  function rebuild(node) {
    const entries = below(node).map((child) => {
      const entry = { key: child.key, value: rebuild(child) }
      rules.forEach(({ edit }, index) => {
        if (!matched[index].has(idOf(child.path))) return
        if (edit.renames && isList(node.value)) throw new ModelError('edit')
        edit.apply(entry)
      })
      return entry
    })
    const someKeep = entries.some(({ keeps }) => keeps)
    const pairs = entries
      .filter(({ removed, keeps }) => !removed && (keeps || !someKeep))
      .map(({ key, value }) => [key, value])
    const before = childrenOf(node.value)
    const isSame =
      pairs.length === before.length &&
      pairs.every(([key, value], at) => key === before[at][0] && value === before[at][1])
    if (isSame) return node.value
    if (new Map(pairs).size < pairs.length) throw new ModelError('key-conflict')
    const values = pairs.map(([, value]) => value)
    if (isList(node.value)) return Array.isArray(node.value) ? values : new Set(values)
    if (node.value instanceof Map) return new Map(pairs)
    return Object.setPrototypeOf(Object.fromEntries(pairs), Object.getPrototypeOf(node.value))
  }

  return rebuild({ path: [], value: data })
}

export function modelTransform(data, rules, singlePass) {
  return singlePass
    ? onePass(data, rules)
    : rules.reduce((next, rule) => onePass(next, [rule]), data)
}
