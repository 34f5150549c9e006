import type { State } from '../language/compiler/matcher'

/**
 * A forecast finds out early that a walk will pass `maxVisits` because the data shares containers.
 * For example, forty levels of `x = [x, x]` are only forty arrays, but a trillion paths.
 *
 * The forecast is a second, short walk that only counts visits. This class remembers what each
 * container cost in each state. When that walk meets the container again, it adds the known cost
 * instead of entering, and so reaches the limit in a few steps.
 */
export class Forecast {
  private readonly costs = new Map<State, Map<object, number>>()
  /** The containers that are being measured, each with its state and the visits before it. */
  private readonly starts: [object, State, number][] = []

  costOf(container: object, state: State): number | undefined {
    return this.costs.get(state)?.get(container)
  }

  begin(container: object, state: State, visits: number): void {
    this.starts.push([container, state, visits])
  }

  end(visits: number): void {
    const [container, state, start] = this.starts.pop()!
    const costs = this.costs.get(state) ?? new Map<object, number>()
    this.costs.set(state, costs.set(container, visits - start))
  }
}
