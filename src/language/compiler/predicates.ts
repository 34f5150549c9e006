import * as O from 'fp-ts/Option'
import type { Fields } from '../../data/kind'
import { boundIn, forEachChild } from '../../data/read'
import type { Groups, Test } from '../conditions/condition'
import { verdict } from '../conditions/defaults'
import { evaluate, forAnyTarget, isPass } from '../conditions/evaluate'
import type { Surroundings } from '../operands/reach'
import type { KeyForm, Range } from '../pattern/syntax'

/** What a predicate may know of the call that it runs in. */
export interface Scope extends Surroundings {
  /** The operand of each test in this call, at the index of the test's slot. */
  readonly operands: readonly unknown[]
  /** The size of the node's container if its keys are positions, and otherwise 0. */
  positions(): number
}

/**
 * A yes-or-no question about a node, such as a test or a glob. A step that only names keys needs
 * none, since a key can be looked up in a table.
 */
export interface Predicate {
  (key: unknown, value: unknown, scope: Scope): boolean
  /** In an object, the answer depends only on the key, so the matcher may remember it. */
  readonly readsOnlyKey?: boolean
}

/**
 * A test and its slot, which is the index of its operand in `Scope.operands`. Operands are kept
 * apart from the tests so that one matcher can serve calls with different parameters.
 */
export interface SlottedTest {
  readonly test: Test
  readonly slot: number
  /** The tests inside `some` or `every`, if the test is one of those. */
  readonly inner: readonly (readonly SlottedTest[])[] | undefined
}

/** Gives each test a slot, by adding it to `tests`. */
export function slotted(groups: Groups, tests: Test[]): SlottedTest[][] {
  return groups.map((group) =>
    group.map((test) => ({
      test,
      slot: tests.push(test) - 1,
      inner: test.quantifier && slotted(test.quantifier.groups, tests),
    })),
  )
}

export function passesAnyGroup(groups: readonly (readonly SlottedTest[])[]): Predicate {
  return anyOf(groups.map((group) => allOf(group.map(passes))))
}

/**
 * Whether a key fits any star, glob, regular expression or range among the forms. Plain names are
 * matched elsewhere, so the result is `undefined` if the forms hold nothing else.
 */
export function fitsAnyForm(forms: readonly KeyForm[]): Predicate | undefined {
  const predicates = forms.flatMap((form) => fitsForm(form) ?? [])
  const readsOnlyKey = forms.every((form) => form.kind !== 'name' || !form.range)
  return predicates.length > 0 ? Object.assign(anyOf(predicates), { readsOnlyKey }) : undefined
}

/**
 * The same text, as the string that the JavaScript engine uses for that property key. The engine
 * keeps one copy of each key, so it can compare two keys without reading their characters.
 */
export function asPropertyKey(name: string): string {
  return Object.keys({ [name]: true })[0]!
}

function passes({ test, slot, inner }: SlottedTest): Predicate {
  if (inner) return quantified(test, passesAnyGroup(inner))
  const inFull: Predicate = (key, value, scope) =>
    isPass(test, evaluate(test, key, value, scope.operands[slot], scope))
  const { builtin, subject, field, negated } = test
  if (
    builtin &&
    subject === 'value' &&
    field.length === 0 &&
    !test.isComputed &&
    !builtin.looksInside
  ) {
    const { check } = builtin
    return (key, value, scope) =>
      scope.shown ? inFull(key, value, scope) : isPass(test, check(value, scope.operands[slot]))
  }
  const isEquality = builtin?.enumerates && builtin.compares === 'operand'
  const isOneField = subject === 'value' && field.length === 1 && typeof field[0] === 'string'
  if (!isEquality || !isOneField || test.isComputed) return inFull
  // A test such as `{id: $id}` fails for nearly every object. One plain read of the field shows
  // that. Only the objects that may pass get the full test, which checks that the field is their
  // own.
  const name = asPropertyKey(field[0] as string)
  return (key, value, scope) => {
    const operand = scope.operands[slot]
    const differs =
      (value as Fields | undefined)?.constructor === Object &&
      (value as Fields)[name] !== operand &&
      operand !== undefined &&
      operand === operand
    return differs ? negated : inFull(key, value, scope)
  }
}

function quantified(test: Test, passes: Predicate): Predicate {
  const { isEvery } = test.quantifier!
  return (_key, value, scope) => {
    if (typeof value !== 'object') return test.negated
    const result = forAnyTarget(test, value, scope, (target) => {
      if (scope.isWhole(target)) return O.none
      let holds = isEvery
      forEachChild(target as object, scope.kindOf(target), (child, key) => {
        if (holds !== isEvery) return
        scope.spend(1)
        holds = passes(key, child, scope)
      })
      return verdict(holds)
    })
    return isPass(test, result)
  }
}

function fitsForm(form: KeyForm): Predicate | undefined {
  switch (form.kind) {
    case 'star':
      return () => true
    case 'regex':
      return (key) => typeof key === 'string' && key.search(form.regex) >= 0
    case 'glob':
      return (key) => typeof key === 'string' && fitsGlob(key, form.parts)
    case 'name':
      return form.range && inRange(form.range)
  }
}

function inRange({ from, to }: Range): Predicate {
  return (key, _value, scope) => {
    const size = scope.positions()
    return size > 0 && (key as number) >= boundIn(size, from) && (key as number) < boundIn(size, to)
  }
}

/** Matches each part of the glob at its earliest position, which never needs backtracking. */
function fitsGlob(key: string, parts: readonly string[]): boolean {
  const last = parts.length - 1
  if (!key.startsWith(parts[0]!) || !key.endsWith(parts[last]!)) return false
  let at = parts[0]!.length
  for (let index = 1; index < last; index++) {
    at = key.indexOf(parts[index]!, at)
    if (at < 0) return false
    at += parts[index]!.length
  }
  return at <= key.length - parts[last]!.length
}

function anyOf(predicates: readonly Predicate[]): Predicate {
  return firstToGive(true, predicates)
}

function allOf(predicates: readonly Predicate[]): Predicate {
  return firstToGive(false, predicates)
}

/** A predicate that gives `decisive` as soon as one of the predicates does, else the opposite. */
function firstToGive(decisive: boolean, predicates: readonly Predicate[]): Predicate {
  if (predicates.length === 1) return predicates[0]!
  return (key, value, scope) => {
    for (let index = 0; index < predicates.length; index++) {
      if (predicates[index]!(key, value, scope) === decisive) return decisive
    }
    return !decisive
  }
}
