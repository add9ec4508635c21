import type { Page } from './replies.js';

/** A list that is fetched a page at a time, as it is read. Each walk starts afresh. */
export class Listing<Item> implements AsyncIterable<Item> {
  readonly #fetchPage: (cursor?: string) => Promise<Page<Item>>;

  constructor(fetchPage: (cursor?: string) => Promise<Page<Item>>) {
    this.#fetchPage = fetchPage;
  }

  /** The first page, or the one at `cursor`. */
  page(cursor?: string): Promise<Page<Item>> {
    return this.#fetchPage(cursor);
  }

  async *pages(): AsyncGenerator<Page<Item>, void> {
    let cursor: string | undefined;
    do {
      const page = await this.page(cursor);
      cursor = page.next ?? undefined;
      yield page;
    } while (cursor !== undefined);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    for await (const page of this.pages()) yield* page.items;
  }

  async toArray(): Promise<Item[]> {
    const items: Item[] = [];
    for await (const page of this.pages()) items.push(...page.items);
    return items;
  }
}
