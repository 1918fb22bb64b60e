import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Terminal } from "../../engine/host/terminal.ts";
import { withFile } from "../../support/errors.ts";
import { readBytes } from "../../support/files.ts";

/** A terminal whose input, output or both have been replaced by host files, as in `:r <in >out`. */
export class Redirection implements Terminal {
  readonly #terminal: Terminal;
  readonly #output: { readonly path: string; readonly file: number } | undefined;
  #input: Uint8Array | undefined;

  constructor(terminal: Terminal, input: string | undefined, output: string | undefined) {
    this.#terminal = terminal;
    if (input !== undefined) this.#input = readBytes(input);
    if (output !== undefined)
      this.#output = { path: output, file: withFile("write", output, () => openSync(output, "w")) };
  }

  /** What is left of the input file, if there is one. */
  get unread(): Uint8Array | undefined {
    return this.#input;
  }

  take(limit: number): Uint8Array | undefined {
    const input = this.#input;
    if (input === undefined) return this.#terminal.take(limit);
    this.#input = input.subarray(limit);
    return input.subarray(0, limit);
  }

  ready(): Promise<void> {
    return this.#input === undefined ? this.#terminal.ready() : Promise.resolve();
  }

  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    const output = stream === 1 ? this.#output : undefined;
    if (output === undefined) return this.#terminal.write(stream, bytes);
    withFile("write", output.path, () => writeFileSync(output.file, bytes));
    return true;
  }

  isTerminal(stream: 0 | 1 | 2): boolean {
    const isReplaced = [this.#input, this.#output, undefined][stream] !== undefined;
    return !isReplaced && this.#terminal.isTerminal(stream);
  }

  close(): void {
    if (this.#output !== undefined) closeSync(this.#output.file);
  }
}
