// The debug console: expressions, and commands that may move the session.
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import { optional, required } from "./arguments.ts";
import type { Client } from "./client.ts";
import type { Debuggee } from "./debuggee.ts";

/** A command that takes longer is shown as running, so that it can be paused, and its output as it comes. */
const PATIENCE_MILLISECONDS = 200;

export interface Evaluation {
  readonly result: string;
  readonly variablesReference: number;
}

const standingOf = (session: Session): unknown[] => [session.state, session.currentThread?.id];

export class DebugConsole {
  readonly #client: Client;
  /** The output of the command under way, while that is still to be its result. */
  #gathered: string | undefined;
  #lastFrameId: number | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  say(text: string): void {
    if (this.#gathered === undefined) this.#client.say(text);
    else this.#gathered += text;
  }

  /** A line that has a value as an expression is one. */
  evaluate(debuggee: Debuggee, args: object): Evaluation | Promise<Evaluation> {
    const { session, console, stacks, variables } = debuggee;
    const line = required(args, "expression", "a string");
    // A line that is typed ahead names a frame of an earlier stop.
    const named = optional(args, "frameId", "an integer");
    const frameId = stacks.has(named) ? named : undefined;
    const scope = stacks.scopeOf(frameId);
    const claim = console.claims(line);
    try {
      if (claim !== "surely") {
        const { value: result, ...rest } = variables.evaluate(args, scope, true);
        if (session.state !== scope.state) this.changed(debuggee);
        return { result, ...rest };
      }
    } catch (error) {
      if (claim === "no" || !(error instanceof UserError)) throw error;
    }
    // A frame that a command has selected stays so until the editor selects another.
    if (frameId && frameId !== this.#lastFrameId) {
      session.focus(scope.thread.job, scope.thread.number);
      session.frame = scope.frame;
    }
    this.#lastFrameId = frameId;
    return new Promise((answer, fail) =>
      debuggee.occupy(() => this.#run(debuggee, line, answer).catch(fail)),
    );
  }

  /** After a write, which may show in other variables, in memory and in the stack. */
  changed(debuggee: Debuggee): void {
    if (this.#client.traits.supportsInvalidatedEvent)
      setImmediate(() => debuggee.isOver || this.#client.event("invalidated", { areas: ["variables"] }));
  }

  async #run(debuggee: Debuggee, line: string, answer: (evaluation: Evaluation) => void): Promise<void> {
    const { session, console } = debuggee;
    const before = standingOf(session);
    this.#gathered = "";
    const timer = setTimeout(() => {
      this.#client.say(this.#gathered!);
      this.#gathered = undefined;
      debuggee.withdrawStop();
    }, PATIENCE_MILLISECONDS);
    const goesOn = await console.run(line).finally(() => clearTimeout(timer));
    const gathered = this.#gathered as string | undefined;
    this.#gathered = undefined;
    answer({ result: gathered?.replace(/\n$/, "") ?? "", variablesReference: 0 });
    await new Promise(setImmediate);
    if (!goesOn) return debuggee.finish();
    const hasMoved = standingOf(session).some((part, n) => part !== before[n]);
    if (hasMoved && gathered !== undefined) debuggee.withdrawStop();
    if (hasMoved || gathered === undefined) await debuggee.refresh();
  }
}
