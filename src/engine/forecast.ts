import type { State } from '../language/compiler/matcher'

/**
 * The visits that each container took in each state. With it a dry walk counts a shared container
 * without entering it again, and so shows in a few steps that `[x, x]` forty deep is past any limit.
 */
export class Forecast {
  private readonly costs = new Map<State, Map<object, number>>()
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
