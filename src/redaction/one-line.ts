// What the entry `logs` needs of a redactor, beyond the function that users see.

/** The key of a redactor's hidden method, which gives a `LineRedactor`. */
export const FOR_ONE_LINE = /* @__PURE__ */ Symbol.for('immer-traversal.forOneLine')

/** Takes the place of a removed item, where a list is asked to keep its indexes. */
export const REMOVED = /* @__PURE__ */ Symbol.for('immer-traversal.removed')

/** A redactor for the parts of one log line. It does not censor its own replacements again. */
export interface LineRedactor {
  readonly redact: (value: unknown, keepsIndexes?: boolean) => unknown
  /** The redactor's option of that name. */
  readonly isLeaf?: ((value: object) => unknown) | undefined
}

/** A function of the user's that wraps a redactor has no hidden method, and is called as it is. */
export function forOneLine(redact: (value: unknown) => unknown): LineRedactor {
  const make = (redact as { [FOR_ONE_LINE]?: () => LineRedactor })[FOR_ONE_LINE]
  return make ? make() : { redact: (value) => redact(value) }
}
