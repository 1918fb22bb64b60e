import type { Thread } from "../../../journal/state/tables.ts";
import { IN_LIBRARY, type Sites } from "./code.ts";
import type { Found, FoundAccess, FoundHeapError, FoundRace, FreedBlock, Moment } from "./findings.ts";
import type { Heap } from "./heap.ts";
import { Key } from "./history.ts";

/** The access that is being checked. */
export interface Suspect {
  readonly thread: Thread;
  readonly time: number;
  readonly key: number;
  /** Of the word, and of the whole access. */
  readonly address: number;
  readonly size: number;
  /** Undefined for a communication register. */
  readonly heap: Heap | undefined;
}

interface Tally<Finding> {
  readonly finding: Finding;
  /** An access counts once, however many words and records it meets. */
  lastTime: number;
}

const SITES = 2 ** (32 - Key.SiteShift);
const siteOf = (key: number): number => key >> Key.SiteShift;
const firstByte = (bytes: number): number => 31 - Math.clz32(bytes & -bytes);
const byteCount = (bytes: number): number => 32 - Math.clz32(bytes) - firstByte(bytes);

/** Keeps one finding for each pair of source lines, and counts the rest. */
export class Reporter {
  readonly found: Found = { races: [], heapErrors: [] };
  readonly #sites: Sites;
  readonly #racesBySites = new Map<number, Tally<FoundRace>>();
  readonly #racesByLines = new Map<string, Tally<FoundRace>>();
  readonly #heapErrors = new Map<string, Tally<FoundHeapError>>();

  constructor(sites: Sites) {
    this.#sites = sites;
  }

  momentAt(thread: Thread, time: number, site: number): Moment {
    return { time: Math.floor(time), thread, pc: site > IN_LIBRARY ? this.#sites.at(site).pc : undefined };
  }

  /** Counts a race between two sites that have raced before. False if they have not. */
  countRace(earlierKey: number, key: number, time: number): boolean {
    const tally = this.#racesBySites.get(siteOf(earlierKey) * SITES + siteOf(key));
    if (tally !== undefined) count(tally, time);
    return tally !== undefined;
  }

  race(earlier: Pick<Suspect, "thread" | "time" | "key">, suspect: Suspect): void {
    const sites = [siteOf(earlier.key), siteOf(suspect.key)];
    const lines = sites
      .map((site) => this.#sites.lineKey(site))
      .sort()
      .join("\n");
    let tally = this.#racesByLines.get(lines);
    if (tally === undefined) {
      const { heap } = suspect;
      const shared = earlier.key & suspect.key & Key.Bytes;
      const address = suspect.address + firstByte(shared);
      const size = (earlier.key >> Key.SizeShift) & 15 || byteCount(earlier.key & Key.Bytes);
      const finding: FoundRace = {
        address: heap ? address : address / 4,
        size: byteCount(shared),
        isComm: heap === undefined,
        block: heap?.liveAround(address),
        first: this.#access({ ...earlier, size }),
        second: this.#access(suspect),
        count: 0,
      };
      this.found.races.push(finding);
      this.#racesByLines.set(lines, (tally = { finding, lastTime: -1 }));
    }
    this.#racesBySites.set(sites[0] * SITES + sites[1], tally);
    count(tally, suspect.time);
  }

  heapError(kind: FoundHeapError["kind"], suspect: Suspect, findBlock: () => FreedBlock | undefined): void {
    const site = siteOf(suspect.key);
    const line = `${kind} ${site > IN_LIBRARY ? this.#sites.lineKey(site) : ""}`;
    let tally = this.#heapErrors.get(line);
    if (tally === undefined) {
      const block = findBlock();
      if (block === undefined) return;
      const finding = { kind, address: suspect.address, block, access: this.#access(suspect), count: 0 };
      this.found.heapErrors.push(finding);
      this.#heapErrors.set(line, (tally = { finding, lastTime: -1 }));
    }
    count(tally, suspect.time);
  }

  #access({ thread, time, key, size }: Omit<Suspect, "address" | "heap">): FoundAccess {
    const isWrite = (key & Key.Write) !== 0;
    return { ...this.momentAt(thread, time, siteOf(key)), isWrite, isAtomic: (key & Key.Atomic) !== 0, size };
  }
}

function count(tally: Tally<{ count: number }>, time: number): void {
  if (tally.lastTime !== time) tally.finding.count++;
  tally.lastTime = time;
}
