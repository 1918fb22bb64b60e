import { type Clock, widened } from "./clocks.ts";
import { PAGE_WORDS, type ShadowPage } from "./shadow.ts";

/** An access's key says where it was made, and how: site, size, kind, and which bytes of the word. */
export const enum Key {
  Bytes = 15,
  Write = 16,
  Atomic = 32,
  SizeShift = 6,
  SiteShift = 10,
}

/** A size of 0 stands for a range of any length. */
export const keyOf = (site: number, size: number, kind: number): number =>
  (site << Key.SiteShift) | (size << Key.SizeShift) | kind;

/** A word's cell. Its two lists of records have the newest first. */
const enum Cell {
  /** Plain writes, which conflict with everything. */
  Writes,
  Others,
  /** A record that all others happened before; 0 if there are none, or `UNORDERED`. */
  Latest,
  Flags,
  Size,
}

const UNORDERED = -1;

const enum Flag {
  /** Some write did not happen before the newest. */
  UnorderedWrites = 1,
  PlainReads = 2,
  AtomicWrites = 4,
  SyncObjects = 8,
  /** The rest counts the records added since the lists were last thinned, less those that it left. */
  GrowthUnit = 16,
}

const enum Field {
  Next,
  Key,
  Slot,
  Size,
}

/** How far down a list an access looks for a record to take over. */
const SEARCH_DEPTH = 12;
const THINNING_GROWTH = 32;
const FIRST_RECORDS = 256;
const MEMOS = 64;

/** An earlier access that conflicts with the present one, and did not happen before it. */
export type ConflictHandler = (key: number, slot: number, time: number) => void;

/** The outcome of a search of a word's lists, which holds until the thread learns more or another runs. */
interface Memo {
  cells: Int32Array | undefined;
  cell: number;
  key: number;
  turn: number;
  version: number;
  /** For each key that conflicts, its newest access. */
  readonly conflicts: Map<number, { readonly slot: number; readonly time: number }>;
}

/**
 * The accesses to each word that can still be one half of a new race. An access replaces only one that
 * happened before it and has the same key, since whatever races with that one races with it too. So no
 * pair of sites is ever lost. As in FastTrack, a word whose accesses are ordered costs one comparison.
 */
export class History {
  readonly #onConflict: ConflictHandler;
  #records = new Int32Array(FIRST_RECORDS * Field.Size);
  #times: Float64Array = new Float64Array(FIRST_RECORDS);
  #used = 1;
  #free = 0;
  readonly #memos: (Memo | undefined)[] = [];
  #turn = 0;
  #clock: Clock | undefined;
  /** Whether all that the last search saw happened before. */
  #sawOnlyOrdered = false;

  constructor(onConflict: ConflictHandler) {
    this.#onConflict = onConflict;
  }

  /** The most records that were ever kept at once. */
  get peak(): number {
    return this.#used - 1;
  }

  /** Checks an access against the word's history, and adds it. */
  access(page: ShadowPage, word: number, key: number, clock: Clock, time: number): void {
    const cells = page.cells ?? cellsOf(page);
    const cell = word * Cell.Size;
    const kind = key & (Key.Write | Key.Atomic);
    const latest = cells[cell + Cell.Latest];
    let flags = cells[cell + Cell.Flags];
    let isLatest = latest === 0 || (latest > 0 && this.#precedes(latest, clock));
    if (clock !== this.#clock) {
      this.#clock = clock;
      this.#turn++;
    }
    if (!isLatest && this.#mayConflict(cells, cell, kind, clock)) {
      this.#search(cells, cell, key, clock);
      isLatest = this.#sawOnlyOrdered;
    }
    if (kind === Key.Write) flags = isLatest ? flags & ~Flag.UnorderedWrites : flags | Flag.UnorderedWrites;
    else if (kind !== Key.Atomic) flags |= kind === 0 ? Flag.PlainReads : Flag.AtomicWrites;

    const list = cell + (kind === Key.Write ? Cell.Writes : Cell.Others);
    let record = this.#takeOver(cells, list, key, clock);
    if (record === 0) {
      record = this.#add(cells, list, key);
      flags += Flag.GrowthUnit;
    }
    this.#records[record * Field.Size + Field.Slot] = clock.slot;
    this.#times[record] = time;
    cells[cell + Cell.Latest] = isLatest ? record : UNORDERED;
    cells[cell + Cell.Flags] = flags;
    if (flags >= THINNING_GROWTH * Flag.GrowthUnit) this.#thin(cells, cell);
  }

  /** Checks a plain write without adding it. */
  check({ cells }: ShadowPage, word: number, key: number, clock: Clock): void {
    const latest = cells === undefined ? 0 : cells[word * Cell.Size + Cell.Latest];
    if (latest === 0 || (latest > 0 && this.#precedes(latest, clock))) return;
    this.#turn++;
    this.#search(cells!, word * Cell.Size, key, clock);
  }

  /** Makes `forget` look for synchronisation objects in this word. */
  noteObject(page: ShadowPage, word: number): void {
    cellsOf(page)[word * Cell.Size + Cell.Flags] |= Flag.SyncObjects;
  }

  /** Drops the accesses and objects of the words that bytes `from` to `to - 1` touch. */
  forget({ cells, objects }: ShadowPage, from: number, to: number): void {
    if (cells === undefined) return;
    for (let word = from >> 2; 4 * word < to; word++) {
      const cell = word * Cell.Size;
      const flags = cells[cell + Cell.Flags];
      const latest = cells[cell + Cell.Latest];
      if (latest === 0 && flags === 0) continue;
      if (latest === UNORDERED) this.#turn++;
      if (flags & Flag.SyncObjects) for (let byte = 0; byte < 4; byte++) objects!.delete(4 * word + byte);
      this.#dropList(cells[cell + Cell.Writes]);
      this.#dropList(cells[cell + Cell.Others]);
      cells[cell + Cell.Writes] = cells[cell + Cell.Others] = 0;
      cells[cell + Cell.Latest] = cells[cell + Cell.Flags] = 0;
    }
  }

  #precedes(record: number, clock: Clock): boolean {
    return clock.knows(this.#records[record * Field.Size + Field.Slot], this.#times[record]);
  }

  #mayConflict(cells: Int32Array, cell: number, kind: number, clock: Clock): boolean {
    const rivals = kind === 0 ? Flag.AtomicWrites : kind === Key.Atomic ? 0 : Flag.PlainReads;
    if (kind === Key.Write || (cells[cell + Cell.Flags] & (Flag.UnorderedWrites | rivals)) !== 0) return true;
    const write = cells[cell + Cell.Writes];
    return write !== 0 && !this.#precedes(write, clock);
  }

  #search(cells: Int32Array, cell: number, key: number, clock: Clock): void {
    const place = (cell / Cell.Size + 7 * (key >> Key.SiteShift) + (key & Key.Bytes)) % MEMOS;
    const memo = (this.#memos[place] ??= { cells, cell, key, turn: -1, version: 0, conflicts: new Map() });
    const isCurrent = memo.turn === this.#turn && memo.version === clock.version;
    this.#sawOnlyOrdered = false;
    if (!isCurrent || memo.cells !== cells || memo.cell !== cell || memo.key !== key) {
      if (memo.conflicts.size > 0) memo.conflicts.clear();
      this.#sawOnlyOrdered = true;
      this.#collect(cells[cell + Cell.Writes], key, clock, memo);
      this.#collect(cells[cell + Cell.Others], key, clock, memo);
      memo.cells = cells;
      memo.cell = cell;
      memo.key = key;
      memo.turn = this.#sawOnlyOrdered ? -1 : this.#turn;
      memo.version = clock.version;
    }
    if (memo.conflicts.size === 0) return;
    for (const [other, { slot, time }] of memo.conflicts) this.#onConflict(other, slot, time);
  }

  #collect(head: number, key: number, clock: Clock, { conflicts }: Memo): void {
    const records = this.#records;
    let lastNoted = 0;
    for (let record = head; record !== 0; record = records[record * Field.Size + Field.Next]) {
      if (this.#precedes(record, clock)) continue;
      this.#sawOnlyOrdered = false;
      const other = records[record * Field.Size + Field.Key];
      const both = key & other;
      if (other === lastNoted || !(both & Key.Bytes) || both & Key.Atomic || !((key | other) & Key.Write))
        continue;
      lastNoted = other;
      if (!conflicts.has(other))
        conflicts.set(other, { slot: records[record * Field.Size + Field.Slot], time: this.#times[record] });
    }
  }

  /** Moves to the front a record that the access makes needless, and gives it; 0 if none is near. */
  #takeOver(cells: Int32Array, list: number, key: number, clock: Clock): number {
    const records = this.#records;
    const head = cells[list];
    for (let record = head, before = 0, depth = 0; record !== 0 && depth < SEARCH_DEPTH; depth++) {
      const at = record * Field.Size;
      if (records[at + Field.Key] === key && this.#precedes(record, clock)) {
        if (record === head) return record;
        records[before + Field.Next] = records[at + Field.Next];
        records[at + Field.Next] = head;
        return (cells[list] = record);
      }
      before = at;
      record = records[at + Field.Next];
    }
    return 0;
  }

  #add(cells: Int32Array, list: number, key: number): number {
    let record = this.#free;
    if (record !== 0) this.#free = this.#records[record * Field.Size + Field.Next];
    else if ((record = this.#used++) === this.#times.length) this.#grow();
    this.#records[record * Field.Size + Field.Next] = cells[list];
    this.#records[record * Field.Size + Field.Key] = key;
    return (cells[list] = record);
  }

  #grow(): void {
    const records = new Int32Array(2 * this.#records.length);
    records.set(this.#records);
    this.#records = records;
    this.#times = widened(this.#times, 2 * this.#times.length);
  }

  #dropList(head: number): void {
    const records = this.#records;
    for (let record = head; record !== 0;) {
      const next = records[record * Field.Size + Field.Next];
      records[record * Field.Size + Field.Next] = this.#free;
      this.#free = record;
      record = next;
    }
  }

  /** Leaves one record for each key and slot. It is next due when the lists have doubled. */
  #thin(cells: Int32Array, cell: number): void {
    const left = this.#thinList(cells[cell + Cell.Writes]) + this.#thinList(cells[cell + Cell.Others]);
    cells[cell + Cell.Flags] = (cells[cell + Cell.Flags] & (Flag.GrowthUnit - 1)) - left * Flag.GrowthUnit;
  }

  #thinList(head: number): number {
    const records = this.#records;
    const seen = new Set<number>();
    let left = 0;
    for (let record = head, before = 0; record !== 0;) {
      const at = record * Field.Size;
      const [next, key] = [records[at + Field.Next], records[at + Field.Key]];
      const identity = records[at + Field.Slot] * 2 ** 31 + key;
      if (seen.has(identity)) {
        records[before + Field.Next] = next;
        records[at + Field.Next] = this.#free;
        this.#free = record;
      } else {
        seen.add(identity);
        before = at;
        left++;
      }
      record = next;
    }
    return left;
  }
}

function cellsOf(page: ShadowPage): Int32Array {
  return (page.cells ??= new Int32Array(PAGE_WORDS * Cell.Size));
}
