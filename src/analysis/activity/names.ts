import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { Job, WaitReason } from "../../../journal/state/tables.ts";
import { RecentCache } from "../../../support/recent-cache.ts";
import { hex } from "../../../support/text.ts";
import { KIND_WORDS, lockName, staticLockName } from "../locks/naming.ts";
import type { Program } from "../../program/program.ts";

const AWAITED: Readonly<Record<string, string>> = {
  ...KIND_WORDS,
  lock: KIND_WORDS["file-lock"],
  ready: KIND_WORDS.poll,
  input: "input",
  time: "time to pass",
  thread: "the end of a thread",
  "library lock": "a lock of libc's own",
};

export const addressText = (address: number): string => `0x${hex(address)}`;

export const purposeOf = (reason: WaitReason): string =>
  reason.for === "word" ? reason.purpose : reason.for;

export interface WaitWords {
  /** Such as "mutex accounts[3].lock" or "data in a pipe". */
  readonly text: string;
  /** The name alone, if the wait is for an object of the program's. */
  readonly name: string | undefined;
}

export function waitWords(reason: WaitReason, nameAt: (address: number) => string): WaitWords {
  const purpose = purposeOf(reason);
  if (reason.for !== "word" || purpose === "thread" || purpose === "library lock")
    return { text: AWAITED[purpose], name: undefined };
  const name = nameAt(reason.object);
  return { text: `${purpose} ${name}`, name };
}

/** A use of an object, by which one on a stack can be named. */
export interface Use {
  readonly thread: number;
  readonly time: number;
  /** The program's own instruction that led to it. */
  readonly site: number;
}

const LOCALS_REMEMBERED = 4096;

/** Names locks and other objects that threads wait for. */
export class ObjectNames {
  readonly #journal: Journal;
  readonly #statics = new WeakMap<Program, Map<number, string | null>>();
  readonly #locals = new RecentCache<string, string>(LOCALS_REMEMBERED);
  /** A trace is heard after it has run, when a local variable may be gone. This fold goes back to it. */
  #fold: Fold | undefined;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** Without a `use`, only a static variable gets more than its address. */
  of(program: Program, job: Job, address: number, use?: Use): string {
    let statics = this.#statics.get(program);
    if (statics === undefined) this.#statics.set(program, (statics = new Map()));
    let name = statics.get(address);
    if (name === undefined && address < job.heapStart)
      statics.set(address, (name = staticLockName(program, address) ?? null));
    if (name) return name;
    if (use === undefined || address < job.heapEnd) return addressText(address);
    return this.#locals.get(`${job.id} ${address} ${use.site}`, () => {
      const state = (this.#fold ??= new Fold(this.#journal)).stateAt(use.time);
      const thread = state.threads[use.thread];
      return thread ? lockName(state, thread, "mutex", address) : addressText(address);
    });
  }
}
