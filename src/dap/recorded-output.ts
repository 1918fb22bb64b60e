import type { Terminal } from "../../engine/host/terminal.ts";
import { type OutputPiece, outputOf } from "../analysis/output.ts";
import type { Session } from "../debugger/session.ts";

/** Shows what a recorded program printed, once, as the session first passes each write. */
export class RecordedOutput {
  readonly #session: Session;
  readonly #terminal: Terminal;
  #batches: Iterator<OutputPiece[], void> | undefined;
  /** Last first. */
  #waiting: OutputPiece[] = [];

  constructor(session: Session, terminal: Terminal) {
    this.#session = session;
    this.#terminal = terminal;
  }

  async catchUp(): Promise<void> {
    const session = this.#session;
    if (session.kind !== "recording" || session.timeline !== 0) return;
    this.#batches ??= outputOf(await session.recorded());
    for (;;) {
      const piece = this.#waiting.at(-1);
      if (piece === undefined) {
        const { done, value } = this.#batches.next();
        if (done) return;
        this.#waiting = value.reverse();
      } else if (piece.time < session.state!.time)
        this.#terminal.write(piece.stream, this.#waiting.pop()!.bytes);
      else return;
    }
  }
}
