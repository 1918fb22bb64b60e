import { isatty } from "node:tty";
import type { Terminal } from "../engine/host/terminal.ts";
import type { GuestOutput } from "./guest-output.ts";
import { writeAll } from "./output.ts";

/** tadb's own standard streams, handed to a guest. Input is not touched until the guest asks for it. */
export class StandardStreams implements Terminal {
  /** If set, it takes the output, and a slow reader does not hold tadb up. */
  output: GuestOutput | undefined;
  /** These hear of each write, and of each wait for a terminal's input, just before it. */
  onWrite: ((stream: 1 | 2, bytes: Uint8Array) => void) | undefined;
  onTyping: (() => void) | undefined;
  #buffered: Uint8Array = new Uint8Array();
  #ended = false;
  #arrival: Promise<void> | undefined;
  #input: AsyncIterator<Uint8Array> | undefined;

  /** Whether output is held up, or the guest waits for somebody to type. */
  get isBusy(): boolean {
    return (this.output?.isBehind ?? false) || (this.#arrival !== undefined && isatty(0));
  }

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
    this.onWrite?.(stream, bytes);
    return this.output?.write(stream, bytes) ?? writeAll(stream, bytes);
  }

  isTerminal(stream: 0 | 1 | 2): boolean {
    return isatty(stream);
  }

  close(): void {
    if (this.#input !== undefined) process.stdin.destroy();
  }

  async #fetch(): Promise<void> {
    if (isatty(0)) this.onTyping?.();
    this.#input ??= process.stdin[Symbol.asyncIterator]();
    const next = await this.#input.next().catch(() => undefined);
    if (next === undefined || next.done) this.#ended = true;
    else this.#buffered = next.value;
    this.#arrival = undefined;
  }
}
