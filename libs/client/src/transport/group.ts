import type { Transport } from './transport.js';

/** The calls about one subject. */
export abstract class Group {
  constructor(protected readonly transport: Transport) {}
}
