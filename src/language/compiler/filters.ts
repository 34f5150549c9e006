// Gives the tests of each `filter({…})` in an operand their meaning, at any depth.

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Groups, Test } from '../conditions/condition'
import { resolveGroups, type Dialect } from '../conditions/lookup'
import { bindOperand } from '../conditions/operands'
import { traverse, type Failure } from '../pattern/parser'
import type { Chain, Filter, ItemTests, Member, Operand } from '../pattern/syntax'
import { partsOf } from '../pattern/varies'
import { passesAnyGroup, slotted } from './predicates'

type Resolved<Value> = E.Either<Failure, Value>

type ResolvedTests = ItemTests & { readonly groups: Groups }

/** The tests of a filter. In a compiled pattern, `itemTestsOf` has made them. */
export function groupsOf({ tests }: Filter): Groups {
  return (tests as ResolvedTests).groups
}

/** Resolves tests, and the filters in their operands. */
export function resolveTests(
  groups: readonly (readonly Member[])[],
  dialect: Dialect,
): Resolved<Groups> {
  return pipe(
    traverse(groups, (members) => inMembers(members, dialect)),
    E.flatMap((resolved) => resolveGroups(resolved, dialect)),
  )
}

export function resolveFilters(operand: Operand, dialect: Dialect): Resolved<Operand> {
  if (!partsOf(operand).some(({ kind }) => kind === 'filter')) return E.right(operand)
  const inAll = (operands: readonly Operand[]): Resolved<readonly Operand[]> =>
    traverse(operands, (each) => resolveFilters(each, dialect))
  const set = <Part>(
    name: string,
    part: Resolved<Part>,
    on: Operand = operand,
  ): Resolved<Operand> =>
    pipe(
      part,
      E.map((resolved) => ({ ...on, [name]: resolved })),
    )
  switch (operand.kind) {
    case 'filter':
      return set('tests', E.map(itemTestsOf)(resolveTests(operand.groups, dialect)))
    case 'key':
      return set('ofItem', resolveFilters(operand.ofItem, dialect))
    case 'list':
      return set('items', inAll(operand.items))
    case 'object':
      return set('members', inMembers(operand.members, dialect))
    default: {
      const { start, calls } = operand as Chain
      const resolvedCalls = traverse(calls, (call) =>
        pipe(
          inAll(call.operands),
          E.map((operands) => ({ ...call, operands })),
        ),
      )
      return E.flatMap(set('start', resolveFilters(start, dialect)), (chain) =>
        set('calls', resolvedCalls, chain),
      )
    }
  }
}

function inMembers(members: readonly Member[], dialect: Dialect): Resolved<readonly Member[]> {
  return traverse(members, (member) =>
    pipe(
      resolveFilters(member.operand, dialect),
      E.map((operand) => ({ ...member, operand })),
    ),
  )
}

function itemTestsOf(groups: Groups): ResolvedTests {
  const tests: Test[] = []
  return {
    groups,
    passes: passesAnyGroup(slotted(groups, tests)),
    bind: (params) => tests.map((test) => bindOperand(test, params)),
  }
}
