// An action, a function or a read that does not exist: the counterpart of `language/pattern/names.ts`.

import type { ActionName } from '../../language/actions/table'
import type { FunctionName } from '../../language/functions/table'
import type { SetResult } from '../actions'
import type { NamesIn } from '../compute/names'
import type { ReadName } from '../parse/chain'
import type { Operand } from '../parse/steps'
import type { UnknownAction, UnknownFunction, UnknownRead } from './faults'

/** What JavaScript and other libraries call our actions and functions. */
interface OtherNames {
  append: 'push' | 'add'
  insert: 'unshift' | 'prepend' | 'splice'
  remove: 'delete' | 'del' | 'unset' | 'omit' | 'drop' | 'pop' | 'shift'
  setKey: 'rename'
  set: 'put' | 'update'
  merge: 'extend'
  toggle: 'flip' | 'not'
  increment: 'inc' | 'dec' | 'decrement'
  unwrap: 'flat' | 'flatten'
  toLowerCase: 'lower' | 'lowercase' | 'toLower' | 'downcase'
  toUpperCase: 'upper' | 'uppercase' | 'toUpper' | 'upcase'
  slice: 'substring' | 'substr' | 'take'
  unique: 'uniq' | 'distinct' | 'dedupe'
  uniqueBy: 'uniqBy'
  sortBy: 'orderBy'
  keyBy: 'indexBy'
  toNumber: 'parseInt' | 'parseFloat' | 'number'
  round: 'toFixed'
  minus: 'subtract'
  times: 'multiply' | 'mul'
  dividedBy: 'divide' | 'div'
  '* before the function, as in items.*.trim()': 'map'
}

type OurNames = { [Ours in keyof OtherNames as OtherNames[Ours]]: Ours }

type Advice<Name, Otherwise> = Name extends keyof OurNames ? `write ${OurNames[Name]}` : Otherwise

export type NameFault<Last> = Last extends { action: infer Name; rest: infer Rest }
  ? Name extends ActionName | SetResult
    ? Rest extends `${string}(${string}`
      ? UnknownNames<Operand<Last, number>>
      : never
    : UnknownAction<
        Name,
        Advice<Name, 'write set, setKey, append, merge, remove, another action or a function'>
      >
  : never

/** A fault for each read and function in an operand that does not exist. */
export type UnknownNames<Text> = Unknown<NamesIn<Text>>

type Unknown<Names> = Names extends ['function', infer Name]
  ? Name extends FunctionName
    ? never
    : UnknownFunction<
        Name,
        Name extends ActionName | `${string}.${string}`
          ? 'only a function can follow a function or a value'
          : Advice<Name, 'for your own, write apply($fn)'>
      >
  : Names extends ['read', infer Name]
    ? Name extends ReadName | `${'ancestor' | 'key'} ${string}`
      ? never
      : UnknownRead<
          Name,
          'write value, key, field, sibling, ancestor or root; quote it if it is text'
        >
    : never
