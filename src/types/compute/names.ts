// The parameters, reads and functions that an operand names.

import type { ChainOf, ChainText, InnerOperands, KeyChain, OperandsIn } from '../parse/chain'
import type { Groups } from '../parse/steps'
import type { Trim } from '../parse/text'
import type { MemberOf } from '../select/value-at'
import type { PerItem, SlotAt } from './functions'

/**
 * Every name in an operand, at any depth, as `[its role, the name]`. The roles are `param` for
 * `$name`, `key` for `$(name)`, `field key` for `$(name)` inside `field(…)`, `read` and `function`.
 * A function also has the texts of its operands.
 */
export type NamesIn<Text> = Text extends ChainText
  ? NamesInChain<ChainOf<Text>>
  : Text extends `$${infer Name}`
    ? Name extends ''
      ? never
      : ['param', Name]
    : Text extends `${string}${'$' | '('}${string}`
      ? NamesIn<InnerOperands<Text>>
      : never

/** The names that have one of these roles in an operand. */
export type Named<Text, Role> = WithRole<NamesIn<Text>, Role>
type WithRole<Names, Role> = Names extends [Role, infer Name, ...unknown[]] ? Name : never

type NamesInChain<Parsed> = Parsed extends [infer Start, (infer Each)[]]
  ? | NamesInCall<Each>
    | (Start extends [infer From, infer Path]
        ? ['read', From] | KeysIn<Path, From extends 'field' ? 'field key' : 'key'>
        : NamesIn<Start>)
  : never

type NamesInCall<Each> = Each extends [infer Name, infer Texts]
  ? | ['function', Name, Texts]
    | MemberOf<
        { [Index in keyof Texts]: NamesInSlot<Texts[Index], SlotAt<Name, Index, Texts[Index]>> },
        number
      >
  : never

/** `value` and `field` in a key or a test read the item, so they are no reads of the match. */
type NamesInSlot<Text, Slot> = Slot extends PerItem
  ? Exclude<
      Slot extends 'tests' ? NamesIn<OperandsIn<Groups<Text>>> : NamesInChain<KeyChain<Text>>,
      ['read', 'value' | 'field'] | (Slot extends 'tests' ? ['field key', unknown] : never)
    > extends infer Names
    ? Names extends ['field key', infer Key]
      ? ['key', Key]
      : Names
    : never
  : NamesIn<Text>

type KeysIn<Path, Role> = Path extends (infer Part)[]
  ? Part extends `$(${infer Name})${string}`
    ? [Role, Trim<Name>]
    : never
  : never
