// An action that does not exist: the counterpart of the advice in `language/pattern/call.ts`.

import type { ActionName } from '../../language/actions/table'
import type { UnknownAction } from './faults'

/** What JavaScript and other libraries call our actions. */
interface OtherNames {
  append: 'push' | 'add' | 'concat'
  insert: 'unshift' | 'prepend' | 'splice'
  remove: 'delete' | 'del' | 'unset' | 'omit' | 'drop' | 'pop' | 'shift'
  setKey: 'rename'
  set: 'put' | 'replace' | 'update'
  merge: 'assign' | 'extend'
  toggle: 'flip' | 'not'
  increment: 'inc' | 'dec' | 'decrement'
  unwrap: 'flat' | 'flatten'
}

type OurNames = { [Ours in keyof OtherNames as OtherNames[Ours]]: Ours }

export type NameFault<Last> = Last extends { action: infer Name }
  ? Name extends ActionName
    ? never
    : UnknownAction<
        Name,
        Name extends keyof OurNames
          ? `write ${OurNames[Name]}`
          : 'write set, setKey, toggle, increment, append, merge, remove or another action'
      >
  : never
