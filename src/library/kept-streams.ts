import type { Terminal } from "../../engine/host/terminal.ts";

const KEPT_BYTES = 16 << 20;

/** The end of what one stream was given. */
class Tail {
  #bytes = Buffer.alloc(0);
  #length = 0;

  get #kept(): Buffer {
    return this.#bytes.subarray(Math.max(0, this.#length - KEPT_BYTES), this.#length);
  }

  get text(): string {
    return this.#kept.toString();
  }

  add(bytes: Uint8Array): void {
    if (this.#length + bytes.length > this.#bytes.length) {
      const kept = this.#kept;
      this.#bytes = Buffer.alloc(2 * kept.length + bytes.length);
      this.#length = kept.copy(this.#bytes);
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }
}

/** Standard streams that touch none of the host's: the input is given beforehand, and the output is kept. */
export class KeptStreams implements Terminal {
  #input: Uint8Array;
  readonly #tails = { 1: new Tail(), 2: new Tail() };

  constructor(input: Uint8Array) {
    this.#input = input;
  }

  textOf(stream: 1 | 2): string {
    return this.#tails[stream].text;
  }

  take(limit: number): Uint8Array {
    const bytes = this.#input.subarray(0, limit);
    this.#input = this.#input.subarray(limit);
    return bytes;
  }

  ready(): Promise<void> {
    return Promise.resolve();
  }

  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    this.#tails[stream].add(bytes);
    return true;
  }

  isTerminal(): boolean {
    return false;
  }
}
