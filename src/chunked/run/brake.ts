// Ends a run at its first failure or when it is cancelled, whichever comes first.

/** The longest that tasks keep timers, and so a signal, waiting. */
const TURN_MS = 20;

export class Brake {
  private readonly controller = new AbortController();
  private readonly waiting = new Set<(reason: unknown) => void>();
  private turn = performance.now();
  readonly signal = this.controller.signal;

  stop(reason: unknown): void {
    this.controller.abort(reason);
    for (const reject of this.waiting) reject(this.signal.reason);
  }

  /** Waits for `work`, but not beyond a stop. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      work()
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Lets timers run now and then: promises alone never do. */
  async breathe(): Promise<void> {
    if (performance.now() - this.turn > TURN_MS) {
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      this.turn = performance.now();
    }
    this.signal.throwIfAborted();
  }

  /** Calls `work` on each item, `width` at a time. When it returns or throws, no call is still running. */
  async each<T>(items: readonly T[], width: number, work: (item: T) => Promise<void>): Promise<void> {
    let next = 0;
    const lane = async () => {
      while (next < items.length) {
        await this.breathe();
        if (next < items.length) await work(items[next++]);
      }
    };
    const lanes = Array.from({ length: Math.min(width, items.length) }, () =>
      lane().catch((error) => this.stop(error)),
    );
    await Promise.all(lanes);
    this.signal.throwIfAborted();
  }
}
