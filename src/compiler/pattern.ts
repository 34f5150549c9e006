import * as E from 'fp-ts/Either'
import type { Test } from '../conditions/condition'
import { resolveTest, type Conditions } from '../conditions/lookup'
import { PatternError } from '../errors'
import { parse } from '../pattern/parse'
import type { Failure } from '../pattern/parser'
import type { Shortcuts, Step, Syntax } from '../pattern/syntax'

// Registered, so that the ES module build accepts a pattern from the CommonJS build.
export const SYNTAX: unique symbol = Symbol.for('immer-traversal.pattern')

/**
 * A compiled pattern. It goes wherever pattern text goes, and keeps the conditions and shortcuts
 * that it was compiled with.
 *
 * @example
 * const result = compile('users.*.email')
 * if (result._tag === 'Right') select(state, result.right)
 */
export interface Pattern<Text extends string = string> {
  /** The text that it was compiled from. */
  readonly source: Text
}

export interface CompiledPattern extends Pattern {
  readonly [SYNTAX]: Syntax<Test>
}

/** All that the meaning of a text depends on. */
export interface Dialect {
  readonly conditions: Conditions
  readonly shortcuts: Shortcuts
}

export function isCompiled(value: unknown): value is CompiledPattern {
  return SYNTAX in Object(value)
}

export function stepsOf(pattern: CompiledPattern): readonly Step<Test>[] {
  return pattern[SYNTAX].steps
}

export function compilePattern(
  source: string,
  { conditions, shortcuts }: Dialect,
): E.Either<PatternError, CompiledPattern> {
  const syntax = E.flatMap(parse(source, shortcuts), ({ steps, action }) =>
    E.flatMap(
      traverse(steps, (step, index) => resolveStep(step, steps[index - 1], conditions)),
      (resolved) => E.right({ steps: resolved, action }),
    ),
  )
  return E.isLeft(syntax)
    ? E.left(new PatternError(syntax.left.problem, source, syntax.left.offset))
    : E.right(Object.freeze({ source, [SYNTAX]: syntax.right }))
}

function resolveStep(
  step: Step,
  previous: Step | undefined,
  conditions: Conditions,
): E.Either<Failure, Step<Test>> {
  if (!('groups' in step)) return E.right(step)
  const resolved = traverse(step.groups, (group) =>
    traverse(group, (member) => resolveTest(member, conditions)),
  )
  return E.flatMap(resolved, (groups) => {
    const narrowsStar =
      previous?.kind === 'star' && groups.flat().every(({ subject }) => subject === 'value')
    return E.right({ kind: narrowsStar ? 'self' : step.kind, groups, text: step.text })
  })
}

function traverse<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => E.Either<Failure, Result>,
): E.Either<Failure, readonly Result[]> {
  return E.traverseArrayWithIndex((index, item: Item) => convert(item, index))(items)
}
