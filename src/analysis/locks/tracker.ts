import type { Entry } from "../../../journal/events.ts";
import type { Attempt, StoredHoldings } from "../../../journal/file/holdings-codec.ts";
import {
  ADDRESS,
  DETAIL,
  OFFSET,
  Row,
  ROW_WORDS,
  rowOfTag,
  sizeOfTag,
  stepOfTag,
  TAG,
  type Trace,
  type TraceListener,
} from "../../../journal/fold/trace.ts";
import {
  type Hold,
  Holdings,
  type HoldKind,
  type Place,
  placeInStore,
  placeOf,
  placeOfComm,
  SPACE_SIZE,
} from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { COMM_LOCK } from "../../../journal/state/registers.ts";
import type { Step } from "../../../journal/stream/template.ts";
import { Places } from "../../program/places.ts";
import { DeadFrames } from "./dead-frames.ts";
import { MappedSpan } from "./mapped-span.ts";
import { retrySite } from "./retry-loops.ts";
import { StepFactCache } from "./step-facts.ts";

export type { Attempt };
export type TrackerData = StoredHoldings;

export interface LockObserver {
  /** Before the holdings change. `mayWait` is false for a try, which cannot deadlock. */
  taking(hold: Hold, mayWait: boolean): void;
  joined(thread: number, ended: number): void;
}

/** What the tracker knows of one thread's calls. */
class Calls {
  /** Its latest call from the program's own code, as of the row that was searched last. */
  site = 0;
  /** Where that went, until it has allocated a block. */
  callee = 0;
  readonly frames = new DeadFrames();
}

/** The operations on a communication register that fail until another thread acts. */
const AWAITING = new Set(["lck", "snd", "rcv", "inc"]);

/** Folds a run's synchronisation into `Holdings`. */
export class LockTracker implements TraceListener {
  /** A plain store can release a `tas` lock. Without accesses, that is noticed only when a trace ends. */
  wantsAccesses = false;
  readonly holdings: Holdings;
  /** Where in its trace the row in hand is; the trace's length once all rows are done. */
  row = 0;
  /** By thread id. */
  readonly attempts: Map<number, Attempt>;
  readonly #machine: Machine;
  readonly #observer: LockObserver | undefined;
  readonly #places: Places;
  readonly #facts: StepFactCache;
  readonly #tasBytes: Set<Place>;
  readonly #callsByThread = new Map<number, Calls>();
  /** Of the thread whose trace is in hand. */
  #calls = new Calls();
  #searched = 0;
  readonly #span = new MappedSpan();
  /** Most programs have no lock that could be a local variable, and are spared the search for them. */
  #hasLocalLocks = false;

  constructor(machine: Machine, observer?: LockObserver, data?: TrackerData) {
    this.#machine = machine;
    this.#observer = observer;
    this.#places = new Places(machine);
    this.#facts = new StepFactCache(this.#places);
    this.holdings = new Holdings(data);
    this.attempts = new Map(data?.attempts.map((attempt) => [attempt.thread, attempt]));
    this.#tasBytes = new Set(data?.holds.filter(({ kind }) => kind === "tas").map(({ place }) => place));
    this.#hasLocalLocks = data !== undefined && data.holds.length > 0;
  }

  /** Some instructions, and the calls among them, are passed over. */
  skip(): void {
    for (const calls of this.#callsByThread.values()) calls.callee = 0;
  }

  get holdsTasBytes(): boolean {
    return this.#tasBytes.size > 0;
  }

  data(): TrackerData {
    return { ...this.holdings.data(), attempts: [...this.attempts.values()] };
  }

  instructions(trace: Trace): void {
    const { words, length } = trace;
    const accessor = this.#machine.accessor(trace.thread);
    this.#searched = 0;
    this.#span.forget();
    if (!this.#callsByThread.has(trace.thread)) this.#callsByThread.set(trace.thread, new Calls());
    const { frames } = (this.#calls = this.#callsByThread.get(trace.thread)!);
    let watchesStores = this.holdsTasBytes;
    for (let at = 0; at < length; at += ROW_WORDS) {
      const row = rowOfTag(words[at + TAG]);
      this.row = at;
      if (row === Row.Sync) {
        this.#sync(trace, at, accessor);
        watchesStores = this.holdsTasBytes;
      } else if (row === Row.Comm) this.#comm(trace, at, accessor);
      else if (row >= Row.Call) {
        if (frames.follow(words, at) && this.#hasLocalLocks) this.#endLocals(frames, accessor);
      } else if (watchesStores && (row === Row.Write || row === Row.AtomicWrite))
        this.#store(trace, at, accessor);
    }
    this.row = length;
    this.#siteBefore(trace, length, accessor);
    if (watchesStores) this.#dropClearedBytes(accessor);
  }

  afterEntry({ thread, event }: Entry): void {
    const { holdings } = this;
    if (event.kind === "discard")
      holdings.discard(placeInStore(event.store, event.start), placeInStore(event.store, event.end));
    else if (event.kind === "clone") this.#fork(thread, event.from, event.to);
    else if (event.kind === "comm" && event.values[COMM_LOCK] === 0)
      holdings.release(placeOfComm(this.#machine.row("threads", thread).job, event.index), thread);
    else if (event.kind === "remove" && event.table === "threads") {
      holdings.endThread(event.id);
      this.attempts.delete(event.id);
      this.#callsByThread.delete(event.id);
    } else if (event.kind === "exec") {
      const first = placeOfComm(this.#machine.row("threads", thread).job, 0);
      holdings.forgetLocks(first, first + SPACE_SIZE);
      this.attempts.delete(thread);
    }
  }

  #endLocals({ start, end }: DeadFrames, { job, thread }: Accessor): void {
    const place = placeOf(job, thread, start);
    if (place !== undefined) this.holdings.forgetLocks(place, place + end - start);
  }

  #fork(forker: number, from: number, to: number): void {
    const { job } = this.#machine.accessor(forker);
    const heir = this.#machine.row("threads", this.#machine.system.nextThread - 1);
    this.holdings.copySpace(placeInStore(from, 0), placeInStore(to, 0), forker, heir.id);
    if (from === job.store)
      this.holdings.copySpace(placeOfComm(job.id, 0), placeOfComm(heir.job, 0), forker, heir.id);
    for (const { kind, place } of this.holdings.heldBy(heir.id))
      if (kind === "tas") this.#tasBytes.add(place);
  }

  #sync(trace: Trace, at: number, accessor: Accessor): void {
    const { words, thread } = trace;
    const id = stepOfTag(words[at + TAG]);
    const { operation } = this.#facts.of(trace.templates, id, accessor.job);
    const detail = words[at + DETAIL];
    if (operation === "thread-joined") return this.#observer?.joined(thread, detail - 1);
    if (!this.#span.moveTo(accessor, words[at + ADDRESS])) return;
    const place = this.#span.base + (words[at + ADDRESS] >>> 0);
    switch (operation) {
      case "mutex-lock":
      case "mutex-trylock":
        return this.#take(this.#hold("mutex", place, trace, at, accessor), operation === "mutex-lock");
      case "mutex-unlock":
      case "rwlock-unlock":
      case "spin-unlock":
        return this.holdings.release(place, thread);
      case "read-lock":
      case "write-lock":
      case "spin-lock":
        return this.#take(this.#hold(operation, place, trace, at, accessor), detail === 0);
      case "tas":
        if (sizeOfTag(words[at + TAG]) === 1) this.#tasBytes.add(place);
        return this.#attempt("tas", place, trace.templates.step(id), trace, at, accessor);
      case "sem-wait":
        return this.holdings.take(this.#hold("semaphore", place, trace, at, accessor));
      case "sem-post":
        return this.holdings.post(place, thread);
      case "init":
      case "destroy":
        return this.holdings.forgetLocks(place, place + 1);
      case "stack":
        return this.holdings.forgetLocks(place, place + (detail >>> 0));
      case "alloc":
        this.#siteBefore(trace, at, accessor);
        this.holdings.allocate({
          place,
          size: detail >>> 0,
          thread,
          time: trace.start + words[at + OFFSET],
          callee: this.#calls.callee,
        });
        this.#calls.callee = 0;
        return;
      case "free":
        return this.holdings.free(place);
    }
  }

  #comm(trace: Trace, at: number, accessor: Accessor): void {
    const tag = trace.words[at + TAG];
    const step = trace.templates.step(stepOfTag(tag));
    const { operation } = step.comm!;
    const place = placeOfComm(accessor.job.id, trace.words[at + ADDRESS]);
    if (operation === "ulk" || (operation === "rcv" && sizeOfTag(tag) === 1))
      this.holdings.release(place, trace.thread);
    if (AWAITING.has(operation)) this.#attempt("comm", place, step, trace, at, accessor);
  }

  #attempt(kind: HoldKind, place: Place, step: Step, trace: Trace, at: number, accessor: Accessor): void {
    const { operation } = (step.comm ?? step.sync)!;
    const [program, pc] = [this.#places.programOf(accessor.job), step.pc >>> 0];
    const site = retrySite(program, pc, this.#siteBefore(trace, at, accessor));
    if (sizeOfTag(trace.words[at + TAG]) === 1) {
      this.attempts.delete(trace.thread);
      if (operation === "tas" || operation === "lck")
        this.#take(this.#hold(kind, place, trace, at, accessor, site ?? pc), site !== undefined);
      return;
    }
    const last = this.attempts.get(trace.thread);
    if (site !== undefined && (last?.place !== place || last.site !== site))
      this.attempts.set(trace.thread, { ...this.#hold(kind, place, trace, at, accessor, site), operation });
  }

  #take(hold: Hold, mayWait: boolean): void {
    this.#observer?.taking(hold, mayWait);
    this.holdings.take(hold);
  }

  #hold(
    kind: HoldKind,
    place: Place,
    trace: Trace,
    at: number,
    accessor: Accessor,
    site: number = this.#siteBefore(trace, at, accessor),
  ): Hold {
    const { words, thread, start } = trace;
    const address = words[at + ADDRESS] >>> 0;
    if (address >= accessor.job.heapEnd) this.#hasLocalLocks = true;
    return {
      kind,
      place,
      address,
      thread,
      time: start + words[at + OFFSET],
      owner: thread,
      site,
      taker: accessor.thread,
    };
  }

  #siteBefore({ words, templates }: Trace, end: number, { job }: Accessor): number {
    const start = this.#searched;
    this.#searched = end;
    for (let at = end - ROW_WORDS; at >= start; at -= ROW_WORDS) {
      if (rowOfTag(words[at + TAG]) !== Row.Call) continue;
      const { pc, isLibrary } = this.#facts.of(templates, stepOfTag(words[at + TAG]), job);
      if (isLibrary) continue;
      this.#calls.site = pc;
      this.#calls.callee = words[at + DETAIL] >>> 0;
      break;
    }
    return this.#calls.site;
  }

  /** Any store to a held byte frees it, but that of a `tas`, which only finds it taken. */
  #store({ words, templates, thread }: Trace, at: number, { job, thread: actor }: Accessor): void {
    const tag = words[at + TAG];
    if (rowOfTag(tag) === Row.AtomicWrite && templates.step(stepOfTag(tag)).sync!.operation === "tas") return;
    const first = placeOf(job, actor, words[at + ADDRESS] >>> 0);
    if (first === undefined) return;
    for (let place = first; place < first + sizeOfTag(tag); place++)
      if (this.#tasBytes.delete(place)) this.holdings.release(place, thread);
  }

  #dropClearedBytes(accessor: Accessor): void {
    for (const place of this.#tasBytes) {
      const hold: Hold | undefined = this.holdings.holdsAt(place)[0];
      const isInSight =
        hold?.kind === "tas" && placeOf(accessor.job, accessor.thread, hold.address) === place;
      if (isInSight && this.#machine.memory.read(accessor, hold.address, 1)[0] === 0)
        this.holdings.release(place, accessor.thread.id);
      if (this.holdings.holdsAt(place)[0]?.kind !== "tas") this.#tasBytes.delete(place);
    }
  }
}
