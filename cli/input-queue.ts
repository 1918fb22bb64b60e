import type { Readable } from "node:stream";
import { ReadStream } from "node:tty";

const NEWLINE = 0x0a;
const RETURN = 0x0d;

/** Standard input, read only when more is wanted, and handed out no more than a line at a time. */
export class InputQueue {
  readonly isTerminal: boolean;
  #stream: Readable | undefined;
  #bytes: Buffer = Buffer.alloc(0);
  #ended = false;
  #closed = false;
  #waiting: (() => void)[] = [];

  constructor(isTerminal: boolean) {
    this.isTerminal = isTerminal;
  }

  /** Up to `limit` bytes of the next line: empty at the end of input, undefined if they have not arrived. */
  take(limit: number): Uint8Array | undefined {
    if (!this.#hasSomething()) {
      this.#open().resume();
      return undefined;
    }
    const lineEnd = this.#bytes.indexOf(NEWLINE) + 1 || this.#bytes.length;
    const taken = this.#bytes.subarray(0, Math.min(limit, lineEnd));
    // On a terminal, Ctrl-D ends one read and typing goes on.
    if (limit > 0 && this.#bytes.length === 0 && this.isTerminal) this.#ended = false;
    this.#bytes = this.#bytes.subarray(taken.length);
    return taken;
  }

  ready(): Promise<void> {
    if (this.#hasSomething()) return Promise.resolve();
    this.#open().resume();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async next(limit: number = Infinity): Promise<Uint8Array> {
    for (;;) {
      const bytes = this.take(limit);
      if (bytes) return bytes;
      await this.ready();
    }
  }

  setRawMode(raw: boolean): void {
    const stream = raw ? this.#open() : this.#stream;
    if (stream instanceof ReadStream && !stream.destroyed) stream.setRawMode(raw);
  }

  close(): void {
    this.setRawMode(false);
    this.#closed = true;
    this.#bytes = Buffer.alloc(0);
    this.#stream?.destroy();
    this.#wake();
  }

  /** A pipe's lines count only when whole, so that a run does not depend on how they were written. */
  #hasSomething(): boolean {
    return (
      this.#closed ||
      this.#ended ||
      (this.isTerminal ? this.#bytes.length > 0 : this.#bytes.includes(NEWLINE))
    );
  }

  #open(): Readable {
    if (this.#stream) return this.#stream;
    const stream: Readable = this.isTerminal ? new ReadStream(0) : process.stdin;
    stream.pause();
    stream.on("data", (chunk: Buffer) => {
      const typed = this.isTerminal ? chunk.map((byte) => (byte === RETURN ? NEWLINE : byte)) : chunk;
      this.#bytes = Buffer.concat([this.#bytes, typed]);
      if (!this.#hasSomething()) return;
      stream.pause();
      this.#wake();
    });
    stream.on("end", () => {
      this.#ended = true;
      this.#stream = undefined;
      this.#wake();
    });
    stream.on("error", () => this.close());
    return (this.#stream = stream);
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
