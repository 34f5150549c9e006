// The parameters, reads and functions that an operand names.

import type { ChainOf, ChainText, InnerOperands, ItemPath } from '../parse/chain'
import type { Trim } from '../parse/text'
import type { TakingPath } from './functions'

/**
 * Every name in an operand, at any depth, as `[its role, the name]`. The roles are `param` for
 * `$name`, `key` for `$(name)`, `field key` for `$(name)` inside `field(…)`, `read` and `function`.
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
type WithRole<Names, Role> = Names extends [Role, infer Name] ? Name : never

type NamesInChain<Parsed> = Parsed extends [infer Start, (infer Each)[]]
  ? | NamesInCall<Each>
    | (Start extends [infer From, infer Path]
        ? ['read', From] | KeysIn<Path, From extends 'field' ? 'field key' : 'key'>
        : NamesIn<Start>)
  : never

type NamesInCall<Each> = Each extends [infer Name, infer Operands extends unknown[]]
  ? | ['function', Name]
    | (Name extends TakingPath
        ? KeysIn<ItemPath<Operands[0]>, 'key'> | NamesIn<Operands[1]>
        : NamesIn<Operands[number]>)
  : never

type KeysIn<Path, Role> = Path extends (infer Part)[]
  ? Part extends `$(${infer Name})${string}`
    ? [Role, Trim<Name>]
    : never
  : never
