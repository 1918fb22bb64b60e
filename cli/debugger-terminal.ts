import { constants, homedir } from "node:os";
import { join } from "node:path";
import { isatty } from "node:tty";
import type { Terminal } from "../engine/host/terminal.ts";
import { Adb } from "../src/adb/adb.ts";
import type { AdbConsole } from "../src/adb/console.ts";
import type { AdbOptions } from "../src/adb/context.ts";
import type { Session } from "../src/debugger/session.ts";
import { KILLED } from "../support/exit-status.ts";
import { page, runInShell } from "./host-commands.ts";
import { InputQueue } from "./input-queue.ts";
import { LineEditor } from "./line-editor.ts";
import { writeAll } from "./output.ts";

/** The standard streams, shared between the debugger and the program under it. */
export class DebuggerTerminal {
  readonly #input = new InputQueue(isatty(0));
  readonly #editor = isatty(0) && isatty(1) ? new LineEditor(this.#input) : undefined;

  /** The program's side. Its output always counts as a terminal, so that it comes a line at a time. */
  readonly guest: Terminal = {
    take: (limit) => this.#input.take(limit),
    ready: () => this.#input.ready(),
    write: (stream, bytes) => writeAll(stream, bytes),
    isTerminal: (stream) => stream !== 0 || this.#input.isTerminal,
  };

  readonly #console: AdbConsole = {
    isTerminal: isatty(1),
    readLine: (prompt) => this.#editor?.readLine(prompt) ?? this.#readPlainLine(prompt),
    write: (bytes) => writeAll(1, bytes),
    shell: runInShell,
    page: this.#editor && page,
  };

  /** Runs adb on `session` until it quits, then closes the session. */
  async debug(session: Session, options: AdbOptions = {}): Promise<void> {
    const adb = new Adb(session, this.#console, {
      ...options,
      startupFile: join(homedir(), ".adbrc"),
      showStacks: process.env.TADB_STACK !== undefined,
    });
    if (this.#editor) this.#editor.complete = (line) => adb.complete(line);
    process.on("SIGINT", () => {
      // The terminal has echoed ^C.
      if (this.#editor) writeAll(1, "\n");
      adb.interrupt();
    });
    for (const signal of ["SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => {
        process.exitCode = KILLED + constants.signals[signal];
        adb.quit();
        this.#input.close();
      });
    }
    try {
      await adb.run();
    } finally {
      this.#input.close();
      await session.close();
    }
  }

  async #readPlainLine(prompt: string): Promise<string | undefined> {
    if (!writeAll(1, prompt)) return undefined;
    return this.#input.nextCommand();
  }
}
