// What each synchronising instruction and each of libc's notes orders. docs/races.md has the same as a table.
import { Channel } from "./clocks.ts";
import { Key } from "./history.ts";
import { Order, type Orders } from "./memory-orders.ts";
import type { Strand } from "./strands.ts";
import type { SyncObject } from "./sync-object.ts";

export type Ordering = (strand: Strand, object: SyncObject, time: number, argument: number) => void;

export interface Operation {
  readonly onSuccess?: Ordering;
  readonly onFailure?: Ordering;
  /** From the operation's address to its object. */
  readonly offset?: number;
  /** Its accesses are ordinary ones. */
  readonly isPlain?: boolean;
  /** What it does to a communication register's value, as bits of a `Key`. */
  readonly access?: number;
  /** The access that it counts as, to the first byte of its lock or the like. */
  readonly use?: number;
  /** A read-modify-write of C's, whose call may tell its memory orders. */
  readonly isModification?: boolean;
}

const acquire: Ordering = ({ clock }, object) => clock.acquire(object);
const release: Ordering = ({ clock }, object, time) => clock.release(object, time);

const exchange: Ordering = ({ clock }, object, time) => {
  clock.acquire(object);
  clock.release(object, time);
};

const writeLock: Ordering = ({ clock }, lock) => {
  clock.acquire(lock);
  clock.acquire(lock.readers);
  lock.writer = clock;
};

const readLock: Ordering = ({ clock }, lock) => {
  clock.acquire(lock);
  lock.readers ??= new Channel();
};

const rwlockUnlock: Ordering = ({ clock }, lock, time) => {
  clock.release(lock.writer === clock ? lock : (lock.readers ?? lock), time);
  lock.writer = undefined;
};

/** A signal that nobody waited for orders nothing. */
const startWaiting: Ordering = (_, condition) => {
  if (condition.waiters++ === 0 && !condition.hasUnseenPast) condition.clear();
};

const stopWaiting: Ordering = (_, condition) => {
  condition.waiters = Math.max(0, condition.waiters - 1);
};

const woken: Ordering = (strand, condition, time) => {
  strand.clock.acquire(condition);
  stopWaiting(strand, condition, time, 0);
};

const arrive: Ordering = ({ clock }, barrier, time, number) => {
  const round = barrier.rounds?.get(number) ?? { channel: new Channel(), waiting: 0 };
  (barrier.rounds ??= new Map()).set(number, round);
  clock.release(round.channel, time);
  // Some may have come to its first round unseen, so that one is kept for good.
  round.waiting += barrier.hasUnseenPast ? Infinity : 1;
  barrier.hasUnseenPast = false;
};

const leave: Ordering = ({ clock }, { rounds }, _, number) => {
  const round = rounds?.get(number);
  clock.acquire(round?.channel);
  if (round !== undefined && --round.waiting === 0) rounds!.delete(number);
};

const reset: Ordering = (_, object) => {
  object.clear();
  object.readers = object.writer = object.rounds = undefined;
  object.waiters = 0;
  object.hasUnseenPast = false;
};

/** A store ends the release sequences that other threads began. */
const storing =
  (then: Ordering): Ordering =>
  (strand, object, time) => {
    if (object.storer !== strand.clock) object.clear();
    object.storer = strand.clock;
    then(strand, object, time, 0);
  };

const glimpse: Ordering = (strand, object) => {
  if (object.times.length > 0 && object.knownBy !== strand.clock)
    (strand.glimpsed ??= new Channel()).add(object);
};

const releaseFenced: Ordering = ({ fenced }, object) => {
  if (fenced !== undefined) object.add(fenced);
};

const relaxedExchange: Ordering = (strand, object, time) => {
  glimpse(strand, object, time, 0);
  releaseFenced(strand, object, time, 0);
};

const acquires = (order: Order): boolean => order !== Order.Relaxed && order !== Order.Release;
const releases = (order: Order): boolean => order >= Order.Release;

export function fence(strand: Strand, time: number, order: Order): void {
  if (acquires(order)) strand.clock.acquire(strand.glimpsed);
  if (releases(order)) strand.clock.release((strand.fenced ??= new Channel()), time);
}

const setByte: Ordering = (strand, byte, time) => {
  exchange(strand, byte, time, 0);
  byte.isSet = true;
};

const clearByte: Ordering = (strand, byte, time) => {
  exchange(strand, byte, time, 0);
  byte.isSet = false;
};

/** The byte may have been set by a store. */
const findByteSet: Ordering = (_, byte) => {
  byte.isSet = true;
};

/** All operations have one shape, so that reading them is quick. */
const DEFAULTS: Operation = {
  onSuccess: undefined,
  onFailure: undefined,
  offset: 0,
  isPlain: false,
  access: undefined,
  use: undefined,
  isModification: false,
};

export function modificationIn({ success, failure }: Orders): Operation {
  const [load, store] = [acquires(success) ? acquire : glimpse, releases(success) ? release : releaseFenced];
  const onSuccess: Ordering = (strand, object, time) => {
    load(strand, object, time, 0);
    store(strand, object, time, 0);
  };
  return { ...DEFAULTS, onSuccess, onFailure: acquires(failure) ? acquire : glimpse };
}

const each = (names: string, operation: Operation): [string, Operation][] =>
  names.split(" ").map((name) => [name, { ...DEFAULTS, ...operation }]);

const MODIFICATIONS = ["exchange", "compare-exchange", "add", "and", "or", "xor", "nand"];
const modifications = (order: string): string => MODIFICATIONS.map((name) => `${order}-${name}`).join(" ");

/** A resource structure's lock byte, which `tas` may work on too. */
const LOCK_BYTE = 3;

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map([
  ...each("mutex-lock mutex-trylock spin-lock sem-wait", { onSuccess: acquire, use: Key.Atomic }),
  ...each("once-passed", { onSuccess: acquire }),
  ...each("mutex-unlock spin-unlock once-done", { onSuccess: release }),
  ...each("sem-post cond-signal cond-broadcast", { onSuccess: release, use: Key.Atomic }),
  ...each("read-lock", { onSuccess: readLock, use: Key.Atomic }),
  ...each("write-lock", { onSuccess: writeLock, use: Key.Atomic }),
  ...each("rwlock-unlock", { onSuccess: rwlockUnlock }),
  ...each("cond-wait", { onSuccess: startWaiting }),
  ...each("cond-woken", { onSuccess: woken }),
  ...each("cond-timeout", { onSuccess: stopWaiting }),
  ...each("barrier-arrive", { onSuccess: arrive }),
  ...each("barrier-leave", { onSuccess: leave }),
  ...each("init destroy", { onSuccess: reset, use: Key.Write }),

  ...each("atomic-load", { onSuccess: acquire }),
  ...each("atomic-store", { onSuccess: storing(release) }),
  ...each(modifications("atomic"), { onSuccess: exchange, onFailure: acquire, isModification: true }),
  ...each("relaxed-load", { onSuccess: glimpse }),
  ...each("relaxed-store", { onSuccess: storing(releaseFenced) }),
  ...each(modifications("relaxed"), { onSuccess: relaxedExchange, onFailure: glimpse, isModification: true }),

  ...each("tas", { onSuccess: setByte, onFailure: findByteSet }),
  ...each("tac", { onSuccess: clearByte }),
  ...each("lck ulk", { onSuccess: exchange }),
  ...each("tst", { onSuccess: acquire, onFailure: acquire }),
  ...each("snd inc", { onSuccess: exchange, access: Key.Atomic | Key.Write }),
  ...each("rcv", { onSuccess: exchange, access: Key.Atomic }),
  ...each("mat", { onSuccess: acquire, access: Key.Atomic }),
  ...each("get", { access: 0 }),
  ...each("put", { access: Key.Write }),
  ...each("sndr rcvr incr pshr popr", { onSuccess: exchange, offset: LOCK_BYTE }),
  ...each("matr", { onSuccess: acquire, offset: LOCK_BYTE }),
  // It is given the value of a structure, which follows the lock byte.
  ...each("matm", { onSuccess: acquire, offset: -1 }),
  ...each("getr putr", { isPlain: true }),
]);
