export interface User {
  id: number
  email: string
  phone?: string
  boss: { name: string } | null
  tags: string[]
}

export type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: string }

export enum Role {
  Admin = 'admin',
}

export interface State {
  users: User[]
  shapes: readonly Shape[]
  byId: Record<string, User>
  byBrand: Record<string & { brand: true }, boolean>
  byRole: Record<Role, bigint>
  scores: Map<string, number>
  flags: Set<symbol>
  mixed: (string | number | null)[]
  created: Date
  extra?: { note: string }
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

export interface Tree {
  label: string
  children: Tree[]
}
