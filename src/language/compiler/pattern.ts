import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { patternError, type PatternError } from '../../errors'
import { VERSION } from '../../version'
import type { Test } from '../conditions/condition'
import type { Dialect } from '../conditions/lookup'
import { parse } from '../pattern/parse'
import { traverse, type Failure } from '../pattern/parser'
import type { Step, Syntax } from '../pattern/syntax'
import { withAction } from './action'
import { resolveFilters, resolveTests } from './filters'

const SYMBOL_PREFIX = 'immer-traversal.pattern'

/**
 * The key under which a compiled pattern keeps its steps. Their form may differ from one version of
 * the package to the next, so the key holds the version.
 * The symbol is registered, so that the ES module and CommonJS builds of one version share it.
 */
export const SYNTAX: unique symbol = Symbol.for(`${SYMBOL_PREFIX}@${VERSION}`)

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

/** Whether this version of the package compiled the value. */
export function isCompiled(value: unknown): value is CompiledPattern {
  return SYNTAX in Object(value)
}

/** Whether any version of the package compiled the value. */
export function isPattern(value: unknown): value is Pattern {
  if (typeof (value as Partial<Pattern> | undefined)?.source !== 'string') return false
  const keys = Object.getOwnPropertySymbols(value)
  return keys.some(({ description }) => description?.startsWith(SYMBOL_PREFIX))
}

export function stepsOf(pattern: CompiledPattern): readonly Step<Test>[] {
  return pattern[SYNTAX].steps
}

export function compilePattern(
  source: string,
  dialect: Dialect,
): E.Either<PatternError, CompiledPattern> {
  return pipe(
    parse(source, dialect.shortcuts),
    E.flatMap((syntax) => resolveSyntax(syntax, dialect)),
    E.map((syntax) => Object.freeze({ source, [SYNTAX]: syntax })),
    E.mapLeft(({ problem, offset }) => patternError(problem, source, offset)),
  )
}

function resolveSyntax(
  { steps, action }: Syntax,
  dialect: Dialect,
): E.Either<Failure, Syntax<Test>> {
  return pipe(
    traverse(steps, (step, index) => resolveStep(step, steps[index - 1], dialect)),
    E.flatMap((resolved) =>
      action
        ? E.flatMap(
            traverse(action.operands, (operand) => resolveFilters(operand, dialect)),
            (operands) => withAction(resolved, { ...action, operands }, dialect.shortcuts),
          )
        : E.right({ steps: resolved }),
    ),
  )
}

/** Gives the tests of a step their meaning. Straight after `*`, they test what the star selected. */
function resolveStep(
  step: Step,
  previous: Step | undefined,
  dialect: Dialect,
): E.Either<Failure, Step<Test>> {
  if (!('groups' in step)) return E.right(step)
  return pipe(
    resolveTests(step.groups, dialect),
    E.map((groups) => {
      const narrowsStar =
        previous?.kind === 'star' && groups.flat().every(({ subject }) => subject === 'value')
      return { kind: narrowsStar ? 'self' : step.kind, groups, text: step.text, at: step.at }
    }),
  )
}
