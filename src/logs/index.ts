export { forPino } from './pino'
export { forWinston } from './winston'
