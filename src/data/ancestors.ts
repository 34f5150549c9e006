/** Ancestors up to this depth are found by scanning the stack, which is quicker than a Map. */
const SCANNED = 32

/** The containers on the way from the root to a node, with a quick test for a cycle. */
export class Ancestors {
  /**
   * The ancestors are the first `depth` items. `pop` does not shorten the array, because the array
   * would then give memory back and have to ask for it again.
   */
  private readonly stack: object[] = []
  private depth = 0
  /** The ancestors deeper than `SCANNED`, each with the depth at which it was first pushed. */
  private deep: Map<object, number> | undefined = undefined

  push(container: object): void {
    this.stack[this.depth++] = container
    if (this.depth <= SCANNED) return
    this.deep ??= new Map()
    if (!this.deep.has(container)) this.deep.set(container, this.depth)
  }

  pop(): void {
    const depth = this.depth--
    if (depth <= SCANNED) return
    const container = this.stack[depth - 1]!
    if (this.deep!.get(container) === depth) this.deep!.delete(container)
  }

  has(value: object): boolean {
    const { stack, depth } = this
    for (let index = Math.min(depth, SCANNED) - 1; index >= 0; index--) {
      if (stack[index] === value) return true
    }
    return depth > SCANNED && this.deep!.has(value)
  }
}
