import type { Terminal } from "../../engine/host/terminal.ts";
import { type OutputPiece, outputOf } from "../analysis/output.ts";
import { unflushedOutput } from "../analysis/output-unflushed.ts";
import type { Session } from "../debugger/session.ts";

/** Shows what a recorded program printed, once, as the session first passes each write. */
export class RecordedOutput {
  readonly #session: Session;
  readonly #terminal: Terminal;
  #batches: Iterator<OutputPiece[], void> | undefined;
  #hasEnded = false;
  /** Last first. */
  #waiting: OutputPiece[] = [];

  constructor(session: Session, terminal: Terminal) {
    this.#session = session;
    this.#terminal = terminal;
  }

  /** What a crash or a deadlock left in the program's buffers, the first time that the end is reached. */
  async unflushed(): Promise<string> {
    const session = this.#session;
    if (!this.#batches || this.#hasEnded || session.timeline !== 0 || session.state!.time < session.endTime)
      return "";
    this.#hasEnded = true;
    return Buffer.concat(unflushedOutput(await session.recorded()).map(({ bytes }) => bytes)).toString();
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
