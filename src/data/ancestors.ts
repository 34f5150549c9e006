/** Up to this depth, scanning a list is quicker than hashing. */
const SCANNED = 32

/** The containers on the way from the root to a node, with a quick test for a cycle. */
export class Ancestors {
  private readonly stack: object[] = []
  private deep: Map<object, number> | undefined = undefined

  push(container: object): void {
    if (this.stack.push(container) <= SCANNED) return
    this.deep ??= new Map()
    if (!this.deep.has(container)) this.deep.set(container, this.stack.length)
  }

  pop(): void {
    const depth = this.stack.length
    const container = this.stack.pop()!
    if (depth > SCANNED && this.deep!.get(container) === depth) this.deep!.delete(container)
  }

  has(value: object): boolean {
    const { stack } = this
    for (let index = Math.min(stack.length, SCANNED) - 1; index >= 0; index--) {
      if (stack[index] === value) return true
    }
    return stack.length > SCANNED && this.deep!.has(value)
  }
}
