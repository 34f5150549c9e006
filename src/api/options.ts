import type { Condition } from '../language/conditions/condition'
import { hasFields, isObjectLike } from '../data/kind'
import type { EditSettings } from '../editing/record/settings'
import { DEFAULT_LIMITS } from '../data/limits'
import { checkOptions, oneOf, aBoolean, aFunction, aLimit, type Requirement } from './check-options'
import type { Options } from '../types/check/options'

/** Options that have been checked, with their defaults filled in. */
export interface Settings
  extends EditSettings, Pick<Options, 'injectedConditions' | 'shortcuts' | 'exclude'> {
  readonly singlePass: boolean
}

export const DEFAULTS: Settings = {
  injectedConditions: undefined,
  params: undefined,
  shortcuts: undefined,
  exclude: undefined,
  isLeaf: undefined,
  singlePass: false,
  mustMatch: false,
  mutate: false,
  freeze: 'auto',
  onKeyConflict: 'error',
  onCycle: 'error',
  maxDepth: DEFAULT_LIMITS.maxDepth,
  maxVisits: DEFAULT_LIMITS.maxVisits,
}

const SHORTCUTS = { singleStar: aBoolean, doubleStar: aBoolean, braketScope: aBoolean }

export const REQUIREMENTS: Record<keyof Options, Requirement> = {
  injectedConditions: ['a list of { name, action }', isConditionList],
  params: ['an object', hasFields],
  shortcuts: ['an object', (value) => isObjectLike(value) && !!checkOptions(value, SHORTCUTS, {})],
  exclude: [
    'a pattern or a list of patterns',
    (value) => typeof value === 'string' || isObjectLike(value),
  ],
  isLeaf: aFunction,
  singlePass: aBoolean,
  mustMatch: aBoolean,
  mutate: aBoolean,
  freeze: oneOf('auto', true, false),
  onKeyConflict: oneOf('error', 'overwrite'),
  onCycle: oneOf('error', 'skip'),
  maxDepth: aLimit,
  maxVisits: aLimit,
}

export function settingsOf(options: unknown): Settings {
  return checkOptions(options, REQUIREMENTS, DEFAULTS)
}

export function isConditionList(value: unknown): value is readonly Condition[] {
  const isCondition = (item?: Partial<Condition>): boolean =>
    typeof item?.name === 'string' && item.name !== '' && typeof item.action === 'function'
  return Array.isArray(value) && [...value].every(isCondition)
}
