import type { Machine } from "../../../journal/state/machine.ts";
import { mappingsIn } from "../../../journal/state/mappings.ts";
import {
  forEachPagePart,
  type Job,
  mappingAt,
  PAGE_SHIFT,
  PAGE_SIZE,
  pageIn,
} from "../../../journal/state/tables.ts";
import type { CodeSites, Sites } from "./code.ts";
import { Heap } from "./heap.ts";
import type { History } from "./history.ts";
import { forEachPageIn, Mark, PAGE_MASK, ShadowPage, type ShadowStore } from "./shadow.ts";

const CACHED_PAGES = 256;

/** The detector's side of a job. */
export class Space {
  readonly id: number;
  readonly sites: CodeSites;
  readonly heap: Heap;
  /** A word for each communication register. */
  readonly comm = new ShadowPage();

  constructor(id: number, sites: CodeSites, heap: Heap) {
    this.id = id;
    this.sites = sites;
    this.heap = heap;
  }
}

/** Finds the shadow of an address. Pages go by store, so jobs meet in the memory that they share. */
export class Spaces {
  readonly #machine: Machine;
  readonly #sites: Sites;
  readonly #history: History;
  readonly #spaces = new Map<number, Space>();
  readonly #stores = new Map<number, ShadowStore>();
  /** A cache of one job's pages. Null stands for memory that no other thread can see. */
  readonly #numbers = new Int32Array(CACHED_PAGES).fill(-1);
  readonly #pages = new Array<ShadowPage | null>(CACHED_PAGES).fill(null);
  #current: Space | undefined;

  constructor(machine: Machine, sites: Sites, history: History) {
    this.#machine = machine;
    this.#sites = sites;
    this.#history = history;
  }

  /** Addresses are those of this job from now on. */
  focus(id: number): Space {
    if (this.#current?.id === id) return this.#current;
    this.remapped();
    return (this.#current = this.#spaces.get(id) ?? this.#add(id, new Heap()));
  }

  remapped(): void {
    this.#numbers.fill(-1);
  }

  pageAt(address: number): ShadowPage | null {
    const number = address >>> PAGE_SHIFT;
    // Stacks lie a power of two apart.
    const place = (number ^ (number >> 8)) & (CACHED_PAGES - 1);
    if (this.#numbers[place] === number) return this.#pages[place];
    this.#numbers[place] = number;
    return (this.#pages[place] = this.#find(number));
  }

  /** Visits the parts of a range that have a shadow, each with the address of its page. */
  forEachPart(
    start: number,
    end: number,
    visit: (page: ShadowPage, from: number, to: number, base: number) => void,
  ): void {
    if (end - start <= PAGE_SIZE) {
      return forEachPagePart(start, end - start, (at, _, size) => {
        const [page, from] = [this.pageAt(at), at & PAGE_MASK];
        if (page !== null) visit(page, from, from + size, at - from);
      });
    }
    const job = this.#job;
    for (const { store, origin = 0, ...part } of mappingsIn(job.mappings, start, end)) {
      if (store === "thread") continue;
      const pages = this.#store(store === "job" ? job.store : store);
      forEachPageIn(pages, part.start - origin, part.end - origin, (page, from, to, number) =>
        visit(page, from, to, number * PAGE_SIZE + origin),
      );
    }
  }

  forget(start: number, end: number): void {
    this.forEachPart(start, end, (page, from, to) => this.#history.forget(page, from, to));
  }

  /** The same for signed addresses, and quick within one page. */
  forgetFrames(start: number, end: number): void {
    const from = start & PAGE_MASK;
    if (from + end - start > PAGE_SIZE) return this.forget(start >>> 0, end >>> 0);
    const page = this.pageAt(start);
    if (page !== null) this.#history.forget(page, from, from + end - start);
  }

  mark(start: number, end: number, mark: Mark): void {
    if (mark === Mark.None)
      return this.forEachPart(start, end, (page, from, to) => page.mark(from, to, mark));
    forEachPagePart(start, end - start, (at, _, size) =>
      this.pageAt(at)?.mark(at & PAGE_MASK, (at & PAGE_MASK) + size, mark),
    );
  }

  fork(parent: number, child: number): void {
    this.#add(child, new Heap(this.#spaces.get(parent)?.heap));
  }

  /** The job has ended, or runs another program. */
  drop(id: number): void {
    const space = this.#spaces.get(id);
    if (space !== undefined) this.#history.forget(space.comm, 0, PAGE_SIZE);
    this.#spaces.delete(id);
    this.#current = undefined;
  }

  clone(from: number, to: number): void {
    const pages = this.#stores.get(from);
    if (pages) this.#stores.set(to, new Map([...pages].map(([number, page]) => [number, page.forked()])));
  }

  discard(store: number, start: number, end: number): void {
    const pages = this.#stores.get(store);
    if (pages === undefined) return;
    forEachPageIn(pages, start, end, (page, from, to, number) => {
      this.#history.forget(page, from, to);
      pages.delete(number);
    });
    if (pages.size === 0) this.#stores.delete(store);
    this.remapped();
  }

  get #job(): Job {
    return this.#machine.row("jobs", this.#current!.id);
  }

  #add(id: number, heap: Heap): Space {
    const space = new Space(id, this.#sites.of(this.#machine, this.#machine.row("jobs", id)), heap);
    this.#spaces.set(id, space);
    return space;
  }

  #store(id: number): ShadowStore {
    let pages = this.#stores.get(id);
    if (pages === undefined) this.#stores.set(id, (pages = new Map<number, ShadowPage>()));
    return pages;
  }

  #find(number: number): ShadowPage | null {
    const [job, address] = [this.#job, number * PAGE_SIZE];
    const mapping = mappingAt(job, address);
    if (mapping === undefined || mapping.store === "thread") return null;
    const pages = this.#store(mapping.store === "job" ? job.store : mapping.store);
    let page = pages.get(pageIn(mapping, address));
    if (page === undefined) {
      page = new ShadowPage(address < job.heapStart ? this.#current!.sites.code.marksOf(number) : undefined);
      pages.set(pageIn(mapping, address), page);
    }
    return page;
  }
}
