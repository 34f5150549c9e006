import { fileURLToPath } from 'node:url'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const source = {
  'immer-traversal/walk': local('src/walkers/index.ts'),
  'immer-traversal/fp': local('src/fp/index.ts'),
  'immer-traversal/logs': local('src/logs/index.ts'),
  'immer-traversal': local('src/index.ts'),
}

const ALL = ['test/**/*.test.js']
/** These read the built package in a process or a compiler of their own, and so choose their own Immer. */
const STANDALONE = [
  'test/types/*.test.js',
  'test/edit/foreign-drafts.test.js',
  'test/api/two-builds.test.js',
  'test/logs/declarations.test.js',
  'test/stress/{memory,compiler-settings}.test.js',
]
const STRESS = ['test/{stress,properties}/*.test.js', 'test/types/honesty.test.js']
const EDITING = ['test/{edit,functions}/*.test.js', 'test/cases.test.js']

/** `immer` is the name or the folder of the Immer that the source gets. Without it, the build is tested. */
function project(
  name: string,
  include: string[],
  exclude: string[],
  immer?: string,
): TestProjectInlineConfiguration {
  const alias = immer === undefined ? {} : { ...source, immer }
  return {
    extends: true,
    test: { name, include, exclude, alias, env: { IMMER: immer ?? 'immer' } },
  }
}

// `npm test` runs the first two. `npm run test:all` runs the others.
const projects = [
  project('quick', ALL, [...STANDALONE, ...STRESS], 'immer'),
  project('types', STANDALONE, STRESS, 'immer'),
  project('stress', STRESS, [], 'immer'),
  // The redactor does not use Immer, so its slow scans would only run twice.
  project('immer 10.2', ALL, [...STANDALONE, 'test/stress/long-text.test.js'], 'immer10'),
  project('immer 10.0', EDITING, STANDALONE, 'immer10.0'),
  project('immer 11.0', EDITING, STANDALONE, 'immer11.0'),
  // The build inlines and tree-shakes fp-ts, so what it gives is tested too.
  project('built', ALL, STANDALONE),
]

const { LATEST_IMMER } = process.env

export default defineConfig({
  test: {
    // No test measures time. This is only for one that hangs, so it must be beyond any slow machine.
    testTimeout: process.env.RUNS ? 0 : 1_800_000,
    hookTimeout: 1_800_000,
    watch: false,
    tags: [{ name: 'slow', description: 'Left out of test:quick.' }],
    // Many tests use doubtful rules on purpose.
    onConsoleLog: (text) => !text.startsWith('immer-traversal: '),
    // The default leaves one core idle, which on a small machine doubles the time.
    maxWorkers: '100%',
    projects: LATEST_IMMER
      ? [project('latest', ALL, [...STANDALONE, 'test/stress/**'], LATEST_IMMER)]
      : projects,
    coverage: {
      include: ['src/**'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95, branches: 95 },
    },
  },
})
