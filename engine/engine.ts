import { type Observable, Subject } from "rxjs";
import type { Entry, MachineEvent, Stimulus } from "../journal/events.ts";
import type { Machine } from "../journal/state/machine.ts";
import type { MemoryWatcher } from "../journal/state/memory.ts";
import type { MachineState } from "../journal/state/machine-state.ts";
import type { Job, Signal, Thread } from "../journal/state/tables.ts";
import { Tape, type TapeOptions } from "../journal/stream/tape.ts";
import { type Guide, isIntervention } from "./branch/guide.ts";
import { Cpu, type PointTest } from "./cpu/cpu.ts";
import type { CommWatcher, StepWatcher } from "./cpu/interpreter.ts";
import type { Host } from "./host/host.ts";
import type { Refusal } from "./cpu/interpreter.ts";
import { clockOf } from "./kernel/clock.ts";
import { enterFromInstruction, enterFromOutside } from "./kernel/entry.ts";
import { Kernel } from "./kernel/kernel.ts";
import { noteLimit } from "./kernel/limits.ts";
import { SIG } from "./kernel/signal-names.ts";
import { nextSignal } from "./kernel/signal-state.ts";
import { nextWaking } from "./kernel/timers.ts";
import { MemoryGuard } from "./memory-guard.ts";
import { type Director, Steering } from "./schedule/steering.ts";
import { nextSlice, placeOf, type Slice } from "./scheduler.ts";

export interface EngineOptions {
  /** Journal the run. */
  readonly tape?: TapeOptions;
  /** Runs of a block before it is translated; `Infinity` interprets everything. */
  readonly hot?: number;
  /** The instructions at which a director may switch threads. */
  readonly points?: PointTest;
}

/** A debugger's say in a run. Its answers must not change during one call of `run`. */
export interface Control {
  mayRun(thread: Thread): boolean;
  /** Asked only at the addresses given to `setBreakpoints`. */
  breaksAt(thread: Thread, pc: number): boolean;
  /** A pending signal is delivered at once, or pauses the run, or stays pending. */
  onSignal(job: Job, signal: Signal, taker: Thread): "deliver" | "pause" | "hold";
}

export const FREE_RUN: Control = { mayRun: () => true, breaksAt: () => false, onSignal: () => "deliver" };

export type Pause =
  /** The time limit came, or much kernel work has been done, or `pause` was called, or a thread has begun to wait for input. */
  | { readonly kind: "paused" }
  | { readonly kind: "breakpoint"; readonly thread: Thread }
  | { readonly kind: "signal"; readonly thread: Thread; readonly signal: Signal }
  /** No thread that may run can, and either one waits for input or no jump of the clock would help. */
  | { readonly kind: "idle" };

/** Kernel work takes real time and no instructions, so `run` also gives way after this many events. */
const ENTRIES_PER_RUN = 20_000;

/** The machine running forward: scheduler, processor and kernel around one `Machine`. */
export class Engine {
  readonly machine: Machine;
  readonly tape: Tape | undefined;
  readonly #entries = new Subject<Entry>();
  readonly #byKind = new Map<MachineEvent["kind"], Subject<Entry>>();
  readonly #cpu: Cpu;
  readonly #memoryGuard: MemoryGuard;
  #kernel: Kernel;
  #steering: Steering | undefined;
  #guide: Guide | undefined;
  /** In order of id. Undefined while it has to be found afresh. */
  #runnable: Thread[] | undefined;
  #control = FREE_RUN;
  #pausing = false;
  #entriesLeft = 0;

  /** `machine` comes from `boot`, or has been restored from any state. */
  constructor(machine: Machine, host: Host, options: EngineOptions = {}) {
    this.machine = machine;
    this.tape = options.tape && new Tape(machine, options.tape);
    const points = options.points && {
      includes: options.points,
      arrive: (pc: number) => this.#steering?.arrive(pc) ?? false,
    };
    this.#cpu = new Cpu(machine, this.tape, options.hot, points);
    this.#memoryGuard = new MemoryGuard(machine, () => this.#cpu.pause());
    this.#kernel = new Kernel(machine, host, (entry) => this.#observe(entry));
  }

  /** Every event but the instructions' own, just after it has been applied. */
  get entries(): Observable<Entry> {
    return this.#entries;
  }

  /** For a subscriber that is told of a fault: the load or store that was refused, if that is what it was. */
  get refusal(): Refusal | undefined {
    return this.#kernel.refusal;
  }

  /** Those of one kind. Unlike `entries`, it costs the others nothing. */
  entriesOf(kind: MachineEvent["kind"]): Observable<Entry> {
    if (!this.#byKind.has(kind)) this.#byKind.set(kind, new Subject());
    return this.#byKind.get(kind)!;
  }

  /** From now on the plain schedule and a director decide who runs, in place of the seed. */
  direct(director: Director): void {
    this.#steering = new Steering(this.machine, director);
  }

  /** From now on it repeats an old timeline's switches and arrivals, for as long as they fit. */
  follow(guide: Guide): void {
    this.#guide = guide;
  }

  /** Starts another run from `state`, which must be the same each time. Decoded and translated code is kept. */
  rewind(state: MachineState, host: Host): void {
    this.machine.restore(state);
    this.#cpu.caches.rewind();
    this.#kernel = new Kernel(this.machine, host, (entry) => this.#observe(entry));
    this.tape?.restart();
  }

  setBreakpoints(addresses: ReadonlySet<number>): void {
    this.#cpu.setBreakpoints(addresses);
  }

  watchComm(watcher: CommWatcher | undefined): void {
    this.#cpu.watchComm(watcher);
  }

  watchMemory(watcher: MemoryWatcher | undefined): void {
    this.#cpu.watchMemory(watcher);
  }

  /** Only for a run that is recorded. */
  watchSteps(watcher: StepWatcher | undefined): void {
    this.#cpu.watchSteps(watcher);
  }

  /** For a watcher or a subscriber of `entries`: makes `run` return once the present instruction is done. */
  pause(): void {
    this.#pausing = true;
    this.#cpu.pause();
  }

  /** Runs under the scheduler, at most until time `limit`. */
  run(limit: number, control: Control = FREE_RUN): Pause {
    const { machine } = this;
    this.#runnable = undefined;
    this.#control = control;
    this.#pausing = false;
    this.#entriesLeft = ENTRIES_PER_RUN;
    const guide = this.#guide?.isOnTrack ? this.#guide : undefined;
    // Once the guide gives up, the caller has input to see to.
    while (!this.#pausing && guide?.isOnTrack !== false) {
      const victim = this.#memoryGuard.takeVictim(this.#kernel.remains.size > 0);
      // A guide repeats the old timeline's kills.
      if (victim && !guide) this.#killForMemory(victim);
      if (guide && this.#repeatArrival(guide)) continue;
      this.#serveDeadlines();
      const pause = this.#serveSignals(control);
      if (pause !== undefined) return pause;
      if (this.#pausing) break;
      if (guide && this.#repeatArrival(guide)) continue;
      const runnable = (this.#runnable ??= this.#findRunnable());
      if (runnable.length === 0) {
        if (guide) {
          guide.giveUp();
          break;
        }
        if (this.#jumpClock(control)) continue;
        return { kind: "idle" };
      }
      if (machine.time >= limit || this.#entriesLeft <= 0) break;
      const until = guide
        ? this.#repeatSwitch(guide, runnable)
        : this.#steering
          ? this.#steer(this.#steering, runnable, control)
          : this.#slice(runnable);
      if (until === undefined) continue;
      const thread = machine.thread(machine.system.running);
      const end = Math.min(limit, until, this.#kernel.deadlines.nextTime(thread.job));
      if (!this.execute(end, (pc) => control.breaksAt(thread, pc))) return { kind: "breakpoint", thread };
      this.#steering?.ran();
    }
    return { kind: "paused" };
  }

  /** With no thread to run: the nanoseconds until a deadline would change that, or `Infinity`. */
  idleSpan(control: Control): number {
    const next = nextWaking(this.#kernel, (thread) => control.mayRun(thread));
    return next === null ? Infinity : next.deadline - clockOf(this.machine);
  }

  /** Moves the clock on with no instruction run. */
  idle(nanoseconds: number): void {
    const thread = Math.min(...this.machine.tables.threads.keys());
    // After months of sleep a double is too coarse for a nanosecond, and the clock must still move.
    const least = Math.ceil(clockOf(this.machine) * Number.EPSILON);
    this.stimulate(thread, { action: "idle", nanoseconds: Math.max(nanoseconds, least) });
  }

  switchTo({ thread, until }: Slice): void {
    this.#kernel.between = true;
    this.#kernel.emit({ kind: "switch", until }, thread);
  }

  stimulate(thread: number, stimulus: Stimulus): void {
    enterFromOutside(this.#kernel, thread, stimulus);
  }

  /** Runs the running thread towards `limit`, but no further than one trap. False if a breakpoint stopped it. */
  execute(limit: number, breaksAt: (pc: number) => boolean): boolean {
    const { machine, tape } = this;
    if (tape?.room === 0) tape.cut();
    const thread = machine.thread(machine.system.running);
    const start = machine.time;
    const outcome = this.#cpu.run(
      thread.job,
      Math.min(limit, machine.time + (tape?.room ?? Infinity)),
      breaksAt,
    );
    this.#kernel.deadlines.charge(thread.job, machine.time - start);
    if (outcome === "breakpoint") return false;
    if (outcome !== undefined) enterFromInstruction(this.#kernel, thread.id, outcome);
    return true;
  }

  /** Switches as the seed says, and gives the time at which to choose again. */
  #slice(runnable: readonly Thread[]): number {
    const { machine } = this;
    const slice = nextSlice(machine.system, machine.time, runnable);
    if (slice !== undefined) this.switchTo(slice);
    return runnable.length === 1 ? Infinity : machine.system.until;
  }

  /** The time until which the running thread goes on; undefined if something else was done first. */
  #steer(steering: Steering, runnable: readonly Thread[], control: Control): number | undefined {
    const { time } = this.machine;
    const move = steering.next([...runnable], () => this.idleSpan(control));
    if ("run" in move) return time + move.run;
    if ("to" in move) this.switchTo({ thread: move.to, until: time });
    else this.idle(move.idle);
    return undefined;
  }

  /** Does what came from outside at this point of the old timeline. Deadlines and deliveries come by themselves. */
  #repeatArrival(guide: Guide): boolean {
    const { cue } = guide;
    if (cue?.at !== this.machine.time || cue.event.kind !== "stimulus") return false;
    const { stimulus } = cue.event;
    const thread = this.machine.tables.threads.get(cue.thread);
    const reason = thread?.wait?.reason;
    const fits =
      stimulus.action === "input"
        ? reason?.for === "input" && (reason.limit === 0 || reason.limit >= stimulus.bytes.length)
        : stimulus.action === "idle" || isIntervention(cue.event);
    if (thread === undefined || !fits) return false;
    guide.repeat(() => this.stimulate(cue.thread, stimulus));
    return true;
  }

  /** As `#steer`. */
  #repeatSwitch(guide: Guide, runnable: readonly Thread[]): number | undefined {
    const { time, system } = this.machine;
    const canRun = (thread: number): boolean => runnable.some(({ id }) => id === thread);
    const { cue, horizon } = guide;
    if (horizon > time && canRun(system.running)) return horizon;
    if (cue?.at === time && cue.event.kind === "switch" && canRun(cue.thread))
      this.switchTo({ thread: cue.thread, until: cue.event.until });
    else guide.giveUp();
    return undefined;
  }

  #observe(entry: Entry): void {
    const { event } = entry;
    this.#guide?.observe(entry);
    this.#entriesLeft--;
    this.tape?.appendEntry(entry);
    this.#cpu.caches.observe(entry.thread, event);
    const { kind } = event;
    if (kind === "thread") this.#noteThread(entry.thread, event.action);
    else if (kind === "killed") this.#runnable = undefined;
    if (kind === "thread" && event.action === "block" && event.reason.for === "input") this.#pausing = true;
    if (this.#byKind.size > 0) this.#byKind.get(kind)?.next(entry);
    if (this.#entries.observed) this.#entries.next(entry);
  }

  #noteThread(id: number, action: "start" | "end" | "wake" | "block"): void {
    if (action === "start" || action === "end") this.#runnable = undefined;
    const runnable = this.#runnable;
    if (runnable === undefined) return;
    const thread = this.machine.thread(id);
    const place = placeOf(runnable, id);
    const isListed = place < runnable.length && runnable[place].id === id;
    if (isListed === this.#canRun(thread)) return;
    if (isListed) runnable.splice(place, 1);
    else runnable.splice(place, 0, thread);
  }

  #canRun(thread: Thread): boolean {
    return (
      thread.wait === null && this.machine.job(thread.job).ending === null && this.#control.mayRun(thread)
    );
  }

  #findRunnable(): Thread[] {
    return [...this.machine.tables.threads.values()].filter((thread) => this.#canRun(thread));
  }

  #killForMemory({ id }: Thread): void {
    noteLimit(this.#kernel, "memory");
    this.stimulate(id, { action: "post", signal: SIG.KILL });
  }

  #serveDeadlines(): void {
    const { machine } = this;
    for (let due; (due = this.#kernel.deadlines.due());) {
      const { timer, owner } = due;
      const threads = timer === "wait" ? [owner] : machine.row("jobs", owner).threads;
      const { running } = machine.system;
      this.stimulate(threads.includes(running) ? running : threads[0], { action: "expire", timer });
    }
  }

  /** How long input takes is for the caller to say. */
  #jumpClock(control: Control): boolean {
    const span = this.idleSpan(control);
    if (span === Infinity) return false;
    for (const thread of this.machine.tables.threads.values())
      if (thread.wait?.reason.for === "input" && control.mayRun(thread)) return false;
    this.idle(span);
    return true;
  }

  #serveSignals(control: Control): Pause | undefined {
    const { machine } = this;
    const { signalled } = this.#kernel;
    if (signalled.size === 0) return undefined;
    for (const id of [...signalled].sort((a, b) => a - b)) {
      const job = machine.row("jobs", id);
      const next = nextSignal(machine, job);
      if (next === undefined) signalled.delete(id);
      const verdict = next && control.onSignal(job, next.signal, next.thread);
      if (next === undefined || verdict === "hold") continue;
      const { signal, thread } = next;
      if (verdict === "pause") return { kind: "signal", thread, signal };
      this.stimulate(thread.id, { action: "deliver", signal: signal.number, as: signal.number });
      return this.#pausing ? undefined : this.#serveSignals(control);
    }
    return undefined;
  }
}
