import { constants, fstatSync, openSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { hostErrorCode, withFile } from "../support/errors.ts";

/** A descriptor for one of tadb's output streams that refuses bytes rather than wait for a slow reader. */
function withoutBlocking(stream: 1 | 2): number {
  const stats = fstatSync(stream);
  const isPipe = stats.isFIFO() || stats.isSocket();
  if (process.platform === "linux" && (stats.isFIFO() || isatty(stream))) {
    try {
      // Opened afresh, its mode is not shared with other programs.
      return openSync(`/dev/fd/${stream}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // The reader has gone, or it belongs to another user.
    }
  }
  // Node stops a pipe from blocking when it makes the stream for it.
  return isPipe ? (stream === 1 ? process.stdout : process.stderr).fd : stream;
}

/** A guest's output. What the reader is not ready for waits here, so that tadb can see to the recording. */
export class GuestOutput {
  readonly #descriptors = new Map<number, number>();
  readonly #waiting: { readonly stream: 1 | 2; bytes: Uint8Array }[] = [];
  readonly #onStall: () => void;

  constructor(onStall: () => void) {
    this.#onStall = onStall;
  }

  get isBehind(): boolean {
    return this.#waiting.length > 0;
  }

  /** False if the reader has gone. */
  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    const done = this.#waiting.length === 0 ? this.#attempt(stream, bytes) : 0;
    if (done === undefined) return false;
    if (done < bytes.length) {
      this.#waiting.push({ stream, bytes: Uint8Array.from(bytes.subarray(done)) });
      this.#onStall();
    }
    return true;
  }

  /** Writes what it can of what waits. True once nothing does. */
  catchUp(): boolean {
    for (; this.#waiting.length > 0; this.#waiting.shift()) {
      const [next] = this.#waiting;
      next.bytes = next.bytes.subarray(this.#attempt(next.stream, next.bytes) ?? Infinity);
      if (next.bytes.length > 0) return false;
    }
    return true;
  }

  /** How many bytes were taken; undefined if the reader has gone. */
  #attempt(stream: 1 | 2, bytes: Uint8Array): number | undefined {
    return withFile("write", stream === 1 ? "standard output" : "output", () => {
      if (!this.#descriptors.has(stream)) this.#descriptors.set(stream, withoutBlocking(stream));
      let done = 0;
      try {
        while (done < bytes.length) done += writeSync(this.#descriptors.get(stream)!, bytes, done);
      } catch (error) {
        if (hostErrorCode(error) === "EPIPE") return undefined;
        if (hostErrorCode(error) !== "EAGAIN") throw error;
      }
      return done;
    });
  }
}
