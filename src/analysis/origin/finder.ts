import { lastAtMost } from "../../../support/search.ts";
import { type Bits, entryMoment, precedes, type Written } from "./bits.ts";
import { Coverage } from "./coverage.ts";
import { DistantSearch } from "./distant.ts";
import type { Windows } from "./windows.ts";

/** Finds what wrote each byte last. Most writers are close by; `DistantSearch` says where to look for the rest. */
export class Finder {
  readonly #windows: Windows;
  readonly #distant: DistantSearch;

  constructor(windows: Windows, breathe: () => Promise<void>) {
    this.#windows = windows;
    this.#distant = new DistantSearch(windows, breathe);
  }

  /** Latest first. */
  async writersOf(bits: Bits): Promise<Written[]> {
    if (bits.space === "packet") return [this.#senderOf(bits)];
    const found: Written[] = [];
    const masks = new Map(bits.masks);
    const coverage = new Coverage(bits);
    let { before } = bits;
    for (let time: number | undefined = before.time, round = 0; time !== undefined; round++) {
      const { from, writers, opening } = this.#windows.reaching(time);
      for (let n = lastAtMost(writers, before.time, ({ moment }) => moment.time); n >= 0; n--) {
        const writer = writers[n];
        const stretches = precedes(writer.moment, before) ? coverage.of(writer) : [];
        if (stretches.length === 0) continue;
        const taken = [...masks].filter(([at]) =>
          stretches.some(({ start, size }) => at >= start && at < start + size),
        );
        for (const [at] of taken) masks.delete(at);
        if (taken.length > 0) found.push({ bits: { ...bits, masks: new Map(taken) }, writer });
        if (masks.size === 0) return found;
      }
      if (from === this.#windows.journal.startTime) break;
      before = { time: from, rank: -1 };
      time = await this.#distant.lastChange({ ...bits, masks, before }, opening, round === 0);
    }
    return [...found, { bits: { ...bits, masks }, writer: undefined }];
  }

  #senderOf(bits: Bits): Written {
    for (const chunk of this.#windows.journal.chunksBackFrom(bits.before.time)) {
      const entries = chunk.summary.kinds.includes("read") ? chunk.entries() : [];
      const index = entries.findIndex(
        ({ event }) =>
          event.kind === "update" &&
          event.table === "packets" &&
          event.id === bits.packet &&
          event.fields.bytes,
      );
      if (index < 0) continue;
      const entry = entries[index];
      const moment = entryMoment(chunk, index, entry);
      return { bits, writer: { kind: "entry", moment, owner: undefined, chunk, index, entry } };
    }
    return { bits, writer: undefined };
  }
}
