/** Adds an item to the list under a key, and returns that list. */
export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): Item[] {
  let group = groups.get(key)
  if (group) group.push(item)
  else groups.set(key, (group = [item]))
  return group
}
