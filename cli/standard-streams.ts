import { isatty } from "node:tty";
import type { Terminal } from "../engine/host/terminal.ts";
import type { GuestOutput } from "./guest-output.ts";
import { writeAll } from "./output.ts";

/** tadb's own standard streams, handed to a guest. Input is not touched until the guest asks for it. */
export class StandardStreams implements Terminal {
  /** If set, it takes the output, and a slow reader does not hold tadb up. */
  output: GuestOutput | undefined;
  #buffered: Uint8Array = new Uint8Array();
  #ended = false;
  #arrival: Promise<void> | undefined;
  #input: AsyncIterator<Uint8Array> | undefined;

  take(limit: number): Uint8Array | undefined {
    if (this.#buffered.length === 0 && !this.#ended) {
      void this.ready();
      return undefined;
    }
    const bytes = this.#buffered.subarray(0, limit);
    this.#buffered = this.#buffered.subarray(limit);
    return bytes;
  }

  ready(): Promise<void> {
    if (this.#buffered.length > 0 || this.#ended) return Promise.resolve();
    return (this.#arrival ??= this.#fetch());
  }

  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    return this.output?.write(stream, bytes) ?? writeAll(stream, bytes);
  }

  isTerminal(stream: 0 | 1 | 2): boolean {
    return isatty(stream);
  }

  close(): void {
    if (this.#input !== undefined) process.stdin.destroy();
  }

  async #fetch(): Promise<void> {
    this.#input ??= process.stdin[Symbol.asyncIterator]();
    const next = await this.#input.next().catch(() => undefined);
    if (next === undefined || next.done) this.#ended = true;
    else this.#buffered = next.value;
    this.#arrival = undefined;
  }
}
