import { existsSync } from "node:fs";
import { messageOf, UserError } from "../../support/errors.ts";
import { packageVersion } from "../../support/files.ts";
import type { Breakpoint, Session } from "../debugger/session.ts";
import { readScript, runScript } from "./command-files.ts";
import { complete, type Completion } from "./completion.ts";
import type { AdbConsole } from "./console.ts";
import { Abandoned, type AdbOptions, Context } from "./context.ts";
import { runLine } from "./interpreter.ts";
import { reportStanding } from "./stops.ts";
import { VERBS } from "./verbs/index.ts";
import { showDescriptors } from "./verbs/kernel.ts";
import { reportProblems } from "./verbs/maps.ts";

export const PROMPT = "(adb) ";

/** The adb command language, over a session. */
export class Adb {
  readonly #console: AdbConsole;
  readonly #context: Context;
  #isAborted = false;

  constructor(session: Session, console: AdbConsole, options: AdbOptions = {}) {
    this.#console = console;
    this.#context = new Context(session, console, VERBS, options);
  }

  /** Greets, then obeys commands until `$q` or the end of input. The caller closes the session. */
  async run(): Promise<void> {
    const context = this.#context;
    const { session, out } = context;
    session.breakpointHandler = (breakpoint) => this.#handle(breakpoint);
    const notices = session.notices.subscribe((notice) =>
      out.line(
        notice.kind === "gap"
          ? `damage has left a gap: this looks only at 0t${notice.start} to 0t${notice.end}`
          : `job ${notice.job}: new process, pid ${notice.pid}`,
      ),
    );
    if (context.options.kernel) showDescriptors(context);
    out.line(`tadb ${packageVersion()}, the time-travel Convex Debugger`);
    out.line("Use ')help' for help.");
    reportProblems(context);
    if (session.kind === "recording") await this.#attempt(() => reportStanding(context));
    const { startupFile } = context.options;
    if (startupFile !== undefined && existsSync(startupFile))
      await this.#attempt(() => runScript(context, startupFile, readScript(context, startupFile)));
    while (!context.finished) {
      const line = await this.#console.readLine(PROMPT);
      if (line === undefined) break;
      context.interrupted = false;
      await this.#attempt(() => runLine(context, line));
    }
    notices.unsubscribe();
    out.redirect(undefined);
    if (!this.#isAborted) await this.#attempt(() => context.move(() => session.finishReleased()));
  }

  /** What Tab offers at the end of `line`. */
  complete(line: string): Completion {
    return complete(this.#context, line);
  }

  /** Ctrl-C: stops the motion or display under way, and drops the rest of its line. */
  interrupt(): void {
    this.#context.interrupt();
  }

  /** Makes `run` return as soon as it is not waiting for a line. Not even released jobs go on. */
  quit(): void {
    this.#isAborted = true;
    this.#context.quit();
  }

  async #handle({ address, command }: Breakpoint): Promise<boolean> {
    const context = this.#context;
    context.dot = BigInt(address);
    const time = context.session.state?.time ?? 0;
    const place = (): string => context.names.address(address);
    // The commands that led here, nested in one another, must all be dropped.
    if (!(await this.#attempt(() => context.breakpointLoops.noteHit(time, place))))
      context.interrupted = true;
    const completed = await this.#attempt(() => runLine(context, command));
    return !completed || context.finished || context.dot === 0n;
  }

  /** Reports any failure in one line. Even a fault of ours must not cost the user the run so far. */
  async #attempt(action: () => void | Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (error) {
      if (error instanceof Abandoned) return false;
      const message = messageOf(error);
      if (error instanceof UserError) this.#context.out.consoleLine(message);
      else
        this.#context.out.consoleLine(
          `internal error: ${this.#context.options.showStacks && error instanceof Error ? error.stack : message}`,
        );
      return false;
    }
  }
}
