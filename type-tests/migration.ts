// The file behind the cost of a migration in docs/types.md.
import { migrate } from 'immer-traversal'

export interface V1 {
  version: 1
  settings: { theme: 'light' | 'dark'; fontSize?: number; legacyMode: boolean }
  users: { _id: number; name: string; city: string; zip?: string; admin: boolean }[]
  posts: Record<
    string,
    { _id: string; title: string; tags?: string[]; comments: { _id: number; text: string }[] }
  >
  session: { token: string; expires: Date } | null
}

export interface V2 {
  version: 2
  ui: { theme: 'light' | 'dark'; fontSize: number; panels: { left: boolean } }
  users: {
    id: number
    name: string
    home: { city: string; zip?: string }
    admin: boolean
    role: 'admin' | 'guest'
  }[]
  posts: Record<
    string,
    { id: string; title: string; tags: string[]; comments: { id: number; text: string }[] }
  >
  session: { token: string; expires: Date } | null
}

declare const v1: V1

export const migrated = migrate(v1, [
  '**._id.setKey("id")',
  'settings.legacyMode.remove()',
  'settings.fontSize.default(14)',
  'settings.merge({panels: {left: true}})',
  'settings.setKey("ui")',
  'users.*.move("city", "home.city")',
  'users.*.move("zip", "home.zip")',
  'users.*.role.default(guest)',
  'posts.*.tags.append(migrated)',
  'root().(?{version: 1}).merge({version: 2})',
])
export const v2: V2 = migrated
