import { HANDLER_FRAME } from "../../../engine/kernel/signal-frame.ts";
import { threadIdOf } from "../../../engine/kernel/thread-calls.ts";
import { holderOf } from "../../../engine/kernel/waits.ts";
import type { Entry } from "../../../journal/events.ts";
import type { Journal } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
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
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import { glimpse } from "../../../journal/state/glimpse.ts";
import { type Place, placeOfComm } from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { WaitReason } from "../../../journal/state/tables.ts";
import { Places } from "../../program/places.ts";
import { operationsIn } from "../locks/history.ts";
import { KIND_WORDS } from "../locks/naming.ts";
import { StepFactCache } from "../locks/step-facts.ts";
import { threadName } from "../thread-name.ts";
import { calleeAt, CallStack, openCalls, SIGNAL_CALLEE } from "./calls.ts";
import type { Census } from "./census.ts";
import { HoldFollower, type KnownHolds } from "./holds.ts";
import { type ObjectNames, purposeOf, type WaitWords, waitWords } from "./names.ts";
import { type Range, type Sink, within } from "./sink.ts";
import { StateFollower } from "./states.ts";
import type { Moment } from "./types.ts";

/** What all readings of one journal share. */
export interface Reading {
  readonly journal: Journal;
  readonly census: Census;
  readonly names: ObjectNames;
}

/** For the operations on a communication register that take what another gave: that other. */
const GIVEN_BY: Readonly<Record<string, string | undefined>> = { lck: "ulk", rcv: "snd" };

/** Follows every thread's states, calls and hand-offs, from where a machine stands. */
class Follower implements TraceListener {
  readonly wantsAccesses = false;
  readonly #machine: Machine;
  readonly #reading: Reading;
  readonly #sink: Sink;
  readonly #from: number;
  readonly #places: Places;
  readonly #facts: StepFactCache;
  readonly #states: StateFollower;
  readonly #stacks = new Map<number, CallStack>();
  /** Threads whose registers the kernel is still setting. */
  readonly #newborn = new Set<number>();
  readonly #commGivers = new Map<Place, Moment & { readonly operation: string }>();

  constructor(machine: Machine, reading: Reading, sink: Sink, from: number) {
    this.#machine = machine;
    this.#reading = reading;
    this.#sink = sink;
    this.#from = from;
    this.#places = new Places(machine);
    this.#facts = new StepFactCache(this.#places);
    const { time, system, tables } = machine;
    this.#states = new StateFollower(
      { time, running: system.running, threads: tables.threads.values(), jobOf: (id) => machine.job(id) },
      sink,
      (thread, _, reason) => this.#describe(thread, reason),
    );
    for (const id of tables.threads.keys()) this.#newborn.add(id);
  }

  beforeInstructions(): void {
    if (this.#newborn.size === 0) return;
    const machine = this.#machine;
    for (const id of this.#newborn) {
      const thread = machine.tables.threads.get(id);
      if (thread === undefined || machine.job(thread.job).ending !== null) continue;
      const stack = new CallStack(id, this.#sink);
      for (const call of openCalls(glimpse(machine, thread), thread)) stack.enter(call, machine.time, 0);
      this.#stacks.set(id, stack);
    }
    this.#newborn.clear();
  }

  instructions(trace: Trace): void {
    const { words, length, templates, start, thread } = trace;
    const stack = this.#stacks.get(thread);
    if (stack === undefined) return;
    const { job } = this.#machine.accessor(thread);
    const program = this.#places.programOf(job);
    for (let at = 0; at < length; at += ROW_WORDS) {
      const tag = words[at + TAG];
      const row = rowOfTag(tag);
      if (row < Row.Sync) continue;
      const time = start + words[at + OFFSET];
      const address = words[at + ADDRESS];
      if (row === Row.Return) {
        stack.returnTo(address, time + 1);
        continue;
      }
      const { pc, isLibrary, isQuickCall, operation } = this.#facts.of(templates, stepOfTag(tag), job);
      if (row === Row.Call) {
        const callee = calleeAt(program, words[at + DETAIL]);
        const isShown = !isLibrary || !callee.library;
        stack.enter({ callee, fp: address, isQuick: isQuickCall, isShown }, time, pc);
      } else if (operation === "thread-joined")
        this.#joined(threadIdOf(words[at + DETAIL]), { thread, time });
      else if (row === Row.Comm && sizeOfTag(tag) === 1)
        this.#comm(templates.step(stepOfTag(tag)).comm!.operation, job.id, address, { thread, time });
    }
  }

  afterEntry(entry: Entry): void {
    const { at, thread, event } = entry;
    this.#states.hear(entry);
    if (event.kind === "thread" && event.action === "start") this.#newborn.add(thread);
    else if (event.kind === "thread" && event.action === "end") this.#leave(thread, at);
    else if (event.kind === "exit" || event.kind === "killed")
      for (const id of this.#machine.accessor(thread).job.threads) this.#leave(id, at);
    else if (event.kind === "exec") {
      this.#leave(thread, at);
      this.#newborn.add(thread);
    } else if (event.kind === "handler" && event.action === "enter") this.#enterHandler(thread, event.frame);
    else if (event.kind === "handler") this.#stacks.get(thread)?.leaveFrame(event.frame | 0, at);
  }

  finish(): void {
    const { time } = this.#machine;
    this.#states.finish(time);
    for (const id of this.#stacks.keys()) this.#leave(id, time);
  }

  #leave(thread: number, time: number): void {
    this.#stacks.get(thread)?.leaveAll(time);
    this.#stacks.delete(thread);
  }

  #enterHandler(id: number, frame: number): void {
    const machine = this.#machine;
    const { thread, job } = machine.accessor(id);
    const callee = calleeAt(this.#places.programOf(job), machine.cellsOf(thread)[CELL.pc]);
    for (const call of [
      { callee: SIGNAL_CALLEE, fp: frame | 0, isShown: false },
      { callee, fp: (frame + HANDLER_FRAME) | 0, isShown: !callee.library },
    ])
      this.#stacks.get(id)?.enter({ ...call, isQuick: false }, machine.time, 0);
  }

  #joined(ended: number, to: Moment): void {
    const from = this.#reading.census.lastMomentOf(ended);
    if (from !== undefined) this.#sink.arrow({ kind: "join", from, to });
  }

  #comm(operation: string, job: number, index: number, now: Moment): void {
    const place = placeOfComm(job, index);
    const giver = this.#commGivers.get(place);
    if (giver && giver.operation === GIVEN_BY[operation] && giver.thread !== now.thread) {
      const from = { thread: giver.thread, time: giver.time };
      this.#sink.arrow({ kind: "comm", from, to: now, name: `$h${index}` });
    }
    if (operation in GIVEN_BY) this.#commGivers.delete(place);
    else if ((operation === "ulk" || operation === "snd") && now.time >= this.#from)
      this.#commGivers.set(place, { ...now, operation });
  }

  #describe(id: number, reason: WaitReason): WaitWords {
    const machine = this.#machine;
    const { thread, job } = machine.accessor(id);
    const joined = purposeOf(reason) === "thread" ? holderOf(machine, thread) : undefined;
    if (typeof joined === "object")
      return { text: `${KIND_WORDS.join} ${threadName(joined)}`, name: undefined };
    const use = { thread: id, time: machine.time, site: this.#stacks.get(id)?.site ?? 0 };
    return waitWords(reason, (address) =>
      this.#reading.names.of(this.#places.programOf(job), job, address, use),
    );
  }
}

/** Following begins this early, to see what is set off at `from`, and to be past a `longjmp` that is rewriting a stack. */
const LEAD = 64;

export const outsetOf = (journal: Journal, from: number): number => Math.max(journal.startTime, from - LEAD);

export interface Following extends Range {
  readonly fold: Fold;
  /** Asked when the machine stands at the outset. */
  readonly holds: (machine: Machine) => KnownHolds;
  /** Called after each chunk. */
  readonly breathe: (time: number) => Promise<void>;
}

/** Plays a range, and tells a sink of all that happens in it. The range must not be empty. */
export async function follow(reading: Reading, following: Following, all: Sink): Promise<void> {
  const { journal, names, census } = reading;
  const { from, to, fold, breathe } = following;
  const [outset, sink, { machine }] = [outsetOf(journal, from), within(following, all), fold];
  let listeners: [Follower, HoldFollower] | undefined;
  for (const chunk of journal.chunksFrom(outset + 1)) {
    if (chunk.summary.start >= to) break;
    const player = fold.enter(chunk);
    if (listeners === undefined) {
      player.advance(outset);
      const holds = following.holds(machine);
      listeners = [new Follower(machine, reading, sink, from), new HoldFollower(machine, sink, names, holds)];
    }
    const { tracker } = listeners[1];
    tracker.wantsAccesses = tracker.holdsTasBytes || operationsIn(chunk).has("tas");
    traceChunk(player, listeners, to);
    await breathe(machine.time);
  }
  for (const listener of listeners ?? []) listener.finish();
  for (const arrow of census.arrows) sink.arrow(arrow);
}
