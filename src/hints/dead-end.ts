import type { Steps } from '../language/compiler/program'
import type { Test } from '../language/conditions/condition'
import type { Params } from '../language/conditions/operands'
import type { Surroundings } from '../language/conditions/reach'
import type { Action, Step } from '../language/pattern/syntax'
import type { SurveyedNode } from './survey'

/** The step after which a pattern has no nodes left. */
export interface DeadEnd {
  readonly steps: readonly Step<Test>[]
  readonly at: number
  readonly action: Action | undefined
  readonly params: Params | undefined
  /** For putting a test to a node. */
  readonly around: Surroundings
  /** The nodes that reached the step. */
  readonly nodes: readonly SurveyedNode[]
  /** The nodes that another step would give in its place. */
  attempt(step: Steps[number]): readonly SurveyedNode[]
  /** Whether the step has nodes but for `exclude`. */
  readonly isExcluded: boolean
}
