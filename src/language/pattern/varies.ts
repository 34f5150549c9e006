import type { Call, Operand } from './syntax'

/**
 * How often the value of an operand can change. That decides when it is checked, and how long its
 * value is remembered. An operand varies as much as the part of it that varies most.
 */
export const Varies = {
  /** It is made of the pattern's text alone. */
  never: 0,
  /** It has a parameter. */
  byCall: 1,
  /** It needs the walk, as `root(…)` does, but is the same for all the matches of one rule. */
  byRule: 2,
  /** It reads the match, or calls the user's function. */
  byMatch: 3,
} as const

export function variesOf(operand: Operand): number {
  switch (operand.kind) {
    case 'value':
      return Varies.never
    case 'param':
      return Varies.byCall
    case 'read':
      return operand.from === 'root' ? Varies.byRule : Varies.byMatch
    case 'key':
      return partsOf(operand).reduce((most, part) => Math.max(most, variesInKey(part)), 0)
    case 'filter':
      return Varies.byRule
    case 'chain':
      return operand.varies
    default:
      return mostOf(innerOperandsOf(operand))
  }
}

/** The item is the function's own input, so a key does not vary by reading it. */
function variesInKey(part: Operand): number {
  if (hasCall(part, 'callsUser')) return Varies.byMatch
  if (part.kind === 'param' || part.kind === 'filter') return variesOf(part)
  if (part.kind !== 'read') return Varies.never
  // Only a walk can follow an index from the end, or brackets.
  const needsWalk = part.from === 'root' || part.parts.some((each) => typeof each !== 'string')
  return needsWalk ? Varies.byRule : Varies.never
}

export function variesOfCall({ definition, operands }: Call): number {
  return definition.callsUser ? Varies.byMatch : mostOf(operands)
}

function mostOf(operands: readonly Operand[]): number {
  return operands.reduce<number>((most, operand) => Math.max(most, variesOf(operand)), Varies.never)
}

/** The operand itself, and all the operands inside it. */
export function partsOf(operand: Operand): Operand[] {
  return [operand, ...innerOperandsOf(operand).flatMap(partsOf)]
}

export function hasComputedParts(operand: Operand): boolean {
  return partsOf(operand).some(({ kind }) => kind === 'read' || kind === 'chain')
}

export function innerOperandsOf(operand: Operand): readonly Operand[] {
  if (operand.kind === 'key') return [operand.ofItem]
  if (operand.kind === 'list') return operand.items
  if (operand.kind === 'object') return operand.members.map((member) => member.operand)
  return operand.kind === 'chain'
    ? [operand.start, ...operand.calls.flatMap((call) => call.operands)]
    : []
}

/** Whether the operand is a chain with a function that has this trait. */
export function hasCall(operand: Operand, trait: 'callsUser' | 'replacesMissing'): boolean {
  return operand.kind === 'chain' && operand.calls.some(({ definition }) => definition[trait])
}
