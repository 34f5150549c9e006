import { addToGroup } from '../../data/groups'
import { grouped } from '../views'
import type { Child } from './child'
import { isWhollyUrl } from './scan'
import { decoded } from './spelling'

/**
 * In `a=1,b=2,c=3`, each value runs to the end of the text. If tests read all of each, the time
 * would be quadratic. So they read only this many characters of a value that lies inside another.
 */
const TESTED_CHARACTERS = 256

/** A pair whose name is repeated is also an item of a list: `a.1` is the second `a` of `a=1&a=2`. */
interface Repeat {
  readonly list: readonly unknown[]
  readonly index: number
}

/** The children of one text, or the members of one JSON value in it, as patterns see them. */
export class Siblings {
  /** For each child, the value that tests see. */
  readonly values: unknown[] = []
  readonly repeats: (Repeat | undefined)[] = []
  /** The children without quotes that lie inside another such value, as `b` does in `a=1,b=2`. */
  readonly inner = new Set<Child>()

  constructor(
    readonly text: string,
    readonly children: readonly Child[],
  ) {
    const lists = new Map<unknown, unknown[]>()
    let outerEnd = 0
    children.forEach((child, at) => {
      const { form, name, start, end, isQuoted, spelling } = child
      if (form === 'json') return void this.values.push(child.value)
      // The scan has been through a label's value, so what is inside it is no less a child of the text.
      if (form === 'label') {
        const written = text.slice(start, Math.min(end, start + TESTED_CHARACTERS))
        return void this.values.push(decoded(written, spelling))
      }
      const isInner = !isQuoted && form !== 'parameter' && end <= outerEnd
      if (isInner) this.inner.add(child)
      else if (!isQuoted) outerEnd = Math.max(outerEnd, end)
      const written = text.slice(start, isInner ? Math.min(end, start + TESTED_CHARACTERS) : end)
      const value = decoded(written, spelling)
      this.values.push(value)
      // In a whole URL, `a="x"` is found twice: as a parameter, and as a pair in quotes.
      const isSecondReading = children[at - 1]?.from === child.from
      if (isInner || isSecondReading || children.length === 1) return
      const list = addToGroup(lists, name, value)
      this.repeats[at] = { list, index: list.length - 1 }
    })
    this.repeats = this.repeats.map((repeat) => (repeat!.list.length > 1 ? repeat : undefined))
  }

  /** The object that a field test sees in place of the text. */
  asFields(): object {
    const { children, values } = this
    // A label may be mere prose, so it must not turn a pair of the same name into a list.
    const taken = new Set(children.map(({ form, name }) => form !== 'label' && name))
    const pairs = children.flatMap(({ form, name }, at) =>
      name === undefined || (form === 'label' && taken.has(name))
        ? []
        : [[name, values[at]] as const],
    )
    return Object.fromEntries(grouped(pairs))
  }
}

/** Whether the scan of the text has been through the child's value just as it reads when decoded. */
export function isScanned(text: string, child: Child, value: string): boolean {
  const { form, isQuoted, start, end } = child
  return form === 'label' || (!isQuoted && form !== 'json' && value === text.slice(start, end))
}

/** A URL or JSON is worth a scan of its own, so that a path such as `url.next.token` leads into it. */
export function hasOwnStructure({ form }: Child, value: string): boolean {
  return form !== 'label' && (/^\s*[[{]/.test(value) || isWhollyUrl(value))
}
