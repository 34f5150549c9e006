/** Set a flag to steer the walk. All are cleared before each callback. */
export interface Control<Key = unknown, Value = unknown> {
  /**
   * Makes the walk go on with this key and value in place of the current ones. An argument that is
   * left out keeps its current value. Returns 0, plus 1 if the value changed, plus 2 if the key
   * did.
   */
  useEntry(this: void, key?: Key, value?: Value): number
  /** Ends the walk. */
  finishNow: boolean
  /** Ends the walk once all below this node is visited. */
  finishAfterNode: boolean
  /** Leaves the parent, without entering this node. */
  stopParentNow: boolean
  /** Leaves the parent once all below this node is visited. */
  stopParentAfterNode: boolean
  /** Enters neither the key nor the value. */
  skipNode: boolean
  skipKey: boolean
  skipValue: boolean
}

export function hasFlags(control: Control): boolean {
  return (
    control.finishNow ||
    control.finishAfterNode ||
    control.stopParentNow ||
    control.stopParentAfterNode ||
    control.skipNode ||
    control.skipKey ||
    control.skipValue
  )
}

/** Clears the flags, in place. */
export function clearFlags(given: Pick<Control, 'useEntry'>): Control {
  const control = given as Control
  control.finishNow = control.finishAfterNode = false
  control.stopParentNow = control.stopParentAfterNode = false
  control.skipNode = control.skipKey = control.skipValue = false
  return control
}
