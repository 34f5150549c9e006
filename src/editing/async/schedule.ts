import { isThenable } from '../../data/kind'

/**
 * The part of an `AbortSignal` that we use. Naming that type would need the DOM's or Node's types.
 */
export interface Signal {
  readonly aborted: boolean
  readonly reason?: unknown
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

/** How many callbacks may run at once, and what stops them. */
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
 * Runs tasks, with at most `concurrency` of them waiting on a promise at any time.
 *
 * `next` gives a task that is ready to start, or `undefined` if there is none. A task has steps,
 * and `advance` starts its next one. It returns that step's result, which is awaited if it is a
 * promise, or `undefined` if the task has finished. A task that waits for others starts after the
 * last of them.
 *
 * The first failure or an abort rejects at once, and no step starts after it. Steps that are
 * already running go on, and their errors are ignored.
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
      } else if (!isThenable(started.result)) {
        unblocked.push(task)
      } else {
        running++
        Promise.resolve(started.result).then(() => resume(task), fail)
      }
    }

    /** Starts steps until the limit is reached or no task is ready. */
    function fill(): void {
      try {
        while (!hasFailed && running < concurrency) {
          const task = unblocked.pop() ?? next()
          // `next` may have run a custom condition, and that may have aborted the signal.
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
