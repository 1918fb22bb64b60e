import type { HostReply } from "../../journal/events.ts";
import { type ChunkHandle, type ChunkPlace, type Journal, placeAfter } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import type { Question, Questions } from "../host/host.ts";
import { Divergence } from "../host/replay-host.ts";
import { Rerun } from "../rerun.ts";

/** A question to the host, with its answer. */
export type Exchange = {
  [Q in Question]: {
    readonly at: number;
    readonly question: Q;
    readonly args: Parameters<Questions[Q]>;
    readonly reply: HostReply;
  };
}[Question];

/** Running on over this many instructions costs about as much as starting another engine. */
const WORTH_AN_ENGINE = 8_000_000;

/**
 * What a timeline and its host said to each other, output apart. A journal has only the answers, so the
 * chunks that hold any are run again to hear the questions. That is put off until somebody asks.
 */
export class Dialogue {
  readonly journal: Journal;
  readonly #exchanges: Exchange[] = [];
  #next: ChunkPlace = { segment: 0, chunk: 0 };

  constructor(journal: Journal) {
    this.journal = journal;
  }

  get exchanges(): readonly Exchange[] {
    let fold: Fold | undefined;
    let rerun: Rerun | undefined;
    let passed: ChunkHandle[] = [];
    for (let chunk; (chunk = this.journal.chunkAt(this.#next)); this.#next = placeAfter(chunk.place)) {
      passed.push(chunk);
      const last = chunk.summary.kinds.includes("host")
        ? chunk.entries().findLast(({ event }) => event.kind === "host" && event.question !== "output")
        : undefined;
      if (last === undefined) continue;
      if (rerun === undefined || chunk.summary.start - rerun.engine.machine.time > WORTH_AN_ENGINE) {
        (fold ??= new Fold(this.journal)).enter(chunk);
        rerun = new Rerun(fold.machine.snapshot(), {}, this.#hear);
        passed = [chunk];
      }
      try {
        for (const { entries, summary } of passed) rerun.follow(entries(), summary.end);
      } catch (error) {
        // An engine that has been corrected since may go another way. The next chunk is a fresh start.
        if (!(error instanceof Divergence)) throw error;
        rerun = undefined;
      }
      passed = [];
    }
    return this.#exchanges;
  }

  /** An executable that the timeline ran. */
  program(key: string): Uint8Array | undefined {
    for (const { summary, entries } of this.journal.chunksFrom(this.journal.startTime))
      for (const { event } of summary.kinds.includes("program") ? entries() : [])
        if (event.kind === "program" && event.id === key) return event.bytes;
    const { programs } = this.journal.snapshotBefore(-1).state();
    return Object.hasOwn(programs, key) ? programs[key].bytes() : undefined;
  }

  readonly #hear = (at: number, question: Question, args: unknown[], reply: HostReply): void => {
    if (question !== "output") this.#exchanges.push({ at, question, args, reply } as Exchange);
  };
}
