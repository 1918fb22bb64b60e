// Recursion brings a thread to a quest's addresses millions of times, in frames that are of no interest to it.
import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import { ADDRESS, Row, ROW_WORDS, rowOfTag, TAG } from "../../journal/fold/trace.ts";
import { traceChunk } from "../../journal/fold/trace-chunk.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { FP } from "../../journal/state/registers.ts";
import { framesOf } from "../program/frames.ts";
import { programOfThread } from "../program/program.ts";
import type { Quest, Visit } from "./quest.ts";

/** Whether the quest's thread spends all of a chunk below the frames that matter. It folds at full speed. */
export function staysBelow(chunk: ChunkHandle, fold: Fold, { thread: id, lowestFp }: Quest): boolean {
  if (lowestFp === 0) return false;
  const { machine } = fold;
  const player = fold.enter(chunk);
  let highest = 0;
  const look = (): void => {
    const thread = machine.tables.threads.get(id);
    if (thread) highest = Math.max(highest, machine.cellsOf(thread)[FP] >>> 0);
  };
  look();
  traceChunk(player, [
    {
      wantsAccesses: false,
      afterEntry: look,
      instructions: ({ thread, words, length }) => {
        for (let at = 0; at < length && thread === id; at += ROW_WORDS) {
          const row = rowOfTag(words[at + TAG]);
          if (row === Row.Return || row === Row.Call) highest = Math.max(highest, words[at + ADDRESS] >>> 0);
        }
      },
    },
  ]);
  return highest < lowestFp;
}

/** A quest at the live end, which looks only at the ways out while its thread is deep in a call. */
export class LiveQuest implements Quest {
  readonly thread: number;
  readonly lowestFp = 0;
  readonly #quest: Quest;
  readonly #machine: Machine;
  #away: { readonly back: number; readonly exits: ReadonlySet<number> } | undefined;

  constructor(quest: Quest, machine: Machine) {
    this.thread = quest.thread;
    this.#quest = quest;
    this.#machine = machine;
  }

  get addresses(): ReadonlySet<number> {
    return this.#away?.exits ?? this.#quest.addresses;
  }

  endsAt(visit: Visit): boolean {
    const quest = this.#quest;
    if (visit.fp >= quest.lowestFp) {
      this.#away = undefined;
      return quest.addresses.has(visit.pc) && quest.endsAt(visit);
    }
    if (this.#away === undefined) this.#leave();
    // A `longjmp` may land anywhere.
    else if (visit.pc !== this.#away.back) this.#away = undefined;
    return false;
  }

  #leave(): void {
    const state = this.#machine.snapshot();
    const thread = state.threads[this.thread];
    let back: number | undefined;
    for (const { fp, returnAddress } of framesOf(state, thread)) {
      if (fp >= this.#quest.lowestFp) break;
      back = returnAddress;
    }
    if (back === undefined) return;
    const jump = programOfThread(state, thread).symbols.named("__longjmp", "global");
    this.#away = { back, exits: new Set([back, jump?.value ?? back]) };
  }
}
