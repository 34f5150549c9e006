/**
 * `Then`, unless `Subject` still depends on a type parameter. No argument can satisfy a conditional
 * type that is still open, but an open index falls to the index signature, and so gives `Open`.
 */
export type OnceKnown<Subject, Then, Open> = ({ [open: number]: Open } & { 0: Then })[[
  Subject,
] extends [unknown]
  ? 0
  : number]

/** `Valid` or `Invalid`, by whether there is a `Fault`; `Open` while that cannot be known. */
export type Verdict<Fault, Valid, Invalid, Open> = OnceKnown<
  Fault,
  [Fault] extends [never] ? Valid : Invalid,
  Open
>
