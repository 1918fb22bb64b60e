import { setImmediate } from "node:timers/promises";

const SLICE_MILLISECONDS = 20;

/** Lets long work give way to the event loop now and then, so that Ctrl-C gets through. */
export class Pace {
  #due = performance.now() + SLICE_MILLISECONDS;

  get isDue(): boolean {
    return performance.now() >= this.#due;
  }

  async breathe(): Promise<void> {
    if (!this.isDue) return;
    await setImmediate();
    this.#due = performance.now() + SLICE_MILLISECONDS;
  }
}
