// The file behind the cost of forty calls in docs/types.md.
import { transform, modify, select } from 'immer-traversal'
export interface User {
  id: string
  name: string
  email?: string
  prefs: { theme: 'l' | 'd'; notify: { mail: boolean; push: boolean } }
}
export interface Item {
  id: string
  text: string
  done: boolean
  assigneeId: string | null
}
export interface Cm {
  id: string
  body: string
  authorId: string
  replies: Cm[]
}
export interface Card {
  id: string
  title: string
  desc: string
  votes: number
  archived: boolean
  due?: string
  assigneeIds: string[]
  ownerId: string | null
  labels: { id: string; color: string }[]
  comments: Cm[]
  checklists: { id: string; title: string; items: Item[] }[]
}
export interface State {
  boards: {
    id: string
    title: string
    memberIds: string[]
    columns: { id: string; title: string; wip: number; cards: Card[] }[]
  }[]
  users: { ids: string[]; entities: Record<string, User> }
  ui: { sel: string | null; filter: { q: string; labels: string[] } }
}
export function f0_0(s: State, id0: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id0}).title.setValue($v)', { params: { id0, v } })
}
export function f0_1(s: State, id0: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id0}).votes', (n) => n + 1, { params: { id0, v } })
}
export function f0_2(s: State, id0: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id0}).assigneeIds.append($v)', {
    params: { id0, v },
  })
}
export function f0_3(s: State, id0: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id0}).checklists.*.items.({id: $v}).done', (d) => !d, {
    params: { id0, v },
  })
}
export function f0_4(s: State, id0: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id0}).labels.({id: $v}).remove()', {
    params: { id0, v },
  })
}
export function f0_5(s: State, id0: string, v: string) {
  transform(
    s,
    {
      'boards.*.columns.*.cards.({id: $id0})': ({ update }) =>
        update((c) => {
          c.desc = v
        }),
    },
    { params: { id0, v } },
  )
}
export function f0_6(s: State, id0: string, v: string) {
  transform(s, '**.(comments,replies).({id: $id0}).body.setValue($v)', { params: { id0, v } })
}
export function f0_7(s: State, id0: string, v: string) {
  transform(s, 'users.entities.$(id0).name.setValue($v)', { params: { id0, v } })
}
export function f0_8(s: State, id0: string, v: string) {
  select(s, 'boards.*.columns.*.cards.({id: $id0}).labels.*.color', { params: { id0, v } })
}
export function f0_9(s: State, id0: string, v: string) {
  transform(s, 'boards.**.(ownerId,assigneeId).(?{value: $id0}).setValue(null)', {
    params: { id0, v },
  })
}
export function f1_0(s: State, id1: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id1}).title.setValue($v)', { params: { id1, v } })
}
export function f1_1(s: State, id1: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id1}).votes', (n) => n + 1, { params: { id1, v } })
}
export function f1_2(s: State, id1: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id1}).assigneeIds.append($v)', {
    params: { id1, v },
  })
}
export function f1_3(s: State, id1: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id1}).checklists.*.items.({id: $v}).done', (d) => !d, {
    params: { id1, v },
  })
}
export function f1_4(s: State, id1: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id1}).labels.({id: $v}).remove()', {
    params: { id1, v },
  })
}
export function f1_5(s: State, id1: string, v: string) {
  transform(
    s,
    {
      'boards.*.columns.*.cards.({id: $id1})': ({ update }) =>
        update((c) => {
          c.desc = v
        }),
    },
    { params: { id1, v } },
  )
}
export function f1_6(s: State, id1: string, v: string) {
  transform(s, '**.(comments,replies).({id: $id1}).body.setValue($v)', { params: { id1, v } })
}
export function f1_7(s: State, id1: string, v: string) {
  transform(s, 'users.entities.$(id1).name.setValue($v)', { params: { id1, v } })
}
export function f1_8(s: State, id1: string, v: string) {
  select(s, 'boards.*.columns.*.cards.({id: $id1}).labels.*.color', { params: { id1, v } })
}
export function f1_9(s: State, id1: string, v: string) {
  transform(s, 'boards.**.(ownerId,assigneeId).(?{value: $id1}).setValue(null)', {
    params: { id1, v },
  })
}
export function f2_0(s: State, id2: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id2}).title.setValue($v)', { params: { id2, v } })
}
export function f2_1(s: State, id2: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id2}).votes', (n) => n + 1, { params: { id2, v } })
}
export function f2_2(s: State, id2: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id2}).assigneeIds.append($v)', {
    params: { id2, v },
  })
}
export function f2_3(s: State, id2: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id2}).checklists.*.items.({id: $v}).done', (d) => !d, {
    params: { id2, v },
  })
}
export function f2_4(s: State, id2: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id2}).labels.({id: $v}).remove()', {
    params: { id2, v },
  })
}
export function f2_5(s: State, id2: string, v: string) {
  transform(
    s,
    {
      'boards.*.columns.*.cards.({id: $id2})': ({ update }) =>
        update((c) => {
          c.desc = v
        }),
    },
    { params: { id2, v } },
  )
}
export function f2_6(s: State, id2: string, v: string) {
  transform(s, '**.(comments,replies).({id: $id2}).body.setValue($v)', { params: { id2, v } })
}
export function f2_7(s: State, id2: string, v: string) {
  transform(s, 'users.entities.$(id2).name.setValue($v)', { params: { id2, v } })
}
export function f2_8(s: State, id2: string, v: string) {
  select(s, 'boards.*.columns.*.cards.({id: $id2}).labels.*.color', { params: { id2, v } })
}
export function f2_9(s: State, id2: string, v: string) {
  transform(s, 'boards.**.(ownerId,assigneeId).(?{value: $id2}).setValue(null)', {
    params: { id2, v },
  })
}
export function f3_0(s: State, id3: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id3}).title.setValue($v)', { params: { id3, v } })
}
export function f3_1(s: State, id3: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id3}).votes', (n) => n + 1, { params: { id3, v } })
}
export function f3_2(s: State, id3: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id3}).assigneeIds.append($v)', {
    params: { id3, v },
  })
}
export function f3_3(s: State, id3: string, v: string) {
  modify(s, 'boards.*.columns.*.cards.({id: $id3}).checklists.*.items.({id: $v}).done', (d) => !d, {
    params: { id3, v },
  })
}
export function f3_4(s: State, id3: string, v: string) {
  transform(s, 'boards.*.columns.*.cards.({id: $id3}).labels.({id: $v}).remove()', {
    params: { id3, v },
  })
}
export function f3_5(s: State, id3: string, v: string) {
  transform(
    s,
    {
      'boards.*.columns.*.cards.({id: $id3})': ({ update }) =>
        update((c) => {
          c.desc = v
        }),
    },
    { params: { id3, v } },
  )
}
export function f3_6(s: State, id3: string, v: string) {
  transform(s, '**.(comments,replies).({id: $id3}).body.setValue($v)', { params: { id3, v } })
}
export function f3_7(s: State, id3: string, v: string) {
  transform(s, 'users.entities.$(id3).name.setValue($v)', { params: { id3, v } })
}
export function f3_8(s: State, id3: string, v: string) {
  select(s, 'boards.*.columns.*.cards.({id: $id3}).labels.*.color', { params: { id3, v } })
}
export function f3_9(s: State, id3: string, v: string) {
  transform(s, 'boards.**.(ownerId,assigneeId).(?{value: $id3}).setValue(null)', {
    params: { id3, v },
  })
}
