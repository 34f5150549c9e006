// Measures the jobs whose indexes are given, all in this process, and prints JSON.
import { isDeepStrictEqual } from 'node:util'
import { Bench } from 'tinybench'
import { jobs } from './jobs.js'

const ROUNDS = 7

/** Contenders take turns, and each one's best round counts: a busy machine only ever adds time. */
async function millisecondsOf(runs) {
  const rounds = []
  const awaited = runs.map((run) => run() instanceof Promise)
  while (rounds.length < ROUNDS) {
    const bench = new Bench({
      time: 100,
      iterations: 3,
      warmupTime: 50,
      warmupIterations: 1,
      throws: true,
    })
    runs.forEach((run, index) =>
      bench.add(String(index), () => (globalThis.sink = run()), { async: awaited[index] }),
    )
    const tasks = awaited.includes(true) ? await bench.run() : bench.runSync()
    rounds.push(tasks.map((task) => task.result.latency.p50))
  }
  return runs.map((_, index) => Math.min(...rounds.map((round) => round[index])))
}

async function compare({ input, ours, others, comparable = (result) => result }) {
  const data = input(1)
  const expected = comparable(await ours(data))
  for (const { name, run } of others) {
    if (!isDeepStrictEqual(comparable(await run(data)), expected))
      throw new Error(`${name} disagrees`)
  }
  return millisecondsOf([ours, ...others.map(({ run }) => run)].map((run) => () => run(data)))
}

/** Ten small inputs, since one alone fits the caches. Their results are kept, as the large one's is. */
function scale({ input, ours }) {
  const [large, tenSmall] = [input(10), Array.from({ length: 10 }, () => input(1))]
  return millisecondsOf([() => ours(large), () => tenSmall.map((data) => ours(data))])
}

const [mode, ...indexes] = process.argv.slice(2)
const chosen = indexes.map((index) => jobs[index])
// As in an application, the library has met every shape of data before any is timed.
if (chosen.length > 1) for (const { input, ours } of chosen) await ours(input(1))
const results = []
for (const job of chosen) results.push(await (mode === 'scale' ? scale : compare)(job))
console.log(JSON.stringify(results))
