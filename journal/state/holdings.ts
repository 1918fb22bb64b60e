import { type Job, mappingAt, PAGE_SIZE, storeOf, type Thread } from "./tables.ts";

export type HoldKind = "mutex" | "read-lock" | "write-lock" | "spin-lock" | "tas" | "comm" | "semaphore";

/** Where an object is, whatever address a job has for it: a space times 2³², plus an offset. */
export type Place = number;

export const SPACE_SIZE = 2 ** 32;

/** A page store is the space of its own number. */
export const placeInStore = (store: number, offset: number): Place => store * SPACE_SIZE + offset;
/** A job's communication registers are a space below zero. */
export const placeOfComm = (job: number, index: number): Place => placeInStore(-1 - job, index);

export function placeOf(job: Job, thread: Thread, address: number): Place | undefined {
  const mapping = mappingAt(job, address);
  if (mapping === undefined) return undefined;
  return placeInStore(storeOf(mapping, job, thread), address - (mapping.origin ?? 0));
}

/** One thread's taking of a lock, or its try. */
export interface Hold {
  readonly kind: HoldKind;
  readonly place: Place;
  /** As the thread saw it; for a communication register, its index. */
  readonly address: number;
  /** The id of the thread that took it, and when. */
  readonly thread: number;
  readonly time: number;
  /** The thread that has it now. After a fork that is the taker's copy, or null if the child has none. */
  readonly owner: number | null;
  /** The address of the program's own instruction that led to it. */
  readonly site: number;
  /** What adb called the taker, which a window may not show. */
  readonly taker?: Pick<Thread, "job" | "number">;
}

export interface HeapBlock {
  readonly place: Place;
  readonly size: number;
  readonly thread: number;
  readonly time: number;
  /** The routine that the program had called, such as `malloc` or `fopen`; 0 if that is not known. */
  readonly callee?: number;
}

/** Plain data, from which `Holdings` go on as if they had seen all that came before. */
export interface HoldingsData {
  /** Oldest first. */
  readonly holds: readonly Hold[];
  readonly blocks: readonly HeapBlock[];
  /** Semaphores that pass signals between threads, and so have no holders. */
  readonly signals: readonly Place[];
}

/** One life of a lock: the next at the same place is another object. */
export interface Lock {
  readonly id: number;
  readonly place: Place;
  readonly holds: Hold[];
  isSignal: boolean;
}

/** Hears of each hold of a thread as it begins and ends. Semaphores are left out. */
export interface HoldWatcher {
  began(hold: Hold): void;
  ended(hold: Hold): void;
  /** Just before a release, even of a lock that is not known to be held. */
  releasing(place: Place, thread: number): void;
}

const NONE: readonly Hold[] = [];
const RECENT_LOCKS = 256;
const recentSlot = (place: Place): number => (place >> 2) & (RECENT_LOCKS - 1);
const pageOf = (place: Place): number => Math.floor(place / PAGE_SIZE);

function remove(holds: Hold[], hold: Hold): void {
  if (holds[holds.length - 1] === hold) holds.pop();
  else if (holds.includes(hold)) holds.splice(holds.indexOf(hold), 1);
}

/** Who holds which locks, and which heap blocks live. */
export class Holdings {
  watcher: HoldWatcher | undefined;
  readonly #locks = new Map<Place, Lock>();
  /** Places are too large for V8's quick keys. */
  readonly #recent = new Array<Lock | undefined>(RECENT_LOCKS).fill(undefined);
  readonly #locksByPage = new Map<number, Set<Lock>>();
  readonly #held = new Map<number, Hold[]>();
  /** By space, since a whole one is copied or dropped at a time. */
  readonly #blocks = new Map<number, Map<number, HeapBlock>>();
  #nextId = 0;

  constructor(data?: HoldingsData) {
    for (const hold of data?.holds ?? []) this.take(hold);
    for (const block of data?.blocks ?? []) this.allocate(block);
    for (const place of data?.signals ?? []) this.lockAt(place).isSignal = true;
  }

  /** About how many objects `data` must visit. */
  get size(): number {
    return [...this.#blocks.values()].reduce((sum, { size }) => sum + size, this.#locks.size);
  }

  data(): HoldingsData {
    return {
      holds: this.holds(),
      blocks: [...this.#blocks.values()].flatMap((blocks) => [...blocks.values()]),
      signals: [...this.#locks.values()].filter(({ isSignal }) => isSignal).map(({ place }) => place),
    };
  }

  /** Oldest first. */
  holds(): Hold[] {
    return [...this.#locks.values()].flatMap(({ holds }) => holds).sort((a, b) => a.time - b.time);
  }

  holdsAt(place: Place): readonly Hold[] {
    return this.#locks.get(place)?.holds ?? NONE;
  }

  /** In order of taking. A semaphore belongs to nobody, and is left out. */
  heldBy(thread: number): readonly Hold[] {
    return this.#held.get(thread) ?? NONE;
  }

  lockAt(place: Place): Lock {
    let lock = this.#find(place);
    if (lock === undefined) {
      lock = { id: this.#nextId++, place, holds: [], isSignal: false };
      this.#locks.set(place, lock);
      const neighbours = this.#locksByPage.get(pageOf(place)) ?? new Set();
      this.#locksByPage.set(pageOf(place), neighbours.add(lock));
    }
    return lock;
  }

  take(hold: Hold): void {
    const lock = this.lockAt(hold.place);
    if (hold.kind === "semaphore") {
      if (!lock.isSignal) lock.holds.push(hold);
      return;
    }
    // Whoever still seems to be in the way has lost the lock unseen, as when it is overwritten.
    if (lock.holds.length > 0 && (hold.kind !== "read-lock" || lock.holds[0].kind !== "read-lock"))
      this.#clear(lock);
    lock.holds.push(hold);
    if (hold.owner === null) return;
    const held = this.#held.get(hold.owner);
    if (held === undefined) this.#held.set(hold.owner, [hold]);
    else held.push(hold);
    this.watcher?.began(hold);
  }

  /** Ends the thread's latest hold or, since one thread may unlock for another, the oldest. */
  release(place: Place, thread: number): void {
    this.watcher?.releasing(place, thread);
    const lock = this.#find(place);
    if (lock === undefined || lock.holds.length === 0) return;
    let index = lock.holds.length - 1;
    while (index > 0 && lock.holds[index].owner !== thread) index--;
    this.#end(lock, lock.holds[index]);
  }

  post(place: Place, thread: number): void {
    const lock = this.lockAt(place);
    if (lock.holds.some(({ owner }) => owner === thread)) return this.release(place, thread);
    lock.isSignal = true;
    this.#clear(lock);
  }

  /** What it held stays held. */
  endThread(thread: number): void {
    this.#held.delete(thread);
  }

  allocate(block: HeapBlock): void {
    const space = Math.floor(block.place / SPACE_SIZE);
    if (!this.#blocks.has(space)) this.#blocks.set(space, new Map());
    this.#blocks.get(space)!.set(block.place | 0, block);
  }

  free(place: Place): void {
    const blocks = this.#blocks.get(Math.floor(place / SPACE_SIZE));
    const block = blocks?.get(place | 0);
    if (block === undefined) return;
    blocks!.delete(place | 0);
    this.forgetLocks(place, place + block.size);
  }

  /** The locks from `start` to just before `end` are no more. */
  forgetLocks(start: Place, end: Place): void {
    for (const lock of this.#locksIn(start, end)) {
      this.#clear(lock);
      this.#locks.delete(lock.place);
      this.#recent[recentSlot(lock.place)] = undefined;
      const neighbours = this.#locksByPage.get(pageOf(lock.place))!;
      neighbours.delete(lock);
      if (neighbours.size === 0) this.#locksByPage.delete(pageOf(lock.place));
    }
  }

  /** The memory itself is gone. */
  discard(start: Place, end: Place): void {
    this.forgetLocks(start, end);
    // A heap goes whole or not at all: what is unmapped from it has been freed before.
    if (end - start >= SPACE_SIZE / 2) this.#blocks.delete(Math.floor(start / SPACE_SIZE));
  }

  /** A fork: the space at `to` becomes a copy of that at `from`, in which `heir` has what `forker` had. */
  copySpace(from: Place, to: Place, forker: number, heir: number): void {
    const holds = this.#locksIn(from, from + SPACE_SIZE).flatMap((lock) => lock.holds);
    for (const hold of holds.sort((a, b) => a.time - b.time))
      this.take({ ...hold, place: hold.place - from + to, owner: hold.owner === forker ? heir : null });
    for (const block of this.#blocks.get(from / SPACE_SIZE)?.values() ?? [])
      this.allocate({ ...block, place: block.place - from + to });
  }

  #find(place: Place): Lock | undefined {
    const slot = recentSlot(place);
    const recent = this.#recent[slot];
    return recent !== undefined && recent.place === place
      ? recent
      : (this.#recent[slot] = this.#locks.get(place));
  }

  #locksIn(start: Place, end: Place): Lock[] {
    const found: Lock[] = [];
    const search = (locks: Set<Lock> | undefined): void =>
      locks?.forEach((lock) => lock.place >= start && lock.place < end && found.push(lock));
    const [first, last] = [pageOf(start), pageOf(end - 1)];
    if (last - first < this.#locksByPage.size)
      for (let page = first; page <= last; page++) search(this.#locksByPage.get(page));
    else for (const [page, locks] of this.#locksByPage) if (page >= first && page <= last) search(locks);
    return found;
  }

  #end(lock: Lock, hold: Hold): void {
    remove(lock.holds, hold);
    const held = hold.owner === null ? undefined : this.#held.get(hold.owner);
    if (held !== undefined) remove(held, hold);
    this.watcher?.ended(hold);
  }

  #clear(lock: Lock): void {
    while (lock.holds.length > 0) this.#end(lock, lock.holds[lock.holds.length - 1]);
  }
}
