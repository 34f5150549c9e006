import Fastify from 'fastify'
import { commonSecrets, redactor } from 'immer-traversal'
import { forPino, forWinston } from 'immer-traversal/logs'
import pino from 'pino'
import { pinoHttp } from 'pino-http'
import { expectAssignable, expectError } from 'tsd'
import winston from 'winston'

const redact = redactor(commonSecrets)
redactor([...commonSecrets, '**.ssn'])
expectError(commonSecrets.push('**.ssn'))

pino(forPino(redact), process.stdout)
pino(forPino(redact, { level: 'info', serializers: { user: (user) => user.id } }))
pino(forPino(redact, { customLevels: { audit: 35 } })).audit('kept')
pinoHttp(forPino(redact, { customProps: (request) => ({ url: request.url }) }))
Fastify({ logger: forPino(redact, { level: 'info' }) })
const options = forPino(redact)
pino(options)
pinoHttp(options)
Fastify({ logger: options })
expectAssignable<winston.Logform.Format>(forWinston(redact))

expectError(forPino('**.password'))
expectError(pino(forPino(redact, { level: 1 })))
