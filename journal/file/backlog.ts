/** The engine is held up for a frame that has waited this long, since a kill would lose it. */
const LONGEST_WAIT_MILLISECONDS = 200;

/** Writes that are on their way to the file. Each waits for those before it, and none follows a failure. */
export class Backlog {
  readonly #writes: { readonly written: Promise<void>; readonly bytes: number; readonly since: number }[] =
    [];
  #bytes = 0;
  #tail: Promise<void> = Promise.resolve();

  get isEmpty(): boolean {
    return this.#writes.length === 0;
  }

  /** Settles when all that has been added is done. */
  get done(): Promise<void> {
    return this.#tail;
  }

  add(bytes: number, write: () => Promise<void>): Promise<void> {
    const written = this.#tail.then(write).then(() => {
      this.#bytes -= this.#writes.shift()!.bytes;
    });
    // A failure is reported to whoever waits next.
    written.catch(() => (this.#bytes = Infinity));
    this.#writes.push({ written, bytes, since: performance.now() });
    this.#bytes += bytes;
    return (this.#tail = written);
  }

  /** Settles when at most `most` bytes wait, and none is overdue. */
  async drain(most: number): Promise<void> {
    const overdue = performance.now() - LONGEST_WAIT_MILLISECONDS;
    while (this.#bytes > most || this.#writes[0]?.since < overdue) await this.#writes[0].written;
  }
}
