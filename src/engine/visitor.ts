import type { Decision, State } from '../language/compiler/matcher'
import type { Surroundings } from '../language/operands/reach'
import type { Frame } from './frame'

/** What a walk does with its matches. Reading and editing differ only in their visitors. */
export interface Visitor<Notes = unknown> {
  /** Set this to end the walk. `leave` is still called for the containers that are open. */
  done: boolean
  /** Called first, for a visitor that evaluates operands. */
  begin?(around: Surroundings): void
  /** The visitor may end the walk early, so the walk must not fail on a forecast of its cost. */
  readonly endsEarly?: boolean
  /** Never go below a match. */
  readonly skipsMatches?: boolean
  /**
   * Called for a match, before its children. `value` is `ABSENT` if the match is to be created.
   * Return `false` to keep the walk from going below the match.
   */
  enter?(parent: Frame<Notes>, key: unknown, value: unknown): boolean | void
  /**
   * Called after the children of a match, or of a container whose frame has a `copy` or `notes`.
   * `own` is the node's own frame, if the walk entered the node.
   */
  leave?(parent: Frame<Notes>, key: unknown, value: unknown, state: State, own?: Frame<Notes>): void
  /**
   * Called for each string that gets a state, whether it matches or not. To match inside the text,
   * as in a JSON string, go on matching from `decision`.
   */
  text?(parent: Frame<Notes>, key: unknown, text: string, decision: Decision, state: State): void
  /** Called when a step would have to create a key inside the leaf at `key`. */
  blocked?(parent: Frame<Notes>, key: unknown): void
  /** Called when an array has lost items during its scan, so that some may have been missed. */
  shrunk?(frame: Frame<Notes>): void
  /** Called when a `**` finds a container inside itself. */
  cycle?(container: object): void
}
