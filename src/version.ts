/**
 * The version of this package.
 *
 * @example
 * VERSION // '0.5.0'
 */
export const VERSION: string = '0.5.0'
