import * as E from 'fp-ts/Either'
import { bareSelector, keyList, named, oneKey, startsCondition } from './keys'
import { skipSpace } from './parser'
import { HERE, ROOT, type FieldPart, type Selector, type Shortcuts } from './syntax'
import { PARAMETER_NAME } from './text'

/**
 * Splits the dotted name of a test into parts. A wildcard, a negative index, `$(name)` or
 * well-formed brackets become steps. Any other part is a plain field name, so this function never
 * fails.
 */
export function fieldPath(text: string, shortcuts: Shortcuts): FieldPart[] {
  const parts: FieldPart[] = []
  for (let at = 0; at <= text.length;) {
    const dot = text.indexOf('.', at)
    const name = text.slice(at, dot < 0 ? undefined : dot)
    const step = selectorOf(name, shortcuts)
    const literal = name === '*' || name === '**' ? undefined : name
    const bracketed = shortcuts.braketScope && withBrackets(text, at, name, shortcuts)
    const param = parameterOf(bracketed ? name.slice(0, name.indexOf('[')) : name)
    const steps = bracketed ? bracketed.steps : [step ?? (oneKey(named(name)) as Selector<never>)]
    parts.push(
      bracketed || step || param
        ? { literal: bracketed ? bracketed.literal : literal, steps, param }
        : name,
    )
    at += (bracketed ? bracketed.literal : name).length + 1
  }
  return parts
}

/**
 * Lets a `**` in a field path match zero levels, as in a pattern: `**.sku` also finds the node's
 * own `sku`. Each part is searched as a pattern of its own, so the `**` is put between `ROOT` and
 * `HERE`. A `**` that ends the path still goes down at least one level, unless `goesOn` says that
 * something follows the path, as `some` does.
 */
export function withSkips(path: readonly FieldPart[], goesOn: boolean): FieldPart[] {
  return path.map((part, index) =>
    typeof part !== 'string' &&
    part.steps.at(-1)!.kind === 'skip' &&
    (goesOn || index < path.length - 1)
      ? { ...part, steps: [ROOT, ...part.steps, HERE] }
      : part,
  )
}

/** Whether the part leads to one value at most. */
export function isSingle(part: FieldPart): boolean {
  return typeof part === 'string' || part.steps.every((step) => onlyKeyOf(step) !== undefined)
}

/** The name or the index of a step that selects one child at most. */
export function onlyKeyOf(step: Selector<unknown>): string | undefined {
  const [form, other] = step.kind === 'keys' && !step.negated ? step.forms : []
  const isOne = form?.kind === 'name' && !other && !(form.range && form.name.includes(':'))
  return isOne ? form.name : undefined
}

function parameterOf(name: string): string | undefined {
  const inside = /^\$\((.*)\)$/.exec(name)?.[1]!.trim()
  return inside !== undefined && PARAMETER_NAME.test(inside) ? inside : undefined
}

function selectorOf(name: string, shortcuts: Shortcuts): Selector<never> | undefined {
  if (name.includes('\\*')) return oneKey(named(name.replace(/\\\*/g, '*'))) as Selector<never>
  const isStep =
    name === '*'
      ? shortcuts.singleStar
      : name === '**'
        ? shortcuts.doubleStar
        : /^-[1-9]\d*$/.test(name)
  const parsed = isStep ? bareSelector(name, 0) : undefined
  return parsed && E.isRight(parsed) ? (parsed.right[0] as Selector<never>) : undefined
}

function withBrackets(
  text: string,
  start: number,
  name: string,
  shortcuts: Shortcuts,
): { literal: string; steps: Selector<never>[] } | undefined {
  if (!name.includes('[')) return undefined
  const head = name.slice(0, name.indexOf('['))
  const steps = head ? [selectorOf(head, shortcuts) ?? oneKey(named(head))] : []
  let end = start + head.length
  while (text[end] === '[') {
    const inside = skipSpace(text, end + 1)
    const parsed = keyList(']')(text, inside)
    if (E.isLeft(parsed) || startsCondition(text, inside)) return undefined
    steps.push(parsed.right[0])
    end = parsed.right[1]
  }
  if (end < text.length && text[end] !== '.') return undefined
  return { literal: text.slice(start, end), steps: steps as Selector<never>[] }
}
