// Prints, as JSON, the peak growth of the heap during each job on the compat data, in MB.
import { select, transform } from 'immer-traversal'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { compatData } from './inputs.js'

const data = compatData(1)

/** The heap peaks just before a collection, or else at the end. Garbage counts. */
function peakGrowth(run) {
  globalThis.gc()
  const profiler = new GCProfiler()
  const start = getHeapStatistics().used_heap_size
  profiler.start()
  globalThis.sink = run()
  const end = getHeapStatistics().used_heap_size
  const peaks = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize)
  globalThis.sink = undefined
  return (Math.max(end, ...peaks) - start) / 1e6
}

const jobs = {
  'Select `**.absent`, which matches nothing': () => select(data, '**.absent'),
  'Select `**.version_added`': () => select(data, '**.version_added'),
  'Remove `**.source_file`': () => transform(data, '**.source_file.remove()'),
}

console.log(
  JSON.stringify(
    Object.entries(jobs).map(([name, run]) => [name, peakGrowth(run), peakGrowth(run)]),
  ),
)
