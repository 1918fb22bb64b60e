import type { Machine } from "../../../journal/state/machine.ts";
import { IN_LIBRARY, Product, Sites } from "./code.ts";
import type { Found } from "./findings.ts";
import { History, Key, keyOf } from "./history.ts";
import { Reporter, type Suspect } from "./reporter.ts";
import { Mark, PAGE_MASK, type ShadowPage } from "./shadow.ts";
import { type Space, Spaces } from "./spaces.ts";
import type { Strand, Strands } from "./strands.ts";
import { SyncObject } from "./sync-object.ts";

const LARGEST_SCALAR = 8;

/** Checks what the thread in focus does to memory, to communication registers and to the heap. */
export class Checker {
  readonly spaces: Spaces;
  readonly history = new History((key, slot, time) => this.#conflict(key, slot, time));
  strand!: Strand;
  space!: Space;
  /** Nothing that the one thread does can race, so its accesses are not remembered. */
  isAlone = false;
  /** The jobs that have had two threads or shared memory. In all others, the same holds. */
  readonly sharers = new Set<number>();
  hasFreed = false;
  /** In a window, threads may be waiting at an object when it is first seen. */
  hasUnseenPast = false;
  /** Whether any byte has met a `tas` or `tac`, and whether the access in hand is one's. */
  hasTasBytes = false;
  isTas = false;
  readonly #strands: Strands;
  readonly #reporter: Reporter;
  #shares = true;
  // The access in hand, for a report.
  #key = 0;
  #address = 0;
  #size = 0;
  #time = 0;
  #isComm = false;

  constructor(machine: Machine, strands: Strands) {
    const sites = new Sites();
    this.#strands = strands;
    this.#reporter = new Reporter(sites);
    this.spaces = new Spaces(machine, sites, this.history);
  }

  get found(): Found {
    return this.#reporter.found;
  }

  get cannotRace(): boolean {
    return this.isAlone || !this.#shares;
  }

  focus(strand: Strand): void {
    this.#shares = this.sharers.has(strand.thread.job);
    this.strand = strand;
    this.space = this.spaces.focus(strand.thread.job);
  }

  /** `address` is signed, and `kind` has the bits of a `Key`. */
  access(site: number, address: number, size: number, kind: number, time: number): void {
    const { strand } = this;
    const { calls } = strand;
    const isLibrary = site === IN_LIBRARY;
    if (isLibrary) {
      if (!calls.heeds(address, (kind & Key.Write) !== 0)) return;
      site = calls.blamed;
    }
    if (address < calls.lowest && address >= calls.stackStart) calls.lowest = address;
    if (this.hasTasBytes && !(kind & Key.Atomic) && this.#meetsTasByte(address, size, kind, time))
      kind |= Key.Atomic;
    const key = keyOf(site, size > LARGEST_SCALAR ? 0 : size, kind);
    this.#size = size;
    this.#time = time;
    for (let at = address, left = size; left > 0;) {
      const byte = at & 3;
      const count = left < 4 - byte ? left : 4 - byte;
      const page = this.spaces.pageAt(at);
      if (page !== null) {
        const word = (at & PAGE_MASK) >> 2;
        const mark: Mark = page.marks[word];
        if (mark === Mark.Freed) return this.#useAfterFree(key, at);
        if (!this.cannotRace && (mark === Mark.None || !isLibrary)) {
          this.#key = key | (((1 << count) - 1) << byte);
          this.#address = at - byte;
          this.history.access(page, word, this.#key, strand.clock, time);
          strand.lastAccess = time;
        }
      }
      at = (at + count) | 0;
      left -= count;
    }
  }

  /** Using a lock reads it, and `init` and `destroy` write it, unless libc does so unasked, as in `sem_open`. */
  accessLock(address: number, kind: number, time: number): void {
    const { blamed, product } = this.strand.calls;
    if (!this.cannotRace && blamed > IN_LIBRARY && (kind !== Key.Write || product === Product.Lock))
      this.access(blamed, address, 1, kind, time);
  }

  accessComm(site: number, index: number, kind: number, time: number): void {
    if (this.cannotRace || site === IN_LIBRARY) return;
    this.#hold(keyOf(site, LARGEST_SCALAR, kind) | Key.Bytes, 4 * index, LARGEST_SCALAR, time);
    this.#isComm = true;
    this.history.access(this.space.comm, index, this.#key, this.strand.clock, time);
    this.#isComm = false;
    this.strand.lastAccess = time;
  }

  commObject(index: number): SyncObject {
    return this.#objectIn(this.space.comm, 4 * index);
  }

  /** Undefined in thread-private memory. */
  objectAt(site: number, address: number, time: number): SyncObject | undefined {
    const page = this.spaces.pageAt(address);
    if (page === null) return undefined;
    const mark: Mark = page.marks[(address & PAGE_MASK) >> 2];
    if (mark === Mark.Freed) {
      this.#hold(0, 0, 1, time);
      this.#useAfterFree(keyOf(this.#blamed(site), 1, 0), address);
    }
    return this.#objectIn(page, address & PAGE_MASK);
  }

  allocate(site: number, address: number, size: number, time: number): void {
    const allocated = this.#reporter.momentAt(this.strand.thread, time, this.#blamed(site));
    const isUsers = site !== IN_LIBRARY || this.strand.calls.product === Product.Blocks;
    this.space.heap.allocate({ address, size, allocated });
    this.spaces.forget(address, address + size);
    this.spaces.mark(address, address + size, isUsers ? Mark.None : Mark.Library);
  }

  /** It counts as a write of the whole block. */
  free(site: number, address: number, time: number): void {
    const { heap } = this.space;
    const block = heap.liveAt(address);
    const blamed = this.#blamed(site);
    this.#hold(keyOf(blamed, 0, Key.Write) | Key.Bytes, address, block?.size ?? 0, time);
    if (block === undefined) {
      const freed = heap.freedAt(address);
      this.#size = freed?.size ?? 0;
      this.#reporter.heapError("double-free", this.#suspect(), () => freed);
    } else {
      const end = address + block.size;
      this.spaces.forEachPart(address, end, (page, from, to, base) => {
        if (page.cells === undefined) return;
        for (let word = from >> 2; blamed > IN_LIBRARY && 4 * word < to; word++) {
          this.#address = base + 4 * word;
          this.history.check(page, word, this.#key, this.strand.clock);
        }
        this.history.forget(page, from, to);
      });
      this.spaces.mark(address, end, Mark.Freed);
      heap.free(block, this.#reporter.momentAt(this.strand.thread, time, blamed));
      this.hasFreed = true;
    }
  }

  /** A plain load may watch a `tas` byte, and a plain store releases one that is set. Neither is a race. */
  #meetsTasByte(address: number, size: number, kind: number, time: number): boolean {
    const objects = size > LARGEST_SCALAR ? undefined : this.spaces.pageAt(address)?.objects;
    let meets = false;
    for (let n = 0; objects !== undefined && n < size; n++) {
      const byte = objects.get((address & PAGE_MASK) + n);
      if (byte?.isSet === undefined || (kind === Key.Write && !byte.isSet)) continue;
      meets = true;
      if (kind !== Key.Write) continue;
      this.strand.clock.release(byte, time);
      byte.isSet = false;
    }
    return meets;
  }

  #blamed(site: number): number {
    return site === IN_LIBRARY ? this.strand.calls.blamed : site;
  }

  #objectIn(page: ShadowPage, offset: number): SyncObject {
    let object = page.objects?.get(offset);
    if (object === undefined) {
      (page.objects ??= new Map()).set(offset, (object = new SyncObject()));
      object.hasUnseenPast = this.hasUnseenPast;
      this.history.noteObject(page, offset >> 2);
    }
    return object;
  }

  #hold(key: number, address: number, size: number, time: number): void {
    this.#key = key;
    this.#address = address;
    this.#size = size;
    this.#time = time;
  }

  #suspect(): Suspect {
    return {
      thread: this.strand.thread,
      time: this.#time,
      key: this.#key,
      address: this.#address >>> 0,
      size: this.#size,
      heap: this.#isComm ? undefined : this.space.heap,
    };
  }

  #useAfterFree(key: number, address: number): void {
    this.#hold(key, address, this.#size, this.#time);
    // A block is marked in whole words.
    const word = (address & ~3) >>> 0;
    this.#reporter.heapError("use-after-free", this.#suspect(), () => this.space.heap.freedAround(word));
  }

  #conflict(key: number, slot: number, time: number): void {
    // A load that watched the byte before its first `tas` was taken for a plain one.
    if (this.isTas && !(key & Key.Write)) return;
    if (this.#reporter.countRace(key, this.#key, this.#time)) return;
    this.#reporter.race({ key, time, thread: this.#strands.threadAt(slot, time) }, this.#suspect());
  }
}
