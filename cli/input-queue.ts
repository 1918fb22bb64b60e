import type { Readable } from "node:stream";
import { ReadStream } from "node:tty";
import { Narrower, utf8OrLatin1 } from "../support/encoding.ts";

const NEWLINE = 0x0a;
const RETURN = 0x0d;

/** Standard input, read only when more is wanted, and handed out no more than a line at a time. */
export class InputQueue {
  readonly isTerminal: boolean;
  #stream: Readable | undefined;
  #bytes: Buffer = Buffer.alloc(0);
  readonly #narrower = new Narrower();
  /** Whether the last command ended in CRLF or CR. The program's lines after it are then mended too. */
  #hasReturns = false;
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
    if (this.#hasReturns) this.#mendLineEnd();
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

  /** The next line as text, without its LF, CRLF or CR; undefined at the end of input. */
  async nextCommand(): Promise<string | undefined> {
    while (!this.#hasSomething()) await this.ready();
    this.#hasReturns = this.#mendLineEnd();
    const bytes = await this.next();
    return bytes.length === 0 ? undefined : utf8OrLatin1(bytes).replace(/\n$/, "");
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

  /** Makes the next line end in LF. False if there was no need. */
  #mendLineEnd(): boolean {
    const end = this.#bytes.findIndex((byte) => byte === NEWLINE || byte === RETURN);
    if (this.#bytes[end] !== RETURN) return false;
    if (this.#bytes[end + 1] === NEWLINE) this.#bytes = this.#bytes.copyWithin(1, 0, end).subarray(1);
    else this.#bytes[end] = NEWLINE;
    return true;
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
      const typed = this.isTerminal
        ? chunk.map((byte) => (byte === RETURN ? NEWLINE : byte))
        : this.#narrower.push(chunk, false);
      this.#bytes = Buffer.concat([this.#bytes, typed]);
      if (!this.#hasSomething()) return;
      stream.pause();
      this.#wake();
    });
    stream.on("end", () => {
      this.#bytes = Buffer.concat([this.#bytes, this.#narrower.push(new Uint8Array(), true)]);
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
