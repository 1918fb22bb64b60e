import type { Entry, MachineEvent } from "../events.ts";
import { type ChunkPlace, type Journal, placeAfter } from "../file/journal.ts";

/** Reads on through the entries that a journal had after some time. What it gains later is left out. */
export class EntryCursor {
  readonly endTime: number;
  readonly #journal: Journal;
  readonly #after: number;
  readonly #last: ChunkPlace | undefined;
  #place: ChunkPlace | undefined;
  #entries: readonly Entry[] = [];
  #index = 0;

  /** With a `source`, it is a copy of that. */
  constructor(journal: Journal, after: number, source?: EntryCursor) {
    this.#journal = journal;
    this.#after = after;
    if (source === undefined) {
      this.endTime = journal.endTime;
      this.#last = journal.chunksBackFrom(journal.endTime).next().value?.place;
      this.#place = journal.chunksFrom(after + 1).next().value?.place;
    } else {
      this.endTime = source.endTime;
      [this.#last, this.#place] = [source.#last, source.#place];
      [this.#entries, this.#index] = [source.#entries, source.#index];
    }
  }

  copy(): EntryCursor {
    return new EntryCursor(this.#journal, this.#after, this);
  }

  /** Moves to the next entry that is of one of `kinds` and is wanted, and stays there. */
  find(kinds: readonly MachineEvent["kind"][], isWanted: (entry: Entry) => boolean): Entry | undefined {
    for (;;) {
      for (; this.#index < this.#entries.length; this.#index++) {
        const entry = this.#entries[this.#index];
        if (entry.at > this.#after && kinds.includes(entry.event.kind) && isWanted(entry)) return entry;
      }
      if (this.#place === undefined) return undefined;
      const { place, summary, entries } = this.#journal.chunkAt(this.#place)!;
      const isLast = place.segment === this.#last!.segment && place.chunk === this.#last!.chunk;
      this.#entries = summary.kinds.some((kind) => kinds.includes(kind)) ? entries() : [];
      this.#index = 0;
      this.#place = isLast ? undefined : placeAfter(place);
    }
  }

  /** Leaves behind the entry that `find` gave. */
  pass(): void {
    this.#index++;
  }
}
