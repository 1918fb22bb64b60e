import { join } from "node:path";
import { type Observable, Subject } from "rxjs";
import type { Branch } from "../../engine/branch/branch.ts";
import type { Pause } from "../../engine/engine.ts";
import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import { SIG } from "../../engine/kernel/signal-names.ts";
import { blocks } from "../../engine/kernel/signal-state.ts";
import { type BranchSetup, Run, type RunSetup } from "../../engine/run.ts";
import type { Entry, Stimulus } from "../../journal/events.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Job, Signal, Thread } from "../../journal/state/tables.ts";
import { type Ended, type Halt, whyIdle } from "./halts.ts";
import { type Owner, ownOnly } from "./job-marks.ts";
import { type Break, LiveControl } from "./live-control.ts";
import { watchLive } from "./live-watch.ts";
import type { ArmedBreakpoint, Marks } from "./marks.ts";
import { Motion } from "./motion.ts";
import type { Notice } from "./session.ts";
import { TemporaryFolder } from "./temporary-folder.ts";
import { outranks } from "./watching.ts";

export type LiveStart = RunSetup | BranchSetup;

/** The live end of a run under the debugger, recorded into a temporary journal. */
export class LiveRun {
  readonly journalPath: string;
  readonly branch: Branch | undefined;
  /** The jobs being debugged. They run only when resumed; all others run whenever anything does. */
  readonly attached = new Set([FIRST_JOB]);
  /** The signal that last stopped each job, until it is delivered. */
  readonly reported = new Map<number, { readonly signal: Signal; readonly thread: number }>();
  /** How the last debugged job to end did so. */
  lastEnding: Ended | undefined;
  /** The jobs that a branch began with, or all of an unobtrusive run. As in the past, they are all debugged and yet all run together. */
  readonly #companions = new Set<number>();
  readonly #folder = new TemporaryFolder();
  readonly #run: Run;
  readonly #marks: Marks;
  readonly #inherits: (job: number) => boolean;
  readonly #notices = new Subject<Notice>();
  /** For each thread, the count of instructions at which it has already been shown, and whether as a hit. */
  readonly #shown = new Map<number, { readonly executed: number; readonly asHit: boolean }>();
  #motion: Motion | undefined;
  #ended: Halt | undefined;
  #touched: (Halt & { readonly kind: "touch" }) | undefined;
  #interrupted = false;
  #isAdvancing = false;

  constructor(setup: LiveStart, marks: Marks, inherits: (job: number) => boolean) {
    this.journalPath = join(this.#folder.path, "live.tadb");
    try {
      this.#run = new Run({ ...setup, journal: this.journalPath });
    } catch (error) {
      this.#folder.remove();
      throw error;
    }
    this.#marks = marks;
    this.#inherits = inherits;
    this.#run.engine.entries.subscribe((entry) => this.#observe(entry));
    if (marks.unobtrusive) this.#companions.add(FIRST_JOB);
    if (!("branch" in setup)) return;
    this.branch = setup.branch;
    this.attached.clear();
    for (const { id, ending } of this.machine.tables.jobs.values())
      if (ending === null) for (const jobs of [this.attached, this.#companions]) jobs.add(id);
  }

  /** For a branch at the live end of `other`: what that has stopped for is no news here either. */
  takeOverFrom(other: LiveRun): void {
    for (const [job, signal] of other.reported) this.reported.set(job, signal);
    for (const [thread, shown] of other.#shown) this.#shown.set(thread, shown);
  }

  /** Whose marks hold in a job. */
  ownerOf(job: Job): Owner {
    return this.#companions.has(job.id) ? job : ownOnly(job);
  }

  /** If a branch's job has exited and another that it began with has not: the thread to go on with. */
  heirOf({ job, signal }: Ended): Thread | undefined {
    const heir = [...this.#companions].find((id) => this.attached.has(id));
    if (heir === undefined || signal !== undefined || !this.#companions.has(job)) return undefined;
    return this.machine.row("threads", this.machine.row("jobs", heir).threads[0]);
  }

  get machine(): Machine {
    return this.#run.engine.machine;
  }

  get notices(): Observable<Notice> {
    return this.#notices;
  }

  flush(): Promise<void> {
    return this.#run.flush();
  }

  save(path: string): Promise<void> {
    return this.#run.save(path);
  }

  stimulate(thread: Thread, stimulus: Stimulus): void {
    this.#run.engine.stimulate(thread.id, stimulus);
  }

  interrupt(): void {
    this.#interrupted = true;
    this.#run.pause();
  }

  /** Makes the motion under way take up marks that were set since it began. */
  rereadMarks(): void {
    if (this.#isAdvancing) this.#run.pause();
  }

  /** A breakpoint where the thread now stands will not stop it again. */
  markShown(thread: Thread, asHit: boolean): void {
    this.#shown.set(thread.id, { executed: this.machine.executedBy(thread), asHit });
  }

  isCompanion(job: number): boolean {
    return this.#companions.has(job) && this.attached.has(job);
  }

  isShown(thread: Thread): boolean {
    return this.#shown.get(thread.id)?.executed === this.machine.executedBy(thread);
  }

  isAtBreakpoint(thread: Thread): boolean {
    return (
      this.isShown(thread) && this.#shown.get(thread.id)!.asHit && this.breakpointUnder(thread) !== undefined
    );
  }

  breakpointUnder(thread: Thread): ArmedBreakpoint | undefined {
    const pc = this.machine.cellsOf(thread)[CELL.pc] >>> 0;
    const job = this.machine.job(thread.job);
    const { breakpoints } = this.#marks;
    const inherited = this.attached.has(job.id) ? undefined : breakpoints.at(job, pc);
    const armed = inherited?.breakpoint.source ? inherited : breakpoints.at(this.ownerOf(job), pc);
    return armed?.catches(this.machine, thread) ? armed : undefined;
  }

  /** Once no debugged job is left, it debugs the job of `thread` and any in which a source breakpoint holds. */
  adoptOrphans(thread: number): void {
    const { breakpoints } = this.#marks;
    for (const job of this.machine.tables.jobs.values()) {
      const held = breakpoints.list(job).filter(({ breakpoint }) => breakpoint.source);
      if (job.ending !== null || (held.length === 0 && !job.threads.includes(thread))) continue;
      this.attached.add(job.id);
      for (const armed of held)
        if (!armed.breakpoint.isShared) breakpoints.set(job, armed.breakpoint.address, armed);
    }
  }

  /** Threads that a `spawn` put on a plain breakpoint, the spawner too, all trap at once: they are one stop. */
  markNewbornHits(motion: Motion): void {
    const { machine } = this;
    for (const thread of machine.tables.threads.values()) {
      const armed =
        motion.includes(thread) && thread.team !== thread.id ? this.breakpointUnder(thread) : undefined;
      if (armed?.breakpoint.count !== 1 || armed.breakpoint.command !== "" || machine.executedBy(thread) > 0)
        continue;
      this.markShown(thread, true);
      const creator = machine.tables.threads.get(thread.origin?.thread ?? -1);
      if (creator && motion.includes(creator) && this.breakpointUnder(creator) === armed)
        this.markShown(creator, true);
    }
  }

  /**
   * Delivers the signal that stopped the job, or `replacement`. A step's own trap outranks higher signals,
   * unless the thread is in a call that it cannot be stepped out of.
   */
  begin(motion: Motion, replacement: number | undefined): Halt | undefined {
    this.#motion = motion;
    this.#ended = undefined;
    this.#interrupted = false;
    const old = this.reported.get(motion.job);
    const thread =
      this.machine.tables.threads.get(old?.thread ?? motion.lead) ?? this.machine.row("threads", motion.lead);
    const signal = old?.signal.number ?? 0;
    const as = replacement ?? signal;
    const waits = motion.isStep && as > SIG.TRAP && thread.wait === null;
    if ((signal === 0 && as === 0) || (waits && as === signal)) return undefined;
    this.reported.delete(motion.job);
    this.stimulate(thread, { action: "deliver", signal, as: waits ? 0 : as });
    if (waits) {
      this.stimulate(thread, { action: "post", signal: as });
      this.reported.set(motion.job, {
        signal: { number: as, code: 0, thread: thread.id },
        thread: thread.id,
      });
    }
    return this.#ended;
  }

  /** `:S` sends its signal to each thread; `begin` has seen to one of them. */
  signalOthers(lead: Thread, signal: number | undefined): Halt | undefined {
    if (!signal) return undefined;
    const served = this.reported.get(lead.job)?.thread ?? lead.id;
    for (const id of this.machine.row("jobs", lead.job).threads) {
      if (id === served || this.#ended !== undefined) continue;
      this.#run.engine.stimulate(
        id,
        signal > SIG.TRAP ? { action: "post", signal } : { action: "deliver", signal: 0, as: signal },
      );
    }
    return this.#ended;
  }

  kill(thread: Thread): Halt {
    this.#motion = new Motion(this.machine, thread, "job");
    this.stimulate(thread, { action: "deliver", signal: 0, as: SIG.KILL });
    return this.#ended!;
  }

  /** Until something stops the motion's job. */
  async resume(motion: Motion): Promise<Halt> {
    for (;;) {
      const halt = await this.#advance(motion, Infinity);
      if (halt !== undefined) return halt;
    }
  }

  /** Until the lead has run `count` instructions or ended and, if `finishCall`, is not blocked in the last. */
  async step(motion: Motion, count: number, finishCall: boolean): Promise<Halt> {
    const { machine } = this;
    const goal = machine.executedBy(machine.row("threads", motion.lead)) + count;
    for (let thread; (thread = machine.tables.threads.get(motion.lead));) {
      const left = goal - machine.executedBy(thread);
      const isBlocked = thread.wait !== null;
      if (left === 0 && !(isBlocked && finishCall)) {
        this.markShown(thread, false);
        break;
      }
      motion.released = isBlocked;
      const halt = await this.#advance(motion, isBlocked ? Infinity : machine.time + left);
      if (halt !== undefined) return halt;
    }
    motion.released = false;
    return { kind: "done" };
  }

  /** Once no debugged job is left, the others get to finish. */
  async finishUnattached(): Promise<void> {
    this.#motion = undefined;
    while ((await this.#run.advance()).kind !== "idle")
      if (this.#takeInterrupt()) this.#run.signalAll(SIG.KILL);
  }

  /** Lets `jobs` run to their end and kills the other debugged ones. The Ctrl-C that stopped one is dropped. */
  async release(jobs: ReadonlySet<number>): Promise<void> {
    const { machine } = this;
    if (![...jobs].some((job) => machine.tables.jobs.get(job)?.ending === null)) return;
    this.#motion = undefined;
    this.#interrupted = false;
    for (const job of [...this.attached]) {
      const thread = machine.row("threads", machine.row("jobs", job).threads[0]);
      if (!jobs.has(job)) this.stimulate(thread, { action: "deliver", signal: 0, as: SIG.KILL });
      else if (this.reported.get(job)?.signal.number === SIG.INT)
        this.stimulate(thread, { action: "deliver", signal: SIG.INT, as: 0 });
    }
    this.attached.clear();
    await this.finishUnattached();
  }

  async close(): Promise<void> {
    try {
      await this.#run.close();
    } finally {
      this.#folder.remove();
    }
  }

  #takeInterrupt(): boolean {
    const was = this.#interrupted;
    this.#interrupted = false;
    return was;
  }

  async #advance(motion: Motion, limit: number): Promise<Halt | undefined> {
    this.#motion = motion;
    if (this.#takeInterrupt()) {
      if (this.#marks.unobtrusive) return { kind: "interrupted" };
      const { threads } = this.machine.row("jobs", motion.job);
      const thread = this.machine.row("threads", threads.includes(motion.lead) ? motion.lead : threads[0]);
      this.stimulate(thread, { action: "post", signal: SIG.INT });
      // The user must get the prompt back even from a program that blocks the signal.
      if (blocks(thread, SIG.INT))
        return this.#haltFor(
          { kind: "signal", thread, signal: { number: SIG.INT, code: 0, thread: null } },
          motion,
        );
    }
    const { engine } = this.#run;
    const control = new LiveControl(this, this.#marks, motion);
    engine.setBreakpoints(control.breakpoints());
    this.#touched = undefined;
    const endWatch = watchLive(engine, control.watchpoints(), (touch) => {
      if (!outranks(touch, this.#touched?.touch)) return;
      this.#touched = { kind: "touch", thread: this.machine.row("threads", touch.thread), touch };
      this.#run.pause();
    });
    this.#isAdvancing = true;
    const pause = await this.#run.advance(control, limit);
    this.#isAdvancing = false;
    endWatch();
    return this.#ended ?? this.#touched ?? this.#haltFor(pause, motion, control.broken);
  }

  #haltFor(pause: Pause, motion: Motion, broken?: Break): Halt | undefined {
    switch (pause.kind) {
      case "paused":
        return undefined;
      case "breakpoint":
        if (broken === "look again") return undefined;
        this.markShown(pause.thread, broken!.kind === "hit");
        return broken;
      case "signal": {
        const { thread, signal } = pause;
        this.reported.set(thread.job, { signal, thread: thread.id });
        return { kind: "signal", job: thread.job, thread: thread.number, signal };
      }
      case "idle": {
        const held = [...this.attached].filter((id) => id !== motion.job && !this.#companions.has(id));
        return whyIdle(this.machine, this.machine.row("jobs", motion.job), held);
      }
    }
  }

  #observe({ thread: id, event }: Entry): void {
    const motion = this.#motion;
    if (
      id === motion?.quest?.thread &&
      (event.kind === "exec" || (event.kind === "thread" && event.action === "end"))
    ) {
      this.#ended ??= { kind: "done" };
      this.#run.pause();
    }
    // A delivery moves a thread with no instruction run.
    if (event.kind === "handler") this.#shown.delete(id);
    else if (event.kind === "fork")
      this.#adopt(this.machine.accessor(id).job, this.machine.row("jobs", event.child));
    else if (event.kind === "exit" || event.kind === "killed") {
      const { job, thread } = this.machine.accessor(id);
      this.attached.delete(job.id);
      this.reported.delete(job.id);
      if (job.id !== motion?.job) return;
      this.#ended = this.lastEnding = {
        kind: "ended",
        job: job.id,
        thread: thread.number,
        signal: event.kind === "killed" ? event.signal : undefined,
      };
      this.#run.pause();
    } else if (event.kind === "thread" && motion !== undefined) {
      if (event.action === "end") this.#shown.delete(id);
      if (id !== motion.lead || event.action === "start") return;
      // The engine asks again who may run only after a pause.
      if (motion.holdsOthers) this.#run.pause();
      if (!motion.isStep) motion.released = true;
    }
  }

  #adopt(parent: Job, child: Job): void {
    if (this.#marks.unobtrusive) {
      for (const jobs of [this.attached, this.#companions]) jobs.add(child.id);
      return;
    }
    if (!this.attached.has(parent.id) || !this.#inherits(parent.id)) return;
    this.attached.add(child.id);
    this.#marks.inherit(parent, child);
    this.#notices.next({ kind: "new-job", job: child.id, pid: child.pid });
  }
}
