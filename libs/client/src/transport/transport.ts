import { Listing } from '../listing.js';
import type { CallOptions, EditOptions, ListOptions, ReadOptions } from '../options.js';
import type { Page } from '../replies.js';
import { Exchange } from './exchange.js';
import type { Path } from './path.js';
import { errorOf, parseObject } from './problems.js';
import { type ApiRequest, type Method, newIdempotencyKey, type Query } from './request.js';
import type { Settings } from './settings.js';

export interface StreamedReply {
  headers: Headers;
  /** Read it to its end, or leave the loop, to free the connection. */
  chunks: AsyncIterable<Uint8Array>;
}

/** Adds what makes a request a command: a key that holds through its retries, `dryRun` and `ifMatch`. */
export function asCommand(request: ApiRequest, options: EditOptions = {}): ApiRequest {
  const { dryRun, ifMatch, idempotencyKey = newIdempotencyKey() } = options;
  return {
    ...request,
    query: { ...request.query, dryRun: dryRun === false ? undefined : dryRun },
    ifMatch,
    idempotencyKey,
  };
}

/** The kinds of call that the groups are written in. */
export class Transport {
  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  read<Reply>(path: Path, options: ReadOptions = {}, query: Query = {}): Promise<Reply> {
    const { atLeast, consistency } = options;
    return this.json({ method: 'GET', path, query: { ...query, atLeast, consistency } }, options);
  }

  list<Item>(path: Path, options: ListOptions = {}, query: Query = {}): Listing<Item> {
    const { limit, search } = options;
    return new Listing((cursor = options.cursor) =>
      this.read<Page<Item>>(path, options, { ...query, limit, search, cursor }),
    );
  }

  command<Reply>(method: Method, path: Path, body: object | undefined, options?: EditOptions): Promise<Reply> {
    return this.json(asCommand({ method, path, body }, options), options);
  }

  /** The reply is checked to be a JSON object. Its fields are taken on trust; tests hold them to the description. */
  json<Reply>(request: ApiRequest, options?: CallOptions): Promise<Reply>;
  async json(request: ApiRequest, options: CallOptions = {}): Promise<object> {
    return new Exchange(this.#settings, request, options).send(async (response) => {
      const text = await response.text();
      const reply = parseObject(text);
      if (!reply) throw errorOf(response, text, request.idempotencyKey);
      return reply;
    });
  }

  async text(request: ApiRequest, options: CallOptions = {}): Promise<string> {
    return new Exchange(this.#settings, request, options).send(async (response) =>
      (await genuine(request, response)).text(),
    );
  }

  /** Retries end when the reply begins. From then on, the timeout bounds each wait for a chunk. */
  async stream(request: ApiRequest, options: CallOptions = {}): Promise<StreamedReply> {
    const exchange = new Exchange(this.#settings, request, options);
    const { headers, body } = await exchange.send((response) => genuine(request, response));
    return { headers, chunks: chunksOf(exchange, body?.getReader()) };
  }
}

/** Tells the service's file from what something else answered, such as a proxy's sign-in page. */
async function genuine({ requiredHeader, idempotencyKey }: ApiRequest, response: Response): Promise<Response> {
  if (requiredHeader === undefined || response.headers.has(requiredHeader)) return response;
  await response.body?.cancel();
  throw errorOf(response, '', idempotencyKey);
}

async function* chunksOf(
  exchange: Exchange,
  reader?: ReadableStreamDefaultReader<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  try {
    while (reader) {
      const { done, value } = await exchange.within(() => reader.read());
      if (done) return;
      yield value;
    }
  } finally {
    exchange.close();
  }
}
