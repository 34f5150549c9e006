import type { Steps } from '../language/compiler/program'
import type { Test } from '../language/conditions/condition'
import type { Params, Surroundings } from '../language/operands/reach'
import type { Action, Step } from '../language/pattern/syntax'
import type { SurveyedNode } from './survey'

/** The step at which a pattern runs out of nodes, with what a hint needs to find out why. */
export interface DeadEnd {
  readonly steps: readonly Step<Test>[]
  /** The index of that step in `steps`. */
  readonly at: number
  readonly action: Action | undefined
  readonly params: Params | undefined
  /** What a test needs to run on a node. */
  readonly around: Surroundings
  /** The nodes that reached the step. */
  readonly nodes: readonly SurveyedNode[]
  /** The nodes that would be selected if `step` replaced the step that failed. */
  attempt(step: Steps[number]): readonly SurveyedNode[]
  /** Whether the step does select nodes, but the option `exclude` removes them all. */
  readonly isExcluded: boolean
}
