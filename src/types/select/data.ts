// Data at the type level: the counterpart of `data/`.

/* eslint-disable @typescript-eslint/no-explicit-any -- type-level code */
export type AnyData = any
type AnyFunction = (...args: any[]) => unknown
/* eslint-enable @typescript-eslint/no-explicit-any */

export type Primitive = string | number | bigint | boolean | symbol | null | undefined

/**
 * Whether the user compiles with `strictNullChecks`. Without it, `undefined` and `null` extend every
 * type and vanish from unions. So these types never use either one as a flag or to mean "none".
 */
export type HasNullChecks = undefined extends string ? false : true

/**
 * `Anything extends Type` tests for `unknown` and `any`. Without `strictNullChecks`, `unknown` itself
 * would also extend every object whose members are all optional, which `void` does not.
 */
export type Anything = HasNullChecks extends true ? unknown : void

/** `undefined extends Value`, in a form that also works without `strictNullChecks`. */
export type MayBeUndefined<Value> = Anything extends Value
  ? true
  : [Value] extends [Defined<Value>]
    ? false
    : true

/** `Exclude<Value, undefined>`, in a form that keeps `null` without `strictNullChecks` too. */
export type Defined<Value> = Value extends undefined
  ? `${Value}` extends 'null'
    ? Value
    : never
  : Value

export type Leaf =
  | Primitive
  | AnyFunction
  | Date
  | RegExp
  | ArrayBufferLike
  | ArrayBufferView
  | Promise<unknown>
  | { readonly href: string; readonly searchParams: object; toJSON(): string }

export type Collection = readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

type WeakCollection = WeakMap<object, unknown> | WeakSet<object>

/** Goes through an alias so that the compiler remembers the answer for each member of a union. */
export type Children<Nodes> = Nodes extends unknown ? ChildrenOfOne<Nodes> : never

/** `unknown` and `any` pass through every step as they are. */
type ChildrenOfOne<Node> = Anything extends Node
  ? Node
  : Node extends Leaf
    ? never
    : Node extends readonly (infer Item)[]
      ? Item
      : Node extends ReadonlyMap<unknown, infer Value>
        ? Value
        : Node extends ReadonlySet<infer Item>
          ? Item
          : Node extends WeakCollection
            ? never
            : Fields<Node, keyof Node> | BesideIndex<Node>

/** The values under these keys. An absent member is no match, so `?` adds no `undefined`. `{}` may hold anything. */
type Fields<Node, Key extends keyof Node> = [keyof Node] extends [never]
  ? unknown
  : Required<Node>[Key & (string | number)]

/** In `Record<string, A> & { b: B }`, `keyof` is `string`, which hides `b`. */
type BesideIndex<Node> = string extends keyof Node ? Declared<Node>[keyof Declared<Node>] : never
type Declared<Node> = { [Key in keyof Node as string extends Key ? never : Key]-?: Node[Key] }

/** The keys that the type lists by name, and not through an index signature. */
export type NamedKeys<Node> = Anything extends Node
  ? never
  : Node extends unknown
    ? keyof Declared<Node>
    : never

/** Whether the type, or its items, list the text "undefined" as one of their values. */
export type ListsUndefined<Value> =
  'undefined' extends Listed<Value | Children<Extract<Value, Collection>>> ? true : false
type Listed<Value> = Value extends string ? (string extends Value ? never : `${Value}`) : never

/** The child that one key names. With `IsRange`, the text also means positions in a list. */
export type Child<Node, Name extends string, IsRange = false> = Anything extends Node
  ? Node
  : Node extends Leaf
    ? never
    : Node extends readonly unknown[]
      ? Item<Node, Name, IsRange>
      : Node extends ReadonlyMap<infer Key, infer Value>
        ? [Spelt<Key, Name>] extends [never]
          ? never
          : Value
        : Node extends ReadonlySet<infer Value>
          ? Item<Value[], Name, IsRange>
          : Name extends keyof Node
            ? Required<Node>[Name]
            : [keyof Node] extends [never]
              ? unknown
              : MaySpell<keyof Node, Name> extends true
                ? Fields<Node, Spelt<keyof Node, Name>>
                : never

/**
 * A quick test that spares most members of a large union the work of `Spelt`. A branded key may have
 * any name, also where it stands beside named keys.
 */
type MaySpell<Key, Name> = Name extends `${Key & (string | number)}`
  ? true
  : [Extract<Key, object>] extends [never]
    ? false
    : true

/** The keys that a name in a pattern can mean: `1` by "1", an enum's member by its value, a brand by any. */
export type Spelt<Key, Name> = Anything extends Key
  ? Key
  : Key extends object
    ? Extract<Key, string | number>
    : Key extends string | number
      ? Name extends `${Key}`
        ? Key
        : never
      : never

/** Takes an enum to its value, and a branded type to the type that it brands. */
export type Spelling<Value> = Value extends string
  ? Value extends object
    ? string
    : `${Value}`
  : Value extends number
    ? Value extends object
      ? number
      : `${Value}` extends `${infer Plain extends number}`
        ? Plain
        : number
    : Value

/** The keys of a container, as a `key` test sees them. */
export type Keys<Node> = Anything extends Node
  ? unknown
  : Node extends Leaf
    ? never
    : Node extends ReadonlyMap<infer Key, unknown>
      ? Key
      : Node extends Collection
        ? number
        : [keyof Node] extends [never]
          ? unknown
          : Spelling<keyof Node & string> | `${keyof Node & number}`

type Item<List extends readonly unknown[], Name extends string, IsRange> = IsRange extends true
  ? [Name, List] extends ['-1', readonly [...unknown[], infer Last]]
    ? Last
    : List[number]
  : Name extends `-${string}`
    ? never
    : Name extends `${bigint}`
      ? Name extends keyof List
        ? Required<List>[Name]
        : number extends List['length']
          ? List[number]
          : never
      : never

/** Whether every value of this type has the key. */
export type Has<Node, Name> = Node extends
  Leaf | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? false
  : // Not `Record`, by which the compiler would take any record of strings to have the key.
    Node extends { [Key in Name & string]: unknown }
    ? true
    : false

/** The children of an object but for the named ones. Of a list or a Map, all of them. */
export type ChildrenExcept<Node, Name> = Anything extends Node
  ? Node
  : Node extends Leaf | Collection
    ? Children<Node>
    : Fields<Node, KeysExcept<keyof Node, Name>> | BesideIndex<Node>

type KeysExcept<Key, Name> = Key extends string | number
  ? `${Key}` extends Name
    ? never
    : Key
  : never

/** The members that are not an interface without members, such as mdast's `interface Data {}`. */
export type WithoutEmpty<Nodes> = Nodes extends unknown
  ? [keyof Nodes, Nodes] extends [never, object]
    ? Nodes extends Record<string, never>
      ? Nodes
      : IsSame<Nodes, object> extends true
        ? Nodes
        : never
    : Nodes
  : never

/** How deep `**` is followed. The compiler limits recursion, so there has to be an end. */
type MaxLevels = 12

/** A node and what lies up to `Levels` below it. Data that is deeper without repeating is `unknown`. */
export type Below<Level, Levels, Found = Level, Depth extends 0[] = []> = [Level] extends [never]
  ? Found
  : Anything extends Found
    ? Found
    : `${Depth['length']}` extends Levels
      ? Found
      : Depth['length'] extends MaxLevels
        ? IsSame<Found, Found | Children<Level>> extends true
          ? Found
          : unknown
        : Below<Children<Level>, Levels, Found | Children<Level>, [...Depth, 0]>

/**
 * A node and all that lies below it, if an empty interface is taken to hold nothing. As a flag on
 * `Below`, this would double the compiler's work at each level, in every generic function that selects.
 */
export type DeclaredBelow<
  Found,
  Depth extends 0[] = [],
  Next = Found | WithoutEmpty<Children<Found>>,
> =
  IsSame<Found, Next> extends true
    ? Found
    : Depth['length'] extends MaxLevels
      ? unknown
      : DeclaredBelow<Next, [...Depth, 0]>

/** Whether the type repeats, or is too deep to tell. */
export type IsEndless<Level, Depth extends 0[] = []> = [Level] extends [never]
  ? false
  : Anything extends Level
    ? false
    : Depth['length'] extends MaxLevels
      ? true
      : IsEndless<Children<Level>, [...Depth, 0]>

export type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

export type DeepReadonly<Value> = Anything extends Value
  ? Value
  : Value extends Leaf
    ? Value
    : Value extends readonly (infer Item)[]
      ? Item[] extends Value
        ? readonly DeepReadonly<Item>[]
        : { readonly [Index in keyof Value]: DeepReadonly<Value[Index]> }
      : Value extends ReadonlyMap<infer Key, infer Item>
        ? ReadonlyMap<Key, DeepReadonly<Item>>
        : Value extends ReadonlySet<infer Item>
          ? ReadonlySet<DeepReadonly<Item>>
          : { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }

/** Undoes `DeepReadonly`, and what `const` infers. An object with methods is left as it is. */
export type Writable<Value> = Anything extends Value
  ? Value
  : Value extends Leaf | Map<unknown, unknown> | Set<unknown>
    ? Value
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? Map<Key, Writable<Item>>
      : Value extends ReadonlySet<infer Item>
        ? Set<Writable<Item>>
        : Value extends readonly (infer Item)[]
          ? Item[] extends Value
            ? Writable<Item>[]
            : { -readonly [Index in keyof Value]: Writable<Value[Index]> }
          : [Extract<Value[keyof Value], AnyFunction>] extends [never]
            ? { -readonly [Key in keyof Value]: Writable<Value[Key]> }
            : Value

/** One object type in place of an intersection, so that it reads well when hovered. */
export type Flat<Value> = Value extends unknown ? { [Key in keyof Value]: Value[Key] } : never
