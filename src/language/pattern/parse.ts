import * as E from 'fp-ts/Either'
import { action, calledStep, isCallable } from './call'
import { condition } from './groups'
import { bareSelector, bareText, keyList, named, oneKey, startsCondition } from './keys'
import { mendBracketsInKey, mendEnding, quoteKey } from './mends'
import { expected, fail, skipSpace, succeed, type Failure, type Parsed } from './parser'
import type { Selector, Shortcuts, Step, Syntax } from './syntax'
import { quotedOr } from './text'

const MAX_LENGTH = 65_536

/**
 * Parses a pattern into its steps and its action. Tests are left as written, because the meaning of
 * a test's name depends on which conditions are registered.
 */
export function parse(text: string, shortcuts: Shortcuts): E.Either<Failure, Syntax> {
  if (text.length > MAX_LENGTH) return fail(MAX_LENGTH, `Expected at most ${MAX_LENGTH} characters`)
  const steps: Step[] = []
  let at = skipSpace(text, 0)
  for (;;) {
    const parsed = step(text, at, shortcuts)
    if (E.isLeft(parsed)) return parsed
    const [selector, end] = parsed.right
    if (selector.kind === 'root' && steps.length > 0)
      return fail(at, 'Expected a key: root() must be first')
    const stepText = text.slice(at, end)
    const next = skipSpace(text, end)
    const isCall = selector.kind === 'root' || selector.kind === 'param'
    if (text[next] === '(' && /^[^(["']/.test(stepText) && !isCall) {
      if (steps.length === 0) return lacksStep(text, stepText, at, next)
      const last = action(text, stepText, at, next, shortcuts)
      return E.flatMap(last, ([action]) => E.right({ steps, action }))
    }
    steps.push({ ...selector, text: stepText, at })
    if (next === text.length) return E.right({ steps })
    if (text[next] === '.') {
      at = skipSpace(text, next + 1)
      if (at === text.length || text[at] === '.') return emptyStep(text, at, stepText)
    } else if (text[next] === '[' && shortcuts.braketScope) at = next
    else return expected(text, next, "'.' or the end of the pattern", mendEnding(text, next))
  }
}

function lacksStep(text: string, name: string, at: number, open: number): E.Either<Failure, never> {
  const asKey = !isCallable(name) && mendBracketsInKey(text, at)
  const problem = "Expected '.', or a step before the action. For the root, start with root()."
  return fail(open, asKey ? `${problem} Or is it a key? ${asKey}` : problem)
}

/** A dot has no step after it. It may belong to the key before it, as in `Tel.`. */
function emptyStep(text: string, at: number, previous: string): E.Either<Failure, never> {
  const problem =
    at === text.length
      ? 'Expected a step, but the pattern ends.'
      : 'Empty step: expected a key between the dots. a.**.b searches every level.'
  const isWord = /^[^*(["'$]+$/.test(previous)
  return fail(
    at,
    isWord ? `${problem} Is the dot part of a key? ${quoteKey(`${previous}.`)}` : problem,
  )
}

function step(text: string, at: number, shortcuts: Shortcuts): Parsed<Selector> {
  if (text[at] === '(' || (text[at] === '[' && shortcuts.braketScope)) {
    const inside = skipSpace(text, at + 1)
    const close = text[at] === '(' ? ')' : ']'
    return (startsCondition(text, inside) ? condition(close, shortcuts) : keyList(close))(
      text,
      inside,
    )
  }
  const quotedKey = (name: string): Selector => oneKey(named(name))
  return quotedOr(quotedKey, () => bareStep(text, at, shortcuts))(text, at)
}

function bareStep(text: string, at: number, shortcuts: Shortcuts): Parsed<Selector> {
  const bare = bareText(text, at, shortcuts.braketScope ? '.()[]' : '.()')
  if (!bare) return text ? expected(text, at, 'a step') : fail(0, 'Empty pattern: expected a step')
  const next = skipSpace(text, at + bare.length)
  if ((bare === 'root' || bare === '$') && text[next] === '(') return calledStep(text, bare, next)
  const turnedOff = bare === '*' ? !shortcuts.singleStar : bare === '**' && !shortcuts.doubleStar
  return turnedOff ? succeed(oneKey(named(bare)), at + bare.length) : bareSelector(bare, at)
}
