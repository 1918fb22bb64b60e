import { closeSync, openSync, writeFileSync } from "node:fs";
import { withFile } from "../../support/errors.ts";
import { printable } from "../../support/text.ts";
import type { AdbConsole } from "./console.ts";

const LONGEST_HELD = 1 << 16;

/** Collects a line and writes it whole. */
export class Output {
  readonly #console: AdbConsole;
  #parts: Uint8Array[] = [];
  #held = 0;
  #closed = false;
  #file: { readonly path: string; readonly descriptor: number } | undefined;

  constructor(console: AdbConsole) {
    this.#console = console;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** Sends what follows to a new or emptied file, or back to the console. */
  redirect(path: string | undefined): void {
    const old = this.#file;
    this.#file =
      path === undefined
        ? undefined
        : { path, descriptor: withFile("open", path, () => openSync(path, "w")) };
    if (old) closeSync(old.descriptor);
  }

  /** A line that the user must see, wherever the rest goes. */
  consoleLine(text: string): void {
    this.#closed ||= !this.#console.write(Buffer.from(`${printable(text)}\n`));
  }

  /** Text that may not fit on the screen. */
  page(lines: readonly string[]): void {
    if (!this.#file && this.#console.page?.(`${lines.join("\n")}\n`)) return;
    for (const line of lines) this.line(line);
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
    const file = this.#file;
    if (file) return withFile("write", file.path, () => writeFileSync(file.descriptor, bytes));
    const shown = this.#console.isTerminal ? Buffer.from(printable(bytes.toString())) : bytes;
    this.#closed ||= !this.#console.write(shown);
  }
}
