import * as E from 'fp-ts/Either'
import type { Test } from '../conditions/condition'
import { resolveGroups, type Dialect } from '../conditions/lookup'
import { PatternError } from '../../errors'
import { parse } from '../pattern/parse'
import { traverse, type Failure } from '../pattern/parser'
import type { Step, Syntax } from '../pattern/syntax'
import { withAction } from './action'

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

export function isCompiled(value: unknown): value is CompiledPattern {
  return SYNTAX in Object(value)
}

export function stepsOf(pattern: CompiledPattern): readonly Step<Test>[] {
  return pattern[SYNTAX].steps
}

export function compilePattern(
  source: string,
  dialect: Dialect,
): E.Either<PatternError, CompiledPattern> {
  const { shortcuts } = dialect
  const syntax = E.flatMap(parse(source, shortcuts), ({ steps, action }) =>
    E.flatMap(
      traverse(steps, (step, index) => resolveStep(step, steps[index - 1], dialect)),
      (resolved) =>
        action ? withAction(resolved, action, shortcuts) : E.right({ steps: resolved }),
    ),
  )
  return E.isLeft(syntax)
    ? E.left(new PatternError(syntax.left.problem, source, syntax.left.offset))
    : E.right(Object.freeze({ source, [SYNTAX]: syntax.right }))
}

function resolveStep(
  step: Step,
  previous: Step | undefined,
  dialect: Dialect,
): E.Either<Failure, Step<Test>> {
  if (!('groups' in step)) return E.right(step)
  return E.flatMap(resolveGroups(step.groups, dialect), (groups) => {
    const narrowsStar =
      previous?.kind === 'star' && groups.flat().every(({ subject }) => subject === 'value')
    return E.right({ kind: narrowsStar ? 'self' : step.kind, groups, text: step.text })
  })
}
