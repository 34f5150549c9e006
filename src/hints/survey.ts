import { isContainer } from '../data/kind'
import type { Limits } from '../data/limits'
import { ABSENT } from '../data/read'
import type { Frame } from '../engine/frame'
import { bind } from '../engine/query'
import { surroundingsOf, walk } from '../engine/walk'
import { Matcher } from '../language/compiler/matcher'
import { SYNTAX, type CompiledPattern } from '../language/compiler/pattern'
import { assemble, isValueTest, type Steps } from '../language/compiler/program'
import type { Groups, Test } from '../language/conditions/condition'
import type { DataNode } from '../language/operands/at-node'
import type { Surroundings } from '../language/operands/reach'
import { HERE, ROOT, type Action, type Step } from '../language/pattern/syntax'
import { partsOf } from '../language/pattern/varies'
import type { CallContext } from './doubts/call'

/** Runs parts of one pattern on its data, so that hints and warnings can see what each step met. */
export class Survey {
  readonly steps: readonly Step<Test>[]
  readonly action: Action | undefined
  /** The other patterns of the call. They may show that two similar keys are both meant. */
  readonly others: readonly CompiledPattern[]
  /** What a test needs to run on a node. */
  readonly around: Surroundings
  /** How many levels above a match the action reads, and one more for a hint to try. */
  private readonly levels: number
  private readonly reached: DataNode[][] = []

  /** Throws if a parameter is missing, even in a step that no node reaches. */
  constructor(
    readonly root: unknown,
    readonly pattern: CompiledPattern,
    readonly call: CallContext,
    readonly exclusions: readonly Steps[],
    private readonly limits: Limits,
  ) {
    this.steps = pattern[SYNTAX].steps
    this.action = pattern[SYNTAX].action
    this.levels = (this.action?.operands ?? [])
      .flatMap(partsOf)
      .reduce((most, part) => Math.max(most, part.kind === 'read' ? part.levels + 1 : 0), 0)
    this.others = call.patterns.filter((each) => each !== pattern)
    const query = bind(new Matcher(assemble([this.steps], exclusions)), call.params)
    this.around = surroundingsOf(root, query, limits)
  }

  /** The nodes that these steps select. The root can be one of them, as if after `root()`. */
  nodesAfter(steps: Steps, excluded = this.exclusions): DataNode[] {
    const { root } = this
    const nodes: DataNode[] = []
    const program = assemble([isContainer(root) ? [ROOT, ...steps] : steps], excluded)
    walk(root, bind(new Matcher(program), this.call.params), this.limits, {
      done: false,
      enter: (parent, key, value) =>
        void nodes.push({
          key,
          value: value === ABSENT ? undefined : value,
          parent: parent.container,
          ancestors: this.levels > 0 ? ancestorsFrom(parent, this.levels) : undefined,
        }),
    })
    return nodes
  }

  /** The nodes that reach the step at index `at`. Past the last step, these are the matches. */
  nodesBefore(at: number): DataNode[] {
    const { steps } = this
    return (this.reached[at] ??= this.nodesAfter(
      at < steps.length ? [...steps.slice(0, at), HERE] : steps,
    ))
  }

  valuesBefore(at: number): unknown[] {
    return this.nodesBefore(at).map(({ value }) => value)
  }

  /** The nodes that would be selected if `step` stood in place of the one at index `at`. */
  attempt(at: number, step: Steps[number]): DataNode[] {
    return this.nodesAfter([...this.steps.slice(0, at), step])
  }

  /** The nodes that the condition at index `at` tests. */
  testedAt(at: number, groups: Groups): DataNode[] {
    if (this.steps[at]!.kind === 'self') return this.nodesBefore(at)
    const children = this.attempt(at, { kind: 'star' })
    // After `**`, the leaves that are tested themselves are among the children already.
    if (!groups.flat().every(isValueTest) || this.steps[at - 1]?.kind === 'skip') return children
    return children.concat(this.nodesBefore(at).filter(({ value }) => !isContainer(value)))
  }

  /** Whether the step at index `at` follows a `**`, so that it meets nodes of every kind. */
  isMixed(at: number): boolean {
    const before = this.steps.slice(0, at).filter(({ kind }) => kind !== 'self')
    return before.at(before.at(-1)?.kind === 'star' ? -2 : -1)?.kind === 'skip'
  }
}

function ancestorsFrom(parent: Frame, levels: number): DataNode[] {
  const ancestors: DataNode[] = []
  for (let frame = parent; frame.above && ancestors.length < levels; frame = frame.above)
    ancestors.push({ key: frame.key, value: frame.container })
  return ancestors
}
