// tsd runs the type tests with `strict`. These run them under other people's settings.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { faultsIn, inProject, withResultsExported } from '../types/project'

const typeTests = (isWanted, change = String) =>
  Object.fromEntries(
    readdirSync('type-tests')
      .filter(isWanted)
      .map((name) => [name, change(readFileSync(`type-tests/${name}`, 'utf8'))]),
  )

const allFaults = (program, files) => files.flatMap((file) => faultsIn(program, file))

/** Parts of the lines that hold only with `strictNullChecks`. */
const NEED_NULL_CHECKS = [
  'expectError(setValue(undefined))',
  '{ p: { c: 1 } | undefined }',
  "'**.({isNull: true}).remove()'",
  'entries.reset() && entries.destroy()',
  "'users.*.name.set(sibling(email))'",
  "'name.apply($f, UTC)'",
  'l.sortBy(length, $way)',
  // The table's `null` is widened to `any`.
  '(rowsThatDiffer)',
]

test('the type tests hold without strict, and in checked JavaScript', () => {
  const files = typeTests((name) => /\.[jt]s$/.test(name))
  const faults = inProject(files, { strict: false, allowJs: true, checkJs: true }, allFaults)
  expect(
    faults.filter(({ line }) => !NEED_NULL_CHECKS.some((part) => line.includes(part))),
  ).toEqual([])
})

const DECLARATION = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  declaration: true,
}

test('every result can be exported with `declaration`', () => {
  const files = typeTests((name) => name.endsWith('.ts'), withResultsExported)
  expect(inProject(files, DECLARATION, allFaults)).toEqual([])
})

test('the results of the fp entry can be exported by a project that imports no other', () => {
  const code = `
    import * as fp from 'immer-traversal/fp'
    export const { select, selectMatches } = fp
    export const migrating = fp.migrate(['a.setKey(b)'])
    export const modifying = fp.modify('a', (n: number) => [n])
    export const trying = fp.tryTransform('a.remove()')
    export const keeping = fp.transform('a.remove()')
    export const steps = <Data>() => [fp.pick<Data>('a'), fp.selectMatches<Data, 'a'>('a')] as const`
  expect(inProject({ 'steps.ts': code }, DECLARATION, allFaults)).toEqual([])
})

test('exported generic functions keep their types for the project that imports them', () => {
  const declarations = inProject(
    typeTests((name) => name === 'exported.ts'),
    DECLARATION,
    (program) => {
      let emitted
      program.emit(undefined, (_name, text) => (emitted = text), undefined, true)
      return emitted
    },
  )
  expect(declarations.length).toBeLessThan(10_000)
  const files = {
    ...typeTests((name) => name === 'exported.test-d.ts'),
    'exported.d.ts': declarations,
  }
  expect(inProject(files, { strict: true }, allFaults)).toEqual([])
})
