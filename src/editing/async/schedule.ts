/** What is needed of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean
  readonly reason?: unknown
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

export interface Pace {
  readonly concurrency: number
  readonly signal: Signal | undefined
}

export interface Task {
  /** How many tasks have yet to finish before it can start. */
  waitsFor: number
  /** The task that waits for this one. */
  frees: Task | undefined
}

/**
 * Runs each task that `next` gives, and each that those free. `advance` takes a task's next step,
 * whose result is awaited, and gives `undefined` when the task has finished. No step starts after a
 * failure or an abort, and those under way are heard out in silence.
 */
export function runTasks<Each extends Task>(
  next: () => Each | undefined,
  advance: (task: Each) => { result: unknown } | undefined,
  { concurrency, signal }: Pace,
): Promise<void> {
  let abort: () => void
  return new Promise<void>((resolve, reject) => {
    const unblocked: Each[] = []
    let running = 0
    let hasFailed = false

    function fail(error: unknown): void {
      hasFailed = true
      reject(error)
    }

    function resume(task: Each): void {
      running--
      unblocked.push(task)
      fill()
    }

    function step(task: Each): void {
      const started = advance(task)
      if (!started) {
        if (task.frees && --task.frees.waitsFor === 0) unblocked.push(task.frees as Each)
      } else if (typeof (started.result as PromiseLike<unknown>)?.then !== 'function') {
        unblocked.push(task)
      } else {
        running++
        Promise.resolve(started.result).then(() => resume(task), fail)
      }
    }

    function fill(): void {
      try {
        while (!hasFailed && running < concurrency) {
          const task = unblocked.pop() ?? next()
          // Finding it may have run the user's conditions, and so an abort.
          if (!task || hasFailed) break
          step(task)
        }
        if (running === 0) resolve()
      } catch (error) {
        fail(error)
      }
    }

    abort = () => fail(signal!.reason)
    signal?.addEventListener('abort', abort)
    if (signal?.aborted) abort()
    fill()
  }).finally(() => signal?.removeEventListener('abort', abort))
}
