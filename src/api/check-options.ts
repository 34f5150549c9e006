import { hasFields, type Fields } from '../data/kind'
import { argumentError } from '../errors'
import { suggest } from '../language/pattern/spelling'

/** What an option must be, in words and as a test. */
export type Requirement = readonly [what: string, holds: (value: unknown) => boolean]
export type Requirements = Readonly<Record<string, Requirement>>

export function oneOf(...choices: readonly (string | boolean)[]): Requirement {
  const what = choices.map((choice) => JSON.stringify(choice)).join(' or ')
  return [what, (value) => choices.includes(value as string)]
}

export const aBoolean: Requirement = /* @__PURE__ */ oneOf(true, false)

export const aFunction: Requirement = ['a function', (value) => typeof value === 'function']

export const aLimit: Requirement = [
  'a whole number from 0 up, or Infinity',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
]

export const aCount: Requirement = [
  'a whole number from 1 up, or Infinity',
  (value) => value !== 0 && aLimit[1](value),
]

/** The defaults with the options laid over them. An `undefined` option counts as not given. */
export function checkOptions<Settings extends object>(
  options: unknown,
  requirements: Requirements,
  defaults: Settings,
): Settings {
  if (options === undefined) return defaults
  if (!hasFields(options)) throw argumentError('The options must be an object')
  const settings = { ...defaults }
  for (const name of Object.keys(options)) {
    const value = options[name]
    if (!Object.hasOwn(requirements, name)) {
      throw argumentError(`Unknown option "${name}"${suggest(name, Object.keys(requirements))}`)
    }
    if (value === undefined) continue
    const [what, holds] = requirements[name]!
    if (!holds(value)) throw argumentError(`The option "${name}" must be ${what}`)
    ;(settings as Fields)[name] = value
  }
  return settings
}
