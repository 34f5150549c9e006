// A program is the steps of one or more patterns, as one flat list of instructions. An
// instruction's index in that list is its "address". There are four instructions:
//
//   child   goes down one level, to the children that fit    a   *   ({id: 1})
//   skip    goes down zero or more levels                    **  *3*
//   guard   stays at the node, and tests it                  (?{id: 1})
//   accept  ends a pattern: the node is a match
//
// So `users.**.id` becomes `child users`, `skip`, `child id`, `accept`. threads.ts runs a program.

import type { Test } from '../conditions/condition'
import { keyParameter } from '../conditions/defaults'
import type { KeyForm, Range, Selector } from '../pattern/syntax'
import {
  asPropertyKey,
  fitsAnyForm,
  passesAnyGroup,
  type Predicate,
  slotted,
  type SlottedTest,
} from './predicates'

export type Steps = readonly (Selector<Test> & { readonly creates?: boolean })[]

/**
 * A way to find children without scanning them all: by a name, by a range, or by the key or list of
 * keys that is the operand in a slot.
 */
export type Lookup =
  | { readonly name: string; readonly range?: Range; readonly slot?: undefined }
  | { readonly slot: number; readonly isList: boolean }

type Operation =
  /**
   * Moves to the children that are in `names` or pass `test`. With `negated`, to all the others.
   */
  | {
      readonly op: 'child'
      readonly names: ReadonlySet<string>
      readonly test?: Predicate
      readonly negated: boolean
      /** A leaf has no children, so `test` is run on the leaf itself. Set for pure value tests. */
      readonly testsLeaf?: boolean
      /** `test` uses only default conditions that are cheap, and safe to run on any node. */
      readonly isBuiltin?: boolean
      /** Finds every child that can be selected, if that is possible without a scan. */
      readonly lookups?: readonly Lookup[]
      /** The step chooses children by key. Only such a step selects inside a value object. */
      readonly namesKeys?: boolean
      /** `test` may look at the child's value, and not only at its key. */
      readonly readsValue?: boolean
    }
  | { readonly op: 'skip'; readonly levels: number }
  | { readonly op: 'guard'; readonly test: Predicate }
  /** `takesRoot` says that the pattern starts with `root()`, so that the root can be a match. */
  | { readonly op: 'accept'; readonly takesRoot: boolean }

export type Instruction = Operation & {
  /** The index of the pattern that this instruction belongs to. It is negative for an exclusion. */
  readonly pattern: number
  /** The instruction belongs to an exclusion: a pattern of the option `exclude`. */
  readonly excludes: boolean
  /** The step's keys are created where they are missing. */
  readonly creates?: boolean
}

/** Patterns laid end to end, each closed by its `accept`. */
export interface Program {
  readonly instructions: readonly Instruction[]
  /** The address at which each pattern begins. Exclusions come first, so they are decided first. */
  readonly starts: readonly number[]
  /** Every test, at the index of its slot. */
  readonly tests: readonly Test[]
  /** Whether the program has a `skip`. Without one, the walk need not watch for cycles. */
  readonly skips: boolean
  /** Whether the root can be a match. */
  readonly isRooted: boolean
  /** Whether some test runs on the root itself. */
  readonly readsRoot: boolean
}

const NO_NAMES: ReadonlySet<string> = new Set()

export function assemble(patterns: readonly Steps[], exclusions: readonly Steps[]): Program {
  const instructions: Instruction[] = []
  const tests: Test[] = []
  const starts = [...exclusions, ...patterns].map((steps, index) => {
    const start = instructions.length
    const pattern = index - exclusions.length
    const takesRoot = steps[0]?.kind === 'root'
    const common = { pattern, excludes: pattern < 0 }
    for (const step of closeSkip(steps)) {
      const operation = operationFor(step, tests)
      if (operation) instructions.push({ ...operation, ...common, creates: step.creates })
    }
    instructions.push({ op: 'accept', takesRoot, ...common })
    return start
  })
  const skips = instructions.some(({ op }) => op === 'skip')
  const isRooted = patterns.some(([first]) => first?.kind === 'root')
  const readsRoot = starts.some((start) => testsOnArrival(instructions, start))
  return { instructions, starts, tests, skips, isRooted, readsRoot }
}

/** Whether a thread that arrives at the address `start` tests its node before going down. */
export function testsOnArrival(instructions: readonly Instruction[], start: number): boolean {
  let address = start
  while (instructions[address]!.op === 'skip') address++
  const step = instructions[address]!
  return step.op === 'guard' || (step.op === 'child' && step.testsLeaf === true)
}

/**
 * Rewrites a final `**` as `**.*`. A skip at the end of a pattern selects what is below a node, so
 * it must go down at least one level.
 */
function closeSkip(steps: Steps): Steps {
  const last = steps.at(-1)
  if (last?.kind !== 'skip') return steps
  return [...steps.slice(0, -1), { kind: 'skip', levels: last.levels - 1 }, { kind: 'star' }]
}

/** Adds the step's tests to `allTests`. */
function operationFor(step: Selector<Test>, allTests: Test[]): Operation | undefined {
  if (step.kind === 'root') return undefined
  if (step.kind === 'skip') return { op: 'skip', levels: step.levels }
  if (step.kind === 'star') return { op: 'child', names: NO_NAMES, negated: true }
  if (step.kind === 'keys') return keysOperation(step.forms, step.negated)
  const tests = step.kind === 'param' ? [[keyParameter(step.name)]] : step.groups
  const groups = slotted(tests, allTests)
  const test = passesAnyGroup(groups)
  if (step.kind === 'self') return { op: 'guard', test }
  const testsLeaf = tests.flat().every(isValueTest)
  return {
    op: 'child',
    names: NO_NAMES,
    test,
    negated: false,
    testsLeaf,
    isBuiltin: tests.flat().every(({ builtin }) => builtin && !builtin.looksInside),
    lookups: keysNamedBy(groups),
    namesKeys: tests.flat().some(({ subject }) => subject === 'key'),
    readsValue: tests
      .flat()
      .some((test) => test.subject !== 'key' || !test.builtin || test.isComputed),
  }
}

function keysOperation(forms: readonly KeyForm[], negated: boolean): Operation {
  const named = forms.flatMap((form) =>
    form.kind === 'name' ? { ...form, name: asPropertyKey(form.name) } : [],
  )
  const isNamed = !negated && named.length === forms.length
  return {
    op: 'child',
    names: new Set(named.map(({ name }) => name)),
    test: fitsAnyForm(forms),
    negated,
    lookups: isNamed ? named : undefined,
    namesKeys: !negated && forms.every(({ kind }) => kind !== 'star'),
  }
}

export function isValueTest({ subject, field }: Test): boolean {
  return subject === 'value' && field.length === 0
}

/**
 * The lookups for a condition such as `({key: $k})` or `({key.oneOf: [a, b]})`, which names the
 * only keys that can pass. The result is `undefined` unless every group has such a test.
 */
function keysNamedBy(groups: readonly (readonly SlottedTest[])[]): Lookup[] | undefined {
  const lookups = groups.flatMap((group) => {
    const naming = group.find(
      ({ test }) =>
        test.subject === 'key' &&
        test.builtin?.enumerates &&
        !test.negated &&
        !test.field.length &&
        !test.isComputed,
    )
    return naming ? { slot: naming.slot, isList: naming.test.builtin!.compares === 'items' } : []
  })
  return lookups.length === groups.length ? lookups : undefined
}
