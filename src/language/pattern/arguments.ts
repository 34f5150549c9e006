// The operands between the parentheses of an action or a function.

import * as E from 'fp-ts/Either'
import { slotAt, type Slot } from '../actions/slot'
import { mendExtraOperand } from './mends'
import { expected, fail, followedBy, skipSpace, succeed, takeWhile, type Parser } from './parser'
import type { Operand } from './syntax'

export interface Arguments {
  readonly operands: readonly Operand[]
  /** Where each operand starts. */
  readonly offsets: readonly number[]
}

/** Parses what follows the `(` of a call, up to and with its `)`. `parserFor` reads one operand. */
export function argumentsOf(
  name: string,
  slots: readonly Slot[],
  parserFor: (slot: Slot, earlier: readonly Operand[]) => Parser<Operand>,
): Parser<Arguments> {
  return (text, start) => {
    const operands: Operand[] = []
    const offsets: number[] = []
    const mendAt = (at: number): string | undefined =>
      mendExtraOperand(name, takeWhile(text, at, /[^)]/).trim())
    let at = skipSpace(text, start)
    for (let slot; (slot = slotAt(slots, operands.length));) {
      if (text[at] === ')' && (slot.isOptional || operands.length >= slots.length)) break
      const isSeparated = operands.length === 0 || text[at] === ','
      if (operands.length > 0 && isSeparated) at = skipSpace(text, at + 1)
      const wanted = `${isSeparated ? '' : "',' and "}${slot.what} for ${name}`
      if (text[at] === ')') return fail(at, `Expected ${wanted}: ${name} needs ${slot.what}`)
      if (!isSeparated) return expected(text, at, slot.isOptional ? "',' or ')'" : wanted)
      const parsed = parserFor(slot, operands)(text, at)
      if (E.isLeft(parsed)) return parsed
      if (!mayFit(parsed.right[0], slot)) return expected(text, at, wanted, mendAt(at))
      operands.push(parsed.right[0])
      offsets.push(at)
      at = skipSpace(text, parsed.right[1])
    }
    if (slots.length === 0 && at < text.length && text[at] !== ')') {
      const mend = mendAt(at)
      return fail(at, `Expected ')': ${name} takes nothing${mend ? `. ${mend}` : ''}`)
    }
    if (text[at] === ',') return expected(text, at, "')'", mendAt(at + 1))
    if (/[-+*/]/.test(text[at] ?? '') && operands.length > 0)
      return expected(
        text,
        at,
        "')' (there are no operators; write sibling(a).times(2) or the like)",
      )
    if (isBareText(operands.at(-1)) && /[\w:]/.test(text[at] ?? ''))
      return expected(text, at, "')' (text with a space or a colon needs quotes)")
    return followedBy(text, succeed({ operands, offsets }, at), ')')
  }
}

/** Whether the operand can be right, as far as its text shows. */
function mayFit(operand: Operand, { fits, role, isParameter }: Slot): boolean {
  if (isParameter) return operand.kind === 'param'
  if (operand.kind === 'value') return fits(operand.value)
  if (operand.kind === 'list' || operand.kind === 'object')
    return fits(operand.kind === 'list' ? [] : {})
  return !role || operand.kind === 'param'
}

function isBareText(operand: Operand | undefined): boolean {
  return operand?.kind === 'value' && typeof operand.value === 'string' && !operand.isQuoted
}
