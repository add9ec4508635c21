/** What has been opened, to be closed in reverse: at shutdown, or when a start fails halfway. */
export class Closers {
  private readonly stack: (() => unknown)[] = [];

  add(close: () => unknown): void {
    this.stack.push(close);
  }

  async closeAll(): Promise<void> {
    const close = this.stack.pop();
    if (!close) return;
    try {
      await close();
    } finally {
      await this.closeAll();
    }
  }
}
