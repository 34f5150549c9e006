import type { CompiledPattern } from '../../language/compiler/pattern'
import type { Params } from '../../language/operands/reach'
import { mentions } from '../../language/pattern/spelling'

/** What a rule is judged beside: all the patterns of its call, and the parameters. */
export interface CallContext {
  readonly patterns: readonly CompiledPattern[]
  readonly params: Params | undefined
}

export function hasParameter({ params }: CallContext, name: string): boolean {
  return params !== undefined && Object.hasOwn(params, name)
}

export function isUnusedParameter(call: CallContext, name: string): boolean {
  const isUsedIn = ({ source }: CompiledPattern): boolean =>
    mentions(source.replace(/\$\(\s*/g, '$'), `$${name}`)
  return hasParameter(call, name) && !call.patterns.some(isUsedIn)
}
