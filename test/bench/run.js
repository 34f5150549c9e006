// Runs the benchmark on the built package and prints Markdown. An argument picks jobs by name.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { jobs } from './jobs.js'

const SCALE_TARGET = 1.5
const wanted = new RegExp(process.argv[2] ?? '', 'i')
const indexes = jobs.flatMap(({ name }, index) => (wanted.test(name) ? index : []))

function inNewProcess(script, ...args) {
  const file = fileURLToPath(new URL(script, import.meta.url))
  const options = {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit'],
  }
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', file, ...args.map(String)], options),
  )
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)
const rounded = (number) => Number(number.toPrecision(2))
const ratio = (value, target = Infinity) => `${rounded(value)}×${value > target ? ' (missed)' : ''}`

function table(...titles) {
  console.log()
  row(...titles)
  row(...titles.map(() => '---'))
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
const compared = indexes.filter((index) => jobs[index].others.length > 0)
const together = inNewProcess('measure.js', 'compare', ...compared)

table('Job', 'Ours, ms', 'Against', 'Target', 'Own process', 'Shared process')
compared.forEach((index, position) => {
  const { name, others } = jobs[index]
  const [alone] = inNewProcess('measure.js', 'compare', index)
  others.forEach(({ name: other, target }, at) => {
    const ratios = [alone, together[position]].map((times) =>
      ratio(times[0] / times[at + 1], target),
    )
    row(
      ...(at === 0 ? [name, rounded(alone[0])] : ['', '']),
      other,
      target ? `${target}×` : '',
      ...ratios,
    )
  })
})

table('Job', `One large input over ten small ones (target ${SCALE_TARGET}×)`)
for (const index of indexes.filter((index) => jobs[index].scales)) {
  const [[large, tenSmall]] = inNewProcess('measure.js', 'scale', index)
  row(jobs[index].name, ratio(large / tenSmall, SCALE_TARGET))
}

table('Job on the compat data', 'Peak heap growth, first call', 'Second call')
for (const [name, ...sizes] of process.argv[2] ? [] : inNewProcess('memory.js'))
  row(name, ...sizes.map((size) => `${rounded(size)} MB`))
