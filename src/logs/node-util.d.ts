// The source is checked without Node's types, and this is all of Node that it uses.
declare module 'util' {
  const util: { format(template: string, ...values: unknown[]): string }
  export default util
}
