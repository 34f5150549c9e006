/** A recursive function written as a generator: `yield f(child)` stands for the recursive call. */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>

/** Runs a recursion on the heap, so that no depth of data overflows the call stack. */
export function recurse<Result>(root: Recursion<Result>): Result {
  const calls = [root]
  let result: Result | undefined
  while (calls.length > 0) {
    const step = calls.at(-1)!.next(result as Result)
    if (step.done) {
      calls.pop()
      result = step.value
    } else {
      calls.push(step.value)
    }
  }
  return result as Result
}
