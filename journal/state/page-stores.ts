import type { Arena } from "./arena.ts";
import type { Blob, PageTable } from "./machine-state.ts";
import { PAGE_SIZE, type Table } from "./tables.ts";

const LONE_FETCHES = 128;
/** What it costs to list a page in one store, and in that store's snapshot. */
const LISTING_BYTES = 128;

const scratch = Buffer.alloc(PAGE_SIZE);
const scratchDoublewords = new BigInt64Array(scratch.buffer);

/** In place of `reverse`, which goes byte by byte. Valid until the next call. */
function reversed(page: Uint8Array): Uint8Array {
  scratch.set(page);
  scratch.swap64();
  scratchDoublewords.reverse();
  return scratch;
}

/** A page as a snapshot holds it. It stays in the arena until its frame is written or freed. */
class FrozenPage implements Blob {
  /** Back to front. */
  #content: Uint8Array;
  /** The number of the first freeze that had it. */
  readonly born: number;

  constructor({ bytes }: Arena, address: number, born: number) {
    this.born = born;
    this.#content = bytes.subarray(address, address + PAGE_SIZE);
  }

  get backToFront(): Uint8Array {
    return this.#content;
  }

  bytes(): Uint8Array {
    return new Uint8Array(reversed(this.#content));
  }

  part(start: number, end: number): Uint8Array {
    return this.#content.slice(PAGE_SIZE - end, PAGE_SIZE - start).reverse();
  }

  detach(): void {
    if (this.#content.buffer instanceof SharedArrayBuffer) this.#content = this.#content.slice();
  }
}

interface Frame {
  /** In the arena; 0 until `page` is first needed. */
  address: number;
  /** The number of stores that hold it. */
  owners: number;
  /** Its content as an immutable value; undefined once it has been written. */
  page: Blob | undefined;
}

/** The guest's memory: numbered stores of pages, copied on write once a fork or a snapshot shares them. */
export class PageStores {
  readonly #arena: Arena;
  readonly #zeros: number;
  readonly #stores = new Map<number, Map<number, Frame>>();
  readonly #changed = new Set<number>();
  /** Pages that no snapshot has yet. */
  unsaved = 0;
  #freezes = 0;
  /** The last freeze whose pages may be read at any time. Later ones were lent. */
  #lastKept = 0;
  #loans = 0;
  /** Pages brought in one by one since the last restore. */
  #fetched = 0;
  /** The frames that the last restore gave its pages. */
  #restored = new Map<Blob, Frame>();
  /** The memory in use: each page once, however many stores share it, and the stores' lists. */
  bytes = 0;
  /** Hears of each store that has just added to `bytes`. */
  onGrowth: ((store: number) => void) | undefined = undefined;

  constructor(arena: Arena) {
    this.#arena = arena;
    this.#zeros = arena.reserve(PAGE_SIZE);
  }

  /** The pages of all stores. */
  get size(): number {
    let pages = 0;
    for (const store of this.#stores.values()) pages += store.size;
    return pages;
  }

  frameToRead(store: number, page: number): number {
    const frame = this.#stores.get(store)?.get(page);
    if (frame?.address === 0) this.#fetchCompanions(frame);
    return frame === undefined ? this.#zeros : this.#resident(frame);
  }

  /** May differ from what `frameToRead` gave before. */
  frameToWrite(store: number, page: number): number {
    let frames = this.#stores.get(store);
    if (frames === undefined) this.#stores.set(store, (frames = new Map()));
    const frame = frames.get(page);
    if (frame?.owners === 1 && frame.page === undefined) return frame.address;
    if (frame?.address === 0) this.#fetchCompanions(frame);
    this.#changed.add(store);
    this.unsaved++;
    if (frame?.owners === 1) {
      this.#resident(frame);
      this.#thaw(frame);
      return frame.address;
    }
    const source = frame === undefined ? this.#zeros : this.#resident(frame);
    const address = this.#arena.allocateFrame();
    this.#arena.bytes.copyWithin(address, source, source + PAGE_SIZE);
    if (frame !== undefined) frame.owners--;
    frames.set(page, { address, owners: 1, page: undefined });
    this.bytes += frame === undefined ? PAGE_SIZE + LISTING_BYTES : PAGE_SIZE;
    this.onGrowth?.(store);
    return address;
  }

  clone(from: number, to: number): void {
    this.discard(to, 0, Infinity);
    const frames = this.#stores.get(from);
    if (frames === undefined) return;
    for (const frame of frames.values()) frame.owners++;
    this.#stores.set(to, new Map(frames));
    this.#changed.add(to);
    this.bytes += frames.size * LISTING_BYTES;
    this.onGrowth?.(to);
  }

  discard(store: number, firstPage: number, endPage: number): void {
    const frames = this.#stores.get(store);
    if (frames === undefined) return;
    const count = endPage - firstPage;
    const pages =
      count < frames.size ? Array.from({ length: count }, (_, n) => firstPage + n) : frames.keys();
    for (const page of pages) {
      const frame = frames.get(page);
      if (frame === undefined || page < firstPage || page >= endPage) continue;
      frames.delete(page);
      this.bytes -= LISTING_BYTES;
      if (--frame.owners > 0) continue;
      this.bytes -= PAGE_SIZE;
      if (frame.page === undefined) this.unsaved--;
      this.#release(frame);
    }
    if (frames.size === 0) this.#stores.delete(store);
    this.#changed.add(store);
  }

  /** The page tables of the stores that changed since the last call; undefined for one that is gone. */
  freeze(): Map<number, PageTable | undefined> {
    const tables = new Map<number, PageTable | undefined>();
    this.#lastKept = ++this.#freezes;
    for (const store of this.#changed) {
      const table = new Map<number, Blob>();
      for (const [page, frame] of this.#stores.get(store) ?? [])
        table.set(page, (frame.page ??= new FrozenPage(this.#arena, frame.address, this.#freezes)));
      tables.set(store, table.size === 0 ? undefined : table);
    }
    this.#changed.clear();
    this.unsaved = 0;
    return tables;
  }

  /** What `take` freezes can be read only until it is given back. */
  lend<State>(take: () => State): { readonly state: State; readonly giveBack: () => void } {
    const lastKept = this.#lastKept;
    const state = take();
    this.#lastKept = lastKept;
    this.#loans++;
    return { state, giveBack: () => void this.#loans-- };
  }

  /** Frames that still hold a page of the new state stay where they are. */
  restore(tables: Table<PageTable>): void {
    this.#fetched = this.bytes = 0;
    const known = (this.#restored = new Map<Blob, Frame>());
    const old = new Set<Frame>();
    for (const frames of this.#stores.values())
      for (const frame of frames.values()) {
        frame.owners = 0;
        if (frame.address === 0) continue;
        old.add(frame);
        if (frame.page !== undefined) known.set(frame.page, frame);
      }
    this.#stores.clear();
    for (const [store, table] of Object.entries(tables)) {
      const frames = new Map<number, Frame>();
      for (const [number, page] of table) {
        let frame = known.get(page);
        if (frame === undefined) known.set(page, (frame = { address: 0, owners: 0, page }));
        this.bytes += frame.owners++ === 0 ? PAGE_SIZE + LISTING_BYTES : LISTING_BYTES;
        frames.set(number, frame);
      }
      this.#stores.set(Number(store), frames);
    }
    for (const frame of old) if (frame.owners === 0) this.#release(frame);
    this.#changed.clear();
    this.unsaved = 0;
  }

  /** Pages are compressed in groups, so fetching many in no order would unpack each group many times. */
  #fetchCompanions({ page }: Frame): void {
    if (++this.#fetched <= LONE_FETCHES) return;
    for (const companion of page?.companions?.() ?? []) {
      const frame = companion && this.#restored.get(companion);
      if (frame !== undefined && frame.owners > 0) this.#resident(frame);
    }
  }

  #resident(frame: Frame): number {
    if (frame.address === 0 && frame.page !== undefined) {
      const { page } = frame;
      const backToFront = page instanceof FrozenPage ? page.backToFront : reversed(page.bytes());
      frame.address = this.#arena.allocateFrame();
      this.#arena.bytes.set(backToFront, frame.address);
    }
    return frame.address;
  }

  #release(frame: Frame): void {
    this.#thaw(frame);
    if (frame.address !== 0) this.#arena.freeFrame(frame.address);
  }

  #thaw(frame: Frame): void {
    const { page } = frame;
    if (page instanceof FrozenPage && (this.#loans > 0 || page.born <= this.#lastKept)) page.detach();
    frame.page = undefined;
  }
}
