import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Completion } from "../src/adb/completion.ts";
import { printable } from "../support/text.ts";
import type { InputQueue } from "./input-queue.ts";

const HISTORY_SIZE = 1000;

/**
 * Line editing and history. readline is fed keys only until it has a line, so what was typed ahead stays in
 * the queue for whoever reads next, and the terminal is raw only at the prompt.
 */
export class LineEditor {
  /** Asked at each Tab. */
  complete: (line: string) => Completion = () => ({ word: "", candidates: [] });
  readonly #input: InputQueue;
  #history: string[] = [];

  constructor(input: InputQueue) {
    this.#input = input;
  }

  async readLine(prompt: string): Promise<string | undefined> {
    const keys = Object.assign(new PassThrough(), {
      setRawMode: (raw: boolean) => this.#input.setRawMode(raw),
    });
    const editor = this.#openEditor(keys, prompt);
    let line: string | undefined;
    let closed = false;
    editor.on("line", (text) => (line = text));
    editor.on("close", () => (closed = true));
    editor.prompt();
    while (line === undefined && !closed) {
      // Byte by byte: given several keys at once, readline appends them wherever the cursor is.
      const typed = await this.#input.next(1);
      if (typed.length === 0) break;
      keys.write(typed);
      if (keys.readableLength > 0) await nextTurn();
    }
    editor.close();
    if (line === undefined) process.stdout.write("\n");
    return line;
  }

  #openEditor(keys: PassThrough, prompt: string): Interface {
    const editor = createInterface({
      input: keys,
      output: process.stdout,
      terminal: true,
      prompt,
      history: this.#history,
      historySize: HISTORY_SIZE,
      completer: (line: string) => {
        const { word, candidates } = this.complete(line);
        return [candidates.map(printable), word];
      },
    });
    editor.on("history", (history) => (this.#history = history));
    editor.on("SIGCONT", () => editor.prompt(true));
    editor.on("SIGINT", () => {
      editor.write(null, { ctrl: true, name: "e" });
      editor.write(null, { ctrl: true, name: "u" });
    });
    return editor;
  }
}
