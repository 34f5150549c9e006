import type { Decision, State } from '../language/compiler/matcher'
import type { Frame } from './frame'

/** What is done with the matches: reading and editing differ in nothing else. */
export interface Visitor<Notes = unknown> {
  /** Set it to end the walk. Open containers are still left. */
  done: boolean
  /** The walk may end early, so its cost cannot be forecast. */
  readonly endsEarly?: boolean
  /** Never go below a match. */
  readonly skipsMatches?: boolean
  /** A match, before its children. One that is to be created is `ABSENT`. Returns `false` not to go below it. */
  enter?(parent: Frame<Notes>, key: unknown, value: unknown): boolean | void
  /** A match, or a container with a copy or notes, after its children. */
  leave?(parent: Frame<Notes>, key: unknown, value: unknown, state: State, own?: Frame<Notes>): void
  /** A string that was given a state. Another walk may go on from that decision, inside its text. */
  text?(parent: Frame<Notes>, key: unknown, text: string, decision: Decision, state: State): void
  /** A step would have to create a key in this leaf. */
  blocked?(parent: Frame<Notes>, key: unknown): void
  /** An array has lost items while it was scanned, so some may have been passed over. */
  shrunk?(frame: Frame<Notes>): void
  /** A `**` met this container below itself. */
  cycle?(container: object): void
}
