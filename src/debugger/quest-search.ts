import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import { spansOf } from "../../journal/search/runners.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import { staysBelow } from "./deep-calls.ts";
import { type Quest, type Visit, visitOf } from "./quest.ts";
import type { Direction } from "./session.ts";

export type Outcome =
  | { readonly kind: "found"; readonly time: number; readonly visit: Visit }
  /** At this time the thread has just ended, or has just loaded another program. */
  | { readonly kind: "lost"; readonly time: number };

/** The times from `first` to `last`, both included. */
interface Stretch {
  readonly first: number;
  readonly last: number;
}

function lossesIn(chunk: ChunkHandle, thread: number): number[] {
  if (!chunk.summary.kinds.some((kind) => kind === "exec" || kind === "remove")) return [];
  return chunk.entries().flatMap(({ at, thread: owner, event }) => {
    const hasEnded = event.kind === "remove" && event.table === "threads" && event.id === thread;
    return hasEnded || (event.kind === "exec" && owner === thread) ? [at] : [];
  });
}

/** Follows quests through chunks. A row of short steps reads each chunk once. */
export class QuestSearch {
  readonly #fold: Fold;
  readonly #visits = new WeakMap<ReadonlySet<number>, RecentCache<string, readonly Visit[]>>();

  constructor(fold: Fold) {
    this.#fold = fold;
  }

  /** Among the thread's instructions from `time` up to `limit`, or before `time` and down to `limit`. */
  look(
    chunk: ChunkHandle,
    direction: Direction,
    quest: Quest,
    time: number,
    limit: number,
  ): Outcome | undefined {
    const losses = lossesIn(chunk, quest.thread);
    const forward = direction === "forward";
    const loss = forward
      ? losses.find((at) => at > time && at <= limit)
      : losses.findLast((at) => at <= time && at > limit);
    const stretch = forward
      ? { first: time, last: loss === undefined ? limit : loss - 1 }
      : { first: loss ?? limit, last: time - 1 };
    const isOfUse = chunk.summary.threads.includes(quest.thread) && !staysBelow(chunk, this.#fold, quest);
    const visit = isOfUse ? this.#ask(chunk, forward, quest, stretch) : undefined;
    if (visit !== undefined) return { kind: "found", time: visit.time, visit };
    return loss === undefined ? undefined : { kind: "lost", time: loss };
  }

  #ask(chunk: ChunkHandle, forward: boolean, quest: Quest, { first, last }: Stretch): Visit | undefined {
    const { addresses } = quest;
    const visits = this.#visitsIn(chunk, quest);
    const low = lastAtMost(visits, first - 1, ({ time }) => time) + 1;
    const high = lastAtMost(visits, last, ({ time }) => time);
    for (let n = forward ? low : high; n >= low && n <= high; n += forward ? 1 : -1) {
      const { time } = visits[n];
      if (quest.endsAt(visits[n])) return visits[n];
      if (quest.addresses !== addresses)
        return this.#ask(
          chunk,
          forward,
          quest,
          forward ? { first: time + 1, last } : { first, last: time - 1 },
        );
    }
    return undefined;
  }

  #visitsIn(chunk: ChunkHandle, { thread, addresses }: Quest): readonly Visit[] {
    if (!this.#visits.has(addresses)) this.#visits.set(addresses, new RecentCache(2));
    return this.#visits.get(addresses)!.get(`${chunk.place.segment} ${chunk.place.chunk} ${thread}`, () => {
      const times = timesOfSteps(chunk, ({ pc }) => addresses.has(pc));
      const spans = times.length > 0 ? spansOf(chunk) : [];
      const { machine } = this.#fold;
      const visits: Visit[] = [];
      let span = 0;
      for (const time of times) {
        while (spans[span].end <= time) span++;
        if (spans[span].thread !== thread) continue;
        this.#fold.seek(time);
        visits.push(visitOf(machine, machine.thread(thread)));
      }
      return visits;
    });
  }
}
