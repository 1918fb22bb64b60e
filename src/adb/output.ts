import { printable } from "../../support/text.ts";
import type { AdbConsole } from "./console.ts";

const LONGEST_HELD = 1 << 16;

/** Collects a line and writes it whole. */
export class Output {
  readonly #console: AdbConsole;
  #parts: Uint8Array[] = [];
  #held = 0;
  #closed = false;

  constructor(console: AdbConsole) {
    this.#console = console;
  }

  get closed(): boolean {
    return this.#closed;
  }

  text(text: string): void {
    this.bytes(Buffer.from(printable(text)));
  }

  /** A program's own characters. They go out unchanged, except to a terminal. */
  bytes(bytes: Uint8Array): void {
    this.#parts.push(bytes);
    this.#held += bytes.length;
    if (this.#held > LONGEST_HELD) this.#flush();
  }

  line(text: string = ""): void {
    this.text(`${text}\n`);
    this.#flush();
  }

  /** Writes `items` with `perLine` of them on each line. */
  rows(items: readonly string[], perLine: number): void {
    for (let first = 0; first < items.length; first += perLine) {
      this.line(items.slice(first, first + perLine).join("  "));
    }
  }

  #flush(): void {
    const bytes = Buffer.concat(this.#parts);
    this.#parts = [];
    this.#held = 0;
    const shown = this.#console.isTerminal ? Buffer.from(printable(bytes.toString())) : bytes;
    this.#closed ||= !this.#console.write(shown);
  }
}
