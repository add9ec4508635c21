import fastify from 'fastify';
import { decide } from './casbin.js';

await fastify()
  .post('/v1/check', (request, reply) => void reply.send({ allowed: decide(request.body) }))
  .listen({ host: '127.0.0.1', port: Number(process.argv[2]) });
