import type { Terminal } from "../../../engine/host/terminal.ts";

/** Thrown when a program turns out to read standard input. The search starts again once that has been read. */
export class InputWanted extends Error {
  /** An error from a worker keeps its message, but not its class. */
  static readonly MESSAGE = "the program reads standard input";

  constructor() {
    super(InputWanted.MESSAGE);
  }
}

const KEPT_BYTES = 1 << 16;
const FNV_PRIME = 0x01000193;

/** The guest's standard streams in a search: the same input each time, and output that is only kept. */
export class Capture implements Terminal {
  /** A hash of all standard output. */
  digest = 0x811c9dc5 | 0;
  readonly #input: Uint8Array | undefined;
  readonly #onTerminal: boolean;
  #taken = 0;
  /** The last writes to both streams. */
  #writes: Uint8Array[] = [];
  #bytes = 0;

  constructor(input: Uint8Array | undefined, onTerminal: boolean) {
    this.#input = input;
    this.#onTerminal = onTerminal;
  }

  /** The end of what both streams were given. */
  get text(): string {
    return Buffer.concat(this.#writes).subarray(-KEPT_BYTES).toString();
  }

  fork(): Capture {
    const copy = new Capture(this.#input, this.#onTerminal);
    copy.digest = this.digest;
    copy.#taken = this.#taken;
    copy.#writes = this.#writes.slice();
    copy.#bytes = this.#bytes;
    return copy;
  }

  take(limit: number): Uint8Array {
    if (this.#input === undefined) throw new InputWanted();
    const bytes = this.#input.subarray(this.#taken, this.#taken + limit);
    this.#taken += bytes.length;
    return bytes;
  }

  ready(): Promise<void> {
    return Promise.resolve();
  }

  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    if (stream === 1) for (const byte of bytes) this.digest = Math.imul(this.digest ^ byte, FNV_PRIME);
    this.#writes.push(bytes);
    if ((this.#bytes += bytes.length) > 2 * KEPT_BYTES) {
      this.#writes = [Buffer.concat(this.#writes).subarray(-KEPT_BYTES)];
      this.#bytes = KEPT_BYTES;
    }
    return true;
  }

  isTerminal(stream: 0 | 1 | 2): boolean {
    return stream !== 0 && this.#onTerminal;
  }
}
