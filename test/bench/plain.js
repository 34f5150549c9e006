// The jobs by hand, with no care for cycles, depth or other containers: the limit for any library.

const isObject = (value) => typeof value === 'object' && value !== null

export function collect(node, wanted, found) {
  if (Array.isArray(node)) {
    for (const item of node) if (isObject(item)) collect(item, wanted, found)
    return found
  }
  for (const key in node) {
    const value = node[key]
    if (key === wanted) found.push(value)
    if (isObject(value)) collect(value, wanted, found)
  }
  return found
}

export function replaceDeep(node, wanted, replacement) {
  let copy
  if (Array.isArray(node)) {
    node.forEach((item, index) => {
      const next = isObject(item) ? replaceDeep(item, wanted, replacement) : item
      if (next !== item) (copy ??= node.slice())[index] = next
    })
    return copy ?? node
  }
  for (const key in node) {
    const value = node[key]
    const next =
      key === wanted
        ? replacement
        : isObject(value)
          ? replaceDeep(value, wanted, replacement)
          : value
    if (next !== value) (copy ??= { ...node })[key] = next
  }
  return copy ?? node
}

export function withoutKeys(node, suffix) {
  if (Array.isArray(node)) return node.map((item) => withoutKeys(item, suffix))
  if (!isObject(node)) return node
  const copy = {}
  for (const key in node) if (!key.endsWith(suffix)) copy[key] = withoutKeys(node[key], suffix)
  return copy
}

export function countNodes(node) {
  let count = 1
  if (isObject(node)) for (const key in node) count += countNodes(node[key])
  return count
}
