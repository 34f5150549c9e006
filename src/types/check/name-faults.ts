// An action, a function or a read that does not exist: the counterpart of `language/pattern/names.ts`.

import type { ActionName } from '../../language/actions/table'
import type { FunctionName } from '../../language/functions/table'
import type { OTHER_CONDITIONS } from '../../language/conditions/other-names'
import type { OTHER_NAMES, OTHER_WAYS } from '../../language/pattern/names'
import type { About, HasRightCount } from '../compute/functions'
import type { OperandCount, SetResult } from '../parse/actions'
import type { Named, NamesIn } from '../compute/names'
import type { ReadName } from '../parse/chain'
import type { Operand, Operands } from '../parse/steps'
import type { TrimStart } from '../parse/text'
import type { MemberOf } from '../select/value-at'
import type {
  NoSuchField,
  WrongOperandCount,
  Unclosed,
  UnknownAction,
  UnknownFunction,
  UnknownRead,
  Wanted,
} from './faults'

/** From each of the names that others use to ours. */
type OurNames<Table extends Record<string, readonly string[]>> = {
  [Ours in keyof Table as Table[Ours][number]]: Ours
}

type Advice<Name, Otherwise> = Name extends keyof typeof OTHER_WAYS
  ? (typeof OTHER_WAYS)[Name]
  : Name extends keyof OurNames<typeof OTHER_NAMES>
    ? `write ${OurNames<typeof OTHER_NAMES>[Name] & string}`
    : Otherwise

/** The fault of a test's field that does not exist. It may be another language's operator. */
export type FieldOrOperator<Part, Ours = MemberOf<OurNames<typeof OTHER_CONDITIONS>, Part>> = [
  Ours,
] extends [never]
  ? NoSuchField<Part>
  : NoSuchField<Part> &
      Wanted<`for the condition, write ${Ours extends 'includes' ? 'includes or arrayIncludes' : Ours & string}`>

/** What is wrong with the action that ends a rule, whatever the data. */
export type NameFault<Last> = Last extends { action: infer Name; rest: infer Rest }
  ? Name extends ActionName | SetResult
    ? [Operands<Last>] extends [never]
      ? // The types read a backslash as an escape, where the run time may not.
        Rest extends `${string}\\${string}`
        ? never
        : Unclosed<'a bracket or a quote is not closed'>
      : | CountFault<Name, Operands<Last>>
        | (Rest extends `${string}(${string}` ? UnknownNames<Operand<Last, number>> : never)
    : UnknownAction<
        Name,
        Advice<Name, 'write set, setKey, append, merge, remove, another action or a function'>
      >
  : never

type CountFault<Name extends ActionName | SetResult, Texts> =
  (Texts extends [''] ? 0 : MemberOf<Texts, 'length'>) extends OperandCount<Name>
    ? never
    : WrongOperandCount<Name, OperandCount<Name>>

/** A fault for each read and function in an operand that does not exist, or has the wrong operands. */
export type UnknownNames<Text> = Unknown<NamesIn<Text>>

type Unknown<Names> = Names extends ['function', infer Name, infer Texts]
  ? Name extends FunctionName
    ? HasRightCount<Name, Texts> extends true
      ? never
      : WrongOperandCount<Name, About<Name, 'takes'>>
    : UnknownFunction<Name, AdviceOnFunction<Name>>
  : Names extends ['read', infer Name]
    ? Name extends ReadName | `${'ancestor' | 'key'} ${string}`
      ? Name extends `${string} ${'0' | `-${string}` | `$${string}`}`
        ? UnknownRead<Name, 'levels are a written whole number, and start at 1'>
        : never
      : UnknownRead<
          Name,
          'write value, key, field, sibling, ancestor or root; quote it if it is text'
        >
    : never

type AdviceOnFunction<Name> =
  TrimStart<Name> extends `${infer Operator extends '+' | '-' | '*' | '/'}${string}`
    ? `there are no operators: ${Advice<Operator, ''>}`
    : Name extends ActionName | `${string}.${string}`
      ? 'only a function can follow a function or a value'
      : Advice<Name, 'for your own, write apply($fn)'>

/** A fault for each read in a test's operand that only an action may use. */
export type ActionReads<
  Text,
  Name = Exclude<Named<Text, 'read'>, 'field' | 'root'>,
> = Name extends unknown ? UnknownRead<Name, 'a test can read only field and root'> : never
