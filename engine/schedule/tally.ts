/** How often each thread has come to each address, and has blocked. Each call counts one more. */
export class Tally {
  readonly #counts: Map<number, number>[] = [];
  readonly #waits: number[] = [];

  arrival(thread: number, address: number): number {
    const counts = (this.#counts[thread] ??= new Map());
    const count = (counts.get(address | 0) ?? 0) + 1;
    counts.set(address | 0, count);
    return count;
  }

  wait(thread: number): number {
    return (this.#waits[thread] = (this.#waits[thread] ?? 0) + 1);
  }
}
