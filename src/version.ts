/**
 * The version of this package.
 *
 * @example
 * VERSION // '0.4.0'
 */
export const VERSION: string = '0.4.0'
