import type { Limits } from '../../data/limits'
import type { Params } from '../../language/operands/reach'

export interface EditSettings extends Limits {
  readonly params: Params | undefined
  readonly mustMatch: boolean
  readonly mutate: boolean
  readonly freeze: boolean | 'auto'
  readonly onKeyConflict: 'error' | 'overwrite'
  readonly onCycle: 'error' | 'skip'
}
