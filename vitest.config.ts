import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const local = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

const source = {
  'immer-traversal/walk': local('src/walkers/index.ts'),
  'immer-traversal/fp': local('src/fp/index.ts'),
  'immer-traversal/logs': local('src/logs/index.ts'),
  'immer-traversal': local('src/index.ts'),
}

// These start their own processes or compilers, and so choose their own Immer.
const standalone = ['test/types/**', 'test/edit/foreign-drafts.test.js']

export default defineConfig({
  test: {
    testTimeout: process.env.RUNS ? 0 : 60_000,
    // Many tests use doubtful rules on purpose.
    onConsoleLog: (text) => !text.startsWith('immer-traversal: '),
    // The default leaves one core idle, which on a small machine doubles the time.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'immer 11', include: ['test/**/*.test.js'], alias: source } },
      {
        extends: true,
        test: {
          name: 'immer 10',
          include: ['test/**/*.test.js'],
          exclude: standalone,
          alias: { ...source, immer: 'immer10' },
        },
      },
      // The build inlines and tree-shakes fp-ts, so what it gives is tested too.
      {
        extends: true,
        test: { name: 'built', include: ['test/**/*.test.js'], exclude: standalone },
      },
    ],
    coverage: {
      include: ['src/**'],
      reporter: ['text'],
      skipFull: true,
      thresholds: { lines: 95, branches: 95 },
    },
  },
})
