const MAX_BUSY_MS = 50;

/** Synchronous work shuts out signals and progress. This lets them in, often enough that nobody notices a delay. */
export class EventLoopYielder {
  private lastYield = Date.now();

  constructor(private readonly signal?: AbortSignal) {}

  get isDue(): boolean {
    return Date.now() - this.lastYield >= MAX_BUSY_MS;
  }

  /** Throws if the work was aborted in the meantime. */
  async yieldToEventLoop(): Promise<void> {
    // Twice, so that the event loop has polled for signals in between.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    this.signal?.throwIfAborted();
    this.lastYield = Date.now();
  }
}
