import { UserError } from "../../support/errors.ts";
import { hex } from "../../support/text.ts";
import type { Arena } from "./arena.ts";
import type { PageTable } from "./machine-state.ts";
import { PageStores } from "./page-stores.ts";
import { forEachPagePart, mappingAt, PAGE_SHIFT, PAGE_SIZE, pageIn, storeOf } from "./tables.ts";
import type { Job, Mapping, Table, Thread } from "./tables.ts";
import { Tlb, TLB_BIAS } from "./tlb.ts";
import type { WrittenBytes } from "./written-bytes.ts";

/** Whose view of memory an access takes. */
export interface Accessor {
  readonly job: Job;
  readonly thread: Thread;
}

/** Its writes are watched, and its reads if `reads`. */
export interface WatchedRange {
  readonly start: number;
  readonly end: number;
  readonly reads: boolean;
}

/** Hears of every access to some ranges, by an instruction or by the kernel, in any job. */
export interface MemoryWatcher {
  readonly ranges: readonly WatchedRange[];
  accessed(accessor: Accessor, address: number, size: number, isWrite: boolean): void;
}

const OFFSET_MASK = PAGE_SIZE - 1;

/** Guest memory by virtual address. Protection is the engine's business and is not checked here. */
export class Memory {
  readonly reads: Tlb;
  readonly writes: Tlb;
  readonly stores: PageStores;
  /** Set while a run is being recorded. */
  written: WrittenBytes | undefined = undefined;
  readonly #arena: Arena;
  readonly #running: () => Accessor;
  #watcher: MemoryWatcher | undefined;

  constructor(arena: Arena, running: () => Accessor) {
    this.#arena = arena;
    this.#running = running;
    this.reads = new Tlb(arena);
    this.writes = new Tlb(arena);
    this.stores = new PageStores(arena);
  }

  /** 1, 2 or 4 bytes, zero-extended, as the running thread sees them. */
  load(address: number, size: number): number {
    if ((address & OFFSET_MASK) + size > PAGE_SIZE) {
      let value = 0;
      for (let n = 0; n < size; n++) value = (value << 8) | this.load(address + n, 1);
      return value;
    }
    const entry = this.reads.entries[address >>> PAGE_SHIFT] || this.#enter(address >>> 0, size, false);
    const at = (entry - address + TLB_BIAS - size) >>> 0;
    const { view } = this.#arena;
    return size === 4 ? view.getInt32(at, true) : size === 1 ? view.getUint8(at) : view.getUint16(at, true);
  }

  store(address: number, size: number, value: number): void {
    if ((address & OFFSET_MASK) + size > PAGE_SIZE) {
      for (let n = 0; n < size; n++) this.store(address + n, 1, value >> (8 * (size - 1 - n)));
      return;
    }
    const entry = this.writes.entries[address >>> PAGE_SHIFT] || this.#enter(address >>> 0, size, true);
    const at = (entry - address + TLB_BIAS - size) >>> 0;
    const { view } = this.#arena;
    this.written?.mark(address, size);
    if (size === 4) view.setInt32(at, value, true);
    else if (size === 1) view.setUint8(at, value);
    else view.setUint16(at, value, true);
  }

  read({ job, thread }: Accessor, address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    forEachPagePart(address, length, (at, done, size) => {
      const mapping = mapped(job, at);
      const frame = this.stores.frameToRead(storeOf(mapping, job, thread), pageIn(mapping, at));
      const top = frame + OFFSET_MASK - (at & OFFSET_MASK);
      const source = this.#arena.bytes;
      for (let n = 0; n < size; n++) bytes[done + n] = source[top - n];
    });
    return bytes;
  }

  /** Appends signed words. Every system call comes through here for its arguments. */
  readWords(accessor: Accessor, address: number, count: number, words: number[]): void {
    const offset = address & OFFSET_MASK;
    if (offset + 4 * count > PAGE_SIZE) {
      const bytes = new DataView(this.read(accessor, address, 4 * count).buffer);
      for (let n = 0; n < count; n++) words.push(bytes.getInt32(4 * n));
      return;
    }
    const { job, thread } = accessor;
    const mapping = mapped(job, address >>> 0);
    const frame = this.stores.frameToRead(storeOf(mapping, job, thread), pageIn(mapping, address >>> 0));
    for (let n = 1; n <= count; n++)
      words.push(this.#arena.view.getInt32(frame + PAGE_SIZE - offset - 4 * n, true));
  }

  write({ job, thread }: Accessor, address: number, bytes: Uint8Array): void {
    forEachPagePart(address, bytes.length, (at, done, size) => {
      const page = at >>> PAGE_SHIFT;
      const frame = this.#frameToWrite(mapped(job, at), { job, thread }, at);
      const top = frame + OFFSET_MASK - (at & OFFSET_MASK);
      const target = this.#arena.bytes;
      for (let n = 0; n < size; n++) target[top - n] = bytes[done + n];
      this.reads.drop(page);
      this.writes.touched.add(page);
      this.written?.mark(at, size);
    });
  }

  /** For an access by the kernel, which passes the translation buffers by. */
  noteAccess(accessor: Accessor, address: number, length: number, isWrite: boolean): void {
    const last = (address + length - 1) >>> PAGE_SHIFT;
    if (!isWrite) for (let page = address >>> PAGE_SHIFT; page <= last; page++) this.reads.touched.add(page);
    if (this.#isWatched(address, length, isWrite))
      this.#watcher!.accessed(accessor, address, length, isWrite);
  }

  /** Watched pages are hidden in the translation buffers, so all others cost nothing. */
  watch(watcher: MemoryWatcher | undefined): void {
    if (watcher !== undefined) this.forgetPages();
    this.#watcher = watcher;
  }

  clone(from: number, to: number): void {
    this.stores.clone(from, to);
    this.forgetPages();
  }

  discard(store: number, start: number, end: number): void {
    this.stores.discard(store, start / PAGE_SIZE, end / PAGE_SIZE);
    this.forgetPages();
  }

  freeze(): Map<number, PageTable | undefined> {
    this.writes.dropAll();
    return this.stores.freeze();
  }

  restore(tables: Table<PageTable>): void {
    this.stores.restore(tables);
    this.forgetPages();
  }

  forgetPages(): void {
    this.reads.dropAll();
    this.writes.dropAll();
  }

  switchThread(thread: number): void {
    this.reads.switchTo(thread);
    this.writes.switchTo(thread);
  }

  #isWatched(address: number, length: number, isWrite: boolean): boolean {
    if (this.#watcher === undefined) return false;
    for (const { start, end, reads } of this.#watcher.ranges)
      if ((isWrite || reads) && start < address + length && address < end) return true;
    return false;
  }

  #frameToWrite(mapping: Mapping, { job, thread }: Accessor, address: number): number {
    const [store, page] = [storeOf(mapping, job, thread), pageIn(mapping, address)];
    if (mapping.store === "thread") this.reads.dropAside(thread.id);
    if (typeof mapping.store !== "number") return this.stores.frameToWrite(store, page);
    // A shared page may have other addresses, under which its old frame is remembered.
    const old = this.stores.frameToRead(store, page);
    const frame = this.stores.frameToWrite(store, page);
    if (frame !== old) this.reads.dropAll();
    return frame;
  }

  #enter(address: number, size: number, write: boolean): number {
    const { withHidden } = write ? this.writes : this.reads;
    const entry = withHidden[address >>> PAGE_SHIFT] || this.#fill(address, write);
    if (this.#isWatched(address, size, write)) this.#watcher!.accessed(this.#running(), address, size, write);
    return entry;
  }

  #fill(address: number, write: boolean): number {
    const accessor = this.#running();
    const { job, thread } = accessor;
    const mapping = mapped(job, address);
    const page = address >>> PAGE_SHIFT;
    const frame = write
      ? this.#frameToWrite(mapping, accessor, address)
      : this.stores.frameToRead(storeOf(mapping, job, thread), pageIn(mapping, address));
    const tlb = write ? this.writes : this.reads;
    if (write) this.reads.drop(page);
    tlb.fill(page, frame, mapping.store === "thread" ? thread.id : undefined);
    const entry = tlb.entries[page];
    if (this.#isWatched(page * PAGE_SIZE, PAGE_SIZE, write)) tlb.hide(page);
    return entry;
  }
}

function mapped(job: Job, address: number): Mapping {
  const mapping = mappingAt(job, address);
  if (mapping === undefined) throw new UserError(`the journal uses the unmapped address 0x${hex(address)}`);
  return mapping;
}
