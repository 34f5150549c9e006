import { isContainer } from '../data/kind'
import type { Limits } from '../data/limits'
import { ABSENT } from '../data/read'
import { bind } from '../engine/query'
import { surroundingsOf, walk } from '../engine/walk'
import { Matcher } from '../language/compiler/matcher'
import { SYNTAX, type CompiledPattern } from '../language/compiler/pattern'
import { assemble, type Steps } from '../language/compiler/program'
import type { Test } from '../language/conditions/condition'
import type { Params, Surroundings } from '../language/operands/reach'
import { HERE, ROOT, type Action, type Step } from '../language/pattern/syntax'

export interface SurveyedNode {
  readonly key: unknown
  readonly value: unknown
  /** The container that holds the node. */
  readonly parent?: unknown
  readonly isRoot: boolean
}

/** Runs parts of one pattern on its data, so that hints and warnings can see what each step met. */
export class Survey {
  readonly steps: readonly Step<Test>[]
  readonly action: Action | undefined
  readonly params: Params | undefined

  constructor(
    readonly root: unknown,
    readonly pattern: CompiledPattern,
    readonly exclusions: readonly Steps[],
    private readonly settings: Limits & { readonly params: Params | undefined },
  ) {
    this.steps = pattern[SYNTAX].steps
    this.action = pattern[SYNTAX].action
    this.params = settings.params
  }

  /**
   * What a test needs to run on a node. Reading this throws if a parameter is missing, even in a
   * step that no node reaches.
   */
  get around(): Surroundings {
    const matcher = new Matcher(assemble([this.steps], this.exclusions))
    return surroundingsOf(this.root, bind(matcher, this.params), this.settings)
  }

  /** The nodes that these steps select. The root can be one of them, as if after `root()`. */
  nodesAfter(steps: Steps, excluded = this.exclusions): SurveyedNode[] {
    const { root, settings } = this
    const nodes: SurveyedNode[] = []
    const program = assemble([isContainer(root) ? [ROOT, ...steps] : steps], excluded)
    walk(root, bind(new Matcher(program), this.params), settings, {
      done: false,
      enter(parent, key, value) {
        nodes.push({
          key,
          value: value === ABSENT ? undefined : value,
          parent: parent.container,
          isRoot: !parent.above,
        })
      },
    })
    return nodes
  }

  /** The nodes that reach the step at index `at`. */
  nodesBefore(at: number, excluded = this.exclusions): SurveyedNode[] {
    return this.nodesAfter([...this.steps.slice(0, at), HERE], excluded)
  }
}
