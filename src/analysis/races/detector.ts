import type { Entry } from "../../../journal/events.ts";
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
} from "../../../journal/fold/trace.ts";
import type { Sieve, Trace, TraceListener } from "../../../journal/fold/trace.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { TemplateTable } from "../../../journal/stream/template.ts";
import { Checker } from "./checker.ts";
import { Fact, Heed, IN_LIBRARY } from "./code.ts";
import type { Found } from "./findings.ts";
import { Key } from "./history.ts";
import { inherit, type UnseenPast } from "./inheritance.ts";
import { KernelOrder, momentOf } from "./kernel-order.ts";
import { fence, type Operation, OPERATIONS } from "./operations.ts";
import type { Strand } from "./strands.ts";

/** A synchronising step: an operation on an object, or else the name of one of libc's other notes. */
type Meaning = Operation | string;

/** Finds data races, by happens-before, and misuse of the heap, in the run that a fold plays into a machine. */
export class RaceDetector implements TraceListener {
  readonly wantsAccesses = true;
  readonly #machine: Machine;
  readonly #order: KernelOrder;
  readonly #checker: Checker;
  readonly #past: UnseenPast | undefined;
  #hasBegun = false;
  /** A push starts a word's life, so it cannot race unless spawned threads share a stack. */
  #unchecked = Fact.Linkage | Fact.Push;
  #templates: TemplateTable | undefined;
  #meanings: (Meaning | undefined)[] = [];
  /** The next write is the debugger's, and no part of the program. */
  #isDebuggers = false;

  /** The machine need not hold a state yet. `past` is given for a window. */
  constructor(machine: Machine, past?: UnseenPast) {
    this.#past = past;
    this.#machine = machine;
    this.#order = new KernelOrder(machine);
    this.#checker = new Checker(machine, this.#order.strands);
  }

  get found(): Found {
    return this.#checker.found;
  }

  get sieve(): Sieve | undefined {
    const thread = this.#machine.tables.threads.get(this.#machine.system.running);
    const mayShareStacks = (this.#unchecked & Fact.Push) === 0;
    return mayShareStacks || !thread ? undefined : this.#checker.spaces.focus(thread.job).sites.code.sieve;
  }

  instructions(trace: Trace): void {
    const { words, length, start, templates } = trace;
    const checker = this.#checker;
    const strand = this.#strandOf(trace.thread)!;
    checker.focus(strand);
    const { sites } = checker.space;
    sites.use(templates);
    if (templates !== this.#templates) [this.#templates, this.#meanings] = [templates, []];
    const { facts } = sites;
    const { calls } = strand;
    const unchecked = this.#unchecked;
    for (let at = 0; at < length; at += ROW_WORDS) {
      const tag = words[at + TAG];
      const row = rowOfTag(tag);
      const step = stepOfTag(tag);
      const fact = facts[step] || sites.learn(step);
      const site = fact >> Fact.SiteShift;
      if (row <= Row.Write) {
        if (fact & unchecked || (site === IN_LIBRARY && calls.heed === Heed.Nothing)) continue;
        if (checker.cannotRace && !checker.hasFreed) continue;
        const kind = row === Row.Write ? Key.Write : 0;
        checker.access(site, words[at + ADDRESS], sizeOfTag(tag), kind, start + words[at + OFFSET]);
      } else if (row === Row.Sync) this.#synchronise(trace, at, site);
      else if (row === Row.Comm)
        this.#communicate(tag, site, words[at + ADDRESS], start + words[at + OFFSET]);
      else if (fact & Fact.Frameless) continue;
      else if (row === Row.Call)
        calls.enter(site, words[at + ADDRESS], sites.code.calleeAt(words[at + DETAIL]));
      else if (row === Row.Return) this.#return(strand, words[at + ADDRESS]);
    }
  }

  beforeEntry(entry: Entry): void {
    const { event } = entry;
    const { spaces } = this.#checker;
    const strand = this.#strandOf(entry.thread);
    this.#order.hear(entry);
    switch (event.kind) {
      case "stimulus":
        this.#isDebuggers = event.stimulus.action === "write";
        return;
      case "read":
        return strand && this.#kernelAccess(strand, event.address, event.size, 0, entry);
      case "write":
        if (strand && !this.#isDebuggers)
          this.#kernelAccess(strand, event.address, event.bytes.length, Key.Write, entry);
        this.#isDebuggers = false;
        return;
      case "mapping":
        return spaces.remapped();
      case "clone":
        return spaces.clone(event.from, event.to);
      case "discard":
        return spaces.discard(event.store, event.start, event.end);
      case "fork":
        return strand && spaces.fork(strand.thread.job, event.child);
      case "update":
        return event.table === "jobs" && event.fields.mappings ? spaces.remapped() : undefined;
      case "remove":
        return event.table === "jobs" ? spaces.drop(event.id) : undefined;
      case "exec":
        return strand && spaces.drop(strand.thread.job);
      case "thread":
        if (event.action === "start") this.#checker.isAlone = false;
        return;
      case "sync":
        if (event.operation !== "join") {
          this.#checker.isAlone = false;
          this.#unchecked = Fact.Linkage;
        } else if (strand && event.success) this.#seeIfAlone(strand);
        return;
      case "wait":
        return strand && this.#seeIfAlone(strand);
    }
  }

  afterEntry({ thread, event }: Entry): void {
    if (event.kind === "mapping") this.#seeIfSharing(this.#machine.thread(thread).job);
    else if (event.kind === "update" && event.table === "jobs") this.#seeIfSharing(event.id);
  }

  #seeIfSharing(job: number): void {
    const { sharers } = this.#checker;
    if (sharers.has(job)) return;
    const { threads, request, mappings } = this.#machine.job(job);
    if (threads.length > 1 || request !== null || mappings.some(({ store }) => typeof store === "number"))
      sharers.add(job);
  }

  #strandOf(thread: number): Strand | undefined {
    const { live } = this.#order.strands;
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      this.#order.adoptThreads();
      for (const job of this.#machine.tables.jobs.keys()) this.#seeIfSharing(job);
      for (const strand of live.values()) this.#seeIfAlone(strand);
      if (this.#past !== undefined) this.#inherit(this.#past);
    }
    return live.get(thread);
  }

  #inherit(past: UnseenPast): void {
    const { threads, jobs } = this.#machine.tables;
    inherit(this.#machine, this.#checker, this.#order.strands, past);
    const hasSpawned =
      [...threads.values()].some(({ id, team }) => id !== team) ||
      [...jobs.values()].some(({ request }) => request !== null);
    if (hasSpawned) this.#unchecked = Fact.Linkage;
  }

  #seeIfAlone(strand: Strand): void {
    const { request } = this.#machine.row("jobs", strand.thread.job);
    this.#checker.isAlone = request === null && this.#order.strands.isAlone(strand);
  }

  #kernelAccess(strand: Strand, address: number, size: number, kind: number, entry: Entry): void {
    const checker = this.#checker;
    if (checker.isAlone && !checker.hasFreed) return;
    checker.focus(strand);
    // The thread stands after its `sysc`.
    const site = checker.space.sites.siteAt((this.#machine.cellsOf(strand.thread)[CELL.pc] - 1) >>> 0);
    checker.access(site, address | 0, size, kind, momentOf(entry));
  }

  /** The frames that end are forgotten, so that the next to lie there start afresh. */
  #return({ calls }: Strand, fp: number): void {
    const end = calls.leave(fp);
    if (end <= calls.lowest || end > calls.stackEnd) return;
    this.#checker.spaces.forgetFrames(calls.lowest, end);
    calls.lowest = end;
  }

  #meaningOf(tag: number): Meaning {
    let meaning = this.#meanings[stepOfTag(tag)];
    if (meaning === undefined) {
      const { sync, comm } = this.#templates!.step(stepOfTag(tag));
      const name = (sync ?? comm)!.operation;
      meaning = this.#meanings[stepOfTag(tag)] = OPERATIONS.get(name) ?? name;
    }
    return meaning;
  }

  #communicate(tag: number, site: number, index: number, time: number): void {
    const checker = this.#checker;
    const operation = this.#meaningOf(tag);
    if (typeof operation === "string") return;
    const isSuccess = sizeOfTag(tag) === 1;
    (isSuccess ? operation.onSuccess : operation.onFailure)?.(
      checker.strand,
      checker.commObject(index),
      time,
      0,
    );
    if (isSuccess && operation.access !== undefined) checker.accessComm(site, index, operation.access, time);
  }

  #synchronise({ words, start }: Trace, at: number, site: number): void {
    const checker = this.#checker;
    const tag = words[at + TAG];
    const address = words[at + ADDRESS];
    const argument = words[at + DETAIL];
    const time = start + words[at + OFFSET];
    const operation = this.#meaningOf(tag);
    if (typeof operation === "string")
      return this.#note(operation, site, address >>> 0, argument >>> 0, time);
    const { strand, space } = checker;
    const exact = (operation.isModification && space.sites.modificationAt(strand.calls.blamed)) || operation;
    const ordering = sizeOfTag(tag) === 1 ? exact.onSuccess : exact.onFailure;
    const object = ordering && checker.objectAt(site, address + (operation.offset ?? 0), time);
    if (object !== undefined) ordering!(strand, object, time, argument);
    if (operation.use !== undefined) return checker.accessLock(address, operation.use, time);
    checker.isTas = object?.isSet !== undefined;
    checker.hasTasBytes ||= checker.isTas;
    // The step's accesses come before this row, but what it acquires already orders them.
    for (let access = at - ROW_WORDS, written = 0; access >= 0; access -= ROW_WORDS) {
      const row = rowOfTag(words[access + TAG]);
      if (row !== Row.AtomicRead && row !== Row.AtomicWrite) break;
      // A read-modify-write is reported as the write.
      if (row === Row.AtomicWrite) written = words[access + ADDRESS];
      else if (words[access + ADDRESS] === written) continue;
      const kind = (row === Row.AtomicWrite ? Key.Write : 0) | (operation.isPlain ? 0 : Key.Atomic);
      checker.access(site, words[access + ADDRESS], sizeOfTag(words[access + TAG]), kind, time);
    }
    checker.isTas = false;
  }

  #note(name: string, site: number, address: number, argument: number, time: number): void {
    const checker = this.#checker;
    const { strand } = checker;
    switch (name) {
      case "alloc":
        return checker.allocate(site, address, argument, time);
      case "free":
        return checker.free(site, address, time);
      case "stack":
        strand.preparedStack = [address, address + argument];
        return checker.spaces.forget(address, address + argument);
      case "fence":
        return fence(strand, time, argument);
      case "thread-joined":
        this.#order.joined(strand, argument - 1);
        return this.#seeIfAlone(strand);
    }
  }
}
