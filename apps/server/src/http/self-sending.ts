import { Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';

type Handler = (this: object, call: unknown) => unknown;

/**
 * Makes a handler that takes only its call send what it returns. When Nest 12.7 does the sending, it leaves the request
 * in a `WeakMap`, which carries every one into the old generation: that was a fifth of a command's cost.
 */
export function sendOwnResult(controller: object, name: string | symbol, descriptor: PropertyDescriptor): void {
  const handler = descriptor.value as Handler;
  if (handler.length !== 1) return;
  descriptor.value = async function (this: object, call: unknown, reply: FastifyReply): Promise<void> {
    reply.send(await handler.call(this, call));
  };
  // The API description goes by it.
  Object.defineProperty(descriptor.value, 'name', { value: handler.name });
  Res()(controller, name, 1);
}
