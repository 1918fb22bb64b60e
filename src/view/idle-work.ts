const QUIET_MILLISECONDS = 1000;

/** Work that can be broken off and taken up again, and that runs only while nobody waits for an answer. */
export class IdleWork {
  readonly #work: (signal: AbortSignal) => Promise<void>;
  #attempt = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #waiting = 0;

  constructor(work: (signal: AbortSignal) => Promise<void>) {
    this.#work = work;
  }

  async givingWayTo<Result>(answer: () => Result | Promise<Result>): Promise<Result> {
    this.#pause();
    this.#waiting++;
    try {
      return await answer();
    } finally {
      if (--this.#waiting === 0) this.#timer = setTimeout(() => this.#resume(), QUIET_MILLISECONDS).unref();
    }
  }

  stop(): void {
    this.#pause();
    this.#waiting = Infinity;
  }

  #pause(): void {
    clearTimeout(this.#timer);
    this.#attempt.abort();
  }

  #resume(): void {
    this.#attempt = new AbortController();
    // What it fails on will be met again, and reported, by whoever asks about it.
    this.#work(this.#attempt.signal).catch(() => undefined);
  }
}
