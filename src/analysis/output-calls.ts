import type { ChunkHandle, Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import { spansOf } from "../../journal/search/runners.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import { backtrace } from "../program/backtrace.ts";
import { type Program, programOfThread } from "../program/program.ts";
import type { OutputPiece, OutputSpot } from "./output.ts";
import { BufferStores, type Store } from "./writes/buffer-stores.ts";

/** The machine just before the program's call that printed something. */
export interface PrintingCall {
  readonly state: MachineState;
  readonly thread: Thread;
  /** It was printed before a window. The call is then a later one, at which it still lay in its buffer. */
  readonly isEarlier: boolean;
}

/** The routine of libc through which all that has waited in a stream's buffer is written. */
const FLUSH = "__flush";

interface Source {
  readonly piece: OutputPiece;
  readonly program: Program;
  readonly isInLibrary: boolean;
  /** Who put each byte in the buffer, if the piece was flushed from one. */
  readonly stores: readonly (Store | undefined)[];
}

/** Traces output back through stdio's buffers. Asking in order is quickest. */
export class PrintingCalls {
  readonly #journal: Journal;
  /** Two, so that each mostly goes forward. */
  readonly #atCalls: Fold;
  readonly #atWrites: Fold;
  readonly #buffers: BufferStores;
  readonly #calls = new RecentCache<string, readonly number[]>(16);
  #source: Source | undefined;

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#atCalls = new Fold(journal);
    this.#atWrites = new Fold(journal);
    this.#buffers = new BufferStores(journal);
  }

  of({ piece, offset }: OutputSpot): PrintingCall {
    if (this.#source?.piece !== piece) this.#source = this.#sourceOf(piece);
    const { program, isInLibrary, stores } = this.#source;
    const { time, thread } = stores[offset] ?? { time: piece.time, thread: piece.thread };
    const state = this.#atCalls.stateAt(
      (isInLibrary ? this.#callBefore(time, thread, program) : undefined) ?? time,
    );
    const isEarlier = this.#journal.startTime > 0 && offset < stores.length && stores[offset] === undefined;
    return { state, thread: state.threads[thread], isEarlier };
  }

  #sourceOf(piece: OutputPiece): Source {
    const { time, address, bytes, isUnflushed = false } = piece;
    const state = this.#atWrites.stateAt(time);
    const thread = state.threads[piece.thread];
    const frames = backtrace(state, thread);
    const own = frames.findIndex(({ isLibrary }) => !isLibrary);
    const wasBuffered =
      isUnflushed || (own < 0 ? frames : frames.slice(0, own)).some((frame) => frame.function === FLUSH);
    const stores =
      wasBuffered && address !== undefined ? this.#buffers.last(state, thread, address, bytes.length) : [];
    return {
      piece,
      program: programOfThread(state, thread),
      isInLibrary: isUnflushed || own !== 0,
      stores,
    };
  }

  /** The last call that a thread made from the program's own code. */
  #callBefore(time: number, thread: number, program: Program): number | undefined {
    for (const chunk of this.#journal.chunksBackFrom(time)) {
      if (!chunk.summary.threads.includes(thread)) continue;
      const calls = this.#calls.get(`${chunk.summary.start} ${chunk.summary.end} ${thread}`, () =>
        callsIn(chunk, thread, program),
      );
      const call: number | undefined = calls[lastAtMost(calls, time, (one) => one)];
      if (call !== undefined) return call;
    }
    return undefined;
  }
}

function callsIn(chunk: ChunkHandle, thread: number, program: Program): number[] {
  const spans = spansOf(chunk);
  return timesOfSteps(chunk, ({ role, pc }) => role === "call" && !program.isLibrary(pc >>> 0)).filter(
    (time) => spans[lastAtMost(spans, time, ({ start }) => start)].thread === thread,
  );
}
