import { addToGroup } from '../data/groups'
import type { ParentContext, VisitLogs, VisitLogType } from './contexts'

export type VisitLog = VisitLogs<ParentContext>[VisitLogType]

const LOG_CLASSES = { array: Array, set: Set, weakset: WeakSet, map: Map, weakmap: WeakMap }

export function createLog(type: VisitLogType): VisitLog {
  return type === 'null' ? null : new (LOG_CLASSES[type] as new () => VisitLog & object)()
}

export function logVisit(log: VisitLog, parent: ParentContext): void {
  if (log === null) return
  if (Array.isArray(log)) log.push(parent)
  else if ('add' in log) log.add(parent.value)
  else addToGroup(log as Map<object, ParentContext[]>, parent.value, parent)
}
