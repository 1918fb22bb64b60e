import { isatty } from "node:tty";
import { clearStatus, showStatus } from "./output.ts";

/** Work that is over sooner shows nothing. */
const INTERVAL_MILLISECONDS = 250;

/** A line that says how far long work has come. It is shown on standard error, and only if that is a terminal. */
export class Progress {
  readonly #isWanted: boolean;
  #due = performance.now() + INTERVAL_MILLISECONDS;

  constructor(isWanted: boolean = true) {
    this.#isWanted = isWanted && isatty(2) && process.env.TERM !== "dumb";
  }

  show(text: string): void {
    if (!this.#isWanted || performance.now() < this.#due) return;
    this.#due = performance.now() + INTERVAL_MILLISECONDS;
    showStatus(text);
  }

  showShare(work: string, done: number, total: number): void {
    this.show(`${work}: ${Math.floor(100 * Math.min(1, Math.max(0, done) / Math.max(1, total)))}%`);
  }

  /** Takes the line away, for an interval at least. */
  hide(): void {
    this.#due = performance.now() + INTERVAL_MILLISECONDS;
    clearStatus();
  }
}
