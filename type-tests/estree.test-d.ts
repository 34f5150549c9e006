// Several rules with `**` on a large recursive type.
import type { Program } from 'estree'
import { migrate } from 'immer-traversal'
import { expectType } from 'tsd'

declare const program: Program

expectType<'Program'>(
  migrate(program, [
    '**.loc.remove()',
    '**.range.remove()',
    '**.leadingComments.remove()',
    '**.raw.setKey(text)',
    '**.optional.setValue(false)',
  ]).type,
)
