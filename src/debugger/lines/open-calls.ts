import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { SIGNAL_FRAME, type SourceFrame, sourceFrames } from "../../program/backtrace.ts";
import { quickReturnOffset } from "../../program/quick-calls.ts";
import { lineKey, type Statements } from "./statements.ts";

export interface OpenCall {
  readonly fp: number;
  readonly site: number;
  /** The line that it is on; undefined if it has yet to begin one. */
  readonly line: string | undefined;
}

/** The calls with source lines that a thread was in when a line step began, unwound only as far as is asked. */
export class OpenCalls {
  readonly #statements: Statements;
  readonly #frames: Iterator<SourceFrame>;
  /** By fp, innermost first. A routine reached by `callq` shares its caller's. */
  readonly #calls = new Map<number, OpenCall[]>();
  #previous: SourceFrame | undefined;
  #isUnwound = false;
  /** The calls below this fp are over. */
  #floor = 0;

  constructor(statements: Statements, state: MachineState, thread: Thread) {
    this.#statements = statements;
    this.#frames = sourceFrames(state, thread);
  }

  get isEmpty(): boolean {
    this.#unwindWhile(() => this.#calls.size === 0);
    return this.#calls.size === 0;
  }

  /** Innermost first. */
  get all(): OpenCall[] {
    this.#unwindWhile(() => true);
    return [...this.#calls.values()].flat().filter(({ fp }) => fp >= this.#floor);
  }

  /** The call in which a thread is, if that is one of these. */
  at(fp: number, pc: number): OpenCall | undefined {
    if (fp < this.#floor) return undefined;
    if (this.#previous === undefined || this.#previous.fp <= fp)
      this.#unwindWhile(() => (this.#previous?.fp ?? 0) <= fp);
    const calls = this.#calls.get(fp);
    if (calls === undefined) return undefined;
    const { program } = this.#statements;
    const start = program.routineAt(pc)?.start;
    const own = calls.find(({ site }) => program.routineAt(site)?.start === start);
    return own ?? (quickReturnOffset(program, pc) === undefined ? calls.at(-1) : undefined);
  }

  /** A routine has been entered with this fp, so what had that frame or a deeper one is another call. */
  noteEntry(fp: number): void {
    this.#floor = Math.max(this.#floor, fp + 1);
  }

  #unwindWhile(wanted: () => boolean): void {
    while (!this.#isUnwound && wanted()) {
      const next = this.#frames.next();
      if (next.done) this.#isUnwound = true;
      else this.#add(next.value);
    }
  }

  #add(frame: SourceFrame): void {
    const { fp, site } = frame;
    const wasInterrupted = this.#previous?.function === SIGNAL_FRAME;
    this.#previous = frame;
    if (frame.isLibrary || frame.line === undefined) return;
    const { lines } = this.#statements.program;
    const isFresh = lines.afterPrologue(site) !== site || (wasInterrupted && lines.isStatementStart(site));
    const call = { fp, site, line: isFresh ? undefined : lineKey(frame) };
    this.#calls.set(fp, [...(this.#calls.get(fp) ?? []), call]);
  }
}
