/** What one operand of an action or a function must be. */
export interface Slot {
  /** The requirement in words, for an error: "a whole number". */
  readonly what: string
  /** Checks an operand that is written in the pattern, when the pattern is parsed. */
  readonly fits: (value: unknown) => boolean
  /** Checks a value that comes from a parameter or from the data. The default is `fits`. */
  readonly accepts?: (value: never) => boolean
  /**
   * How a function's operand is written, if not as a value. A `key` is a `path` in an item, and any
   * functions after it. An `order` is a direction, or the word `natural`.
   */
  readonly form?: 'path' | 'key' | 'order' | 'key or order' | 'tests'
  /**
   * Set if an action's operand is a path inside the match, such as `a.b`. A source is the node
   * whose value the action takes, and a destination is where the action puts a value.
   */
  readonly role?: 'source' | 'destination'
  /** The operand must be a parameter, and nothing else. */
  readonly isParameter?: boolean
  /** The function takes its result from inside the operand, which must stay as it is. */
  readonly isReadFrom?: boolean
  readonly isOptional?: boolean
  /** The operand may be given any number of times. Only the last slot can repeat. */
  readonly repeats?: boolean
  /**
   * A function's result is usually missing if one of its operands is missing or `null`. An operand
   * that is passed on may be `null`. A fallback may be missing too, since it is not always used.
   */
  readonly use?: 'passed on' | 'fallback'
  /** Converts a value that is not written in the rule, so that the function takes it literally. */
  readonly escape?: (value: never) => unknown
}

export const aValue: Slot = { what: 'a value', fits: () => true }
export const aWholeNumber: Slot = { what: 'a whole number', fits: Number.isInteger }
export const aNumber: Slot = { what: 'a finite number', fits: Number.isFinite }

export function optional(slot: Slot): Slot {
  return { ...slot, isOptional: true }
}

export function isAccepted({ fits, accepts = fits }: Slot, value: unknown): boolean {
  return accepts(value as never)
}

/** The slot of the operand at an index. */
export function slotAt(slots: readonly Slot[], index: number): Slot | undefined {
  return slots[index] ?? (slots.at(-1)?.repeats ? slots.at(-1) : undefined)
}
