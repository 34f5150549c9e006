import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Test } from '../conditions/condition'
import { checkWritten } from '../operands/check'
import { isComputed } from '../operands/evaluate'
import { onlyKeyOf } from '../pattern/field-path'
import { literal } from '../pattern/operand'
import { parse } from '../pattern/parse'
import { fail, traverse, type Failure } from '../pattern/parser'
import type { Action, Operand, Selector, Shortcuts, Step, Syntax } from '../pattern/syntax'
import { hasCall, partsOf } from '../pattern/varies'

/** Checks an action against its steps, reads its paths, and marks the steps that it creates. */
export function withAction(
  steps: readonly Step<Test>[],
  action: Action,
  shortcuts: Shortcuts,
): E.Either<Failure, Syntax<Test>> {
  const { takes, creates, allowsNoStep } = action.definition
  if (!allowsNoStep && steps.every(({ kind }) => kind === 'self')) {
    return fail(0, 'Expected root() first: these steps can select nothing but the root')
  }
  const parts = action.operands.flatMap(partsOf)
  return pipe(
    traverse(action.operands, (operand, index) =>
      takes[index]!.role
        ? pathOf(operand, action.offsets[index]!, shortcuts)
        : pipe(
            checkWritten(operand),
            E.map(() => operand),
          ),
    ),
    E.map((operands) => ({
      steps: creates ? markCreated(steps) : steps,
      action: {
        ...action,
        operands,
        computes: parts.some(isComputed),
        hasParameters: parts.some(({ kind }) => kind === 'param'),
        callsUser: parts.some((part) => hasCall(part, 'callsUser')),
      },
    })),
  )
}

/** Turns a path operand such as `a.$(id)` into a list of keys and parameters. */
function pathOf(text: Operand, at: number, shortcuts: Shortcuts): E.Either<Failure, Operand> {
  if (text.kind === 'param') return E.right({ kind: 'list', items: [text] })
  const parsed = parse(String((text as { value: unknown }).value), shortcuts)
  const steps = E.isRight(parsed) && !parsed.right.action ? parsed.right.steps : []
  const items = steps.flatMap((step): Operand[] => {
    if (step.kind === 'param') return [step]
    const key = onlyKeyOf(step)
    return key === undefined ? [] : [literal(key)]
  })
  return items.length > 0 && items.length === steps.length
    ? E.right({ kind: 'list', items, written: text.written })
    : fail(at, 'Expected a path of plain keys and $(name) steps')
}

/** Marks the steps whose keys are created if they are missing. */
export function markCreated(steps: readonly Step<Test>[]): Step<Test>[] {
  const from = firstCreatable(steps)
  return steps.map((step, index) => (index < from ? step : { ...step, creates: true }))
}

/**
 * The index of the first step whose key an action may create, or `steps.length` if there is none.
 * Only the plain keys that end a pattern are created: in `users.*.home.city`, `home` and `city`.
 * The last step may also be a parameter or a list of keys.
 */
export function firstCreatable(steps: readonly Step<Test>[]): number {
  const last = steps.at(-1)!
  let from = steps.length
  if (last.kind === 'param' || plainKeysOf(last).length > 0) {
    from--
    while (from > 0 && plainKeysOf(steps[from - 1]!).length === 1) from--
  }
  return from
}

/** The keys that a step names, or none if it also has a wildcard, a range or a `!`. */
export function plainKeysOf(step: Selector<unknown>): string[] {
  const forms = step.kind === 'keys' && !step.negated ? step.forms : []
  const keys = forms.flatMap((form) => (form.kind === 'name' && !form.range ? form.name : []))
  return keys.length === forms.length ? keys : []
}
