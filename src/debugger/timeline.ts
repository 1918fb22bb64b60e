import { Branch, type Surroundings } from "../../engine/branch/branch.ts";
import { Dialogue } from "../../engine/branch/dialogue.ts";
import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import { gapText } from "../../journal/file/damage.ts";
import { Journal, type SharedPast } from "../../journal/file/journal.ts";
import type { Recording } from "../../journal/file/recording.ts";
import { saveWhole } from "../../journal/file/save.ts";
import { runnerAt } from "../../journal/search/runners.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { UserError } from "../../support/errors.ts";
import { explainDeadlock } from "../analysis/deadlock.ts";
import { History, type Hit } from "./history.ts";
import type { LiveRun } from "./live-run.ts";
import type { Marks } from "./marks.ts";
import type { Direction, Outcome, Stop, StopReason, TimelineView } from "./session.ts";
import { Viewpoint } from "./viewpoint.ts";

type PlainReason = Extract<StopReason["kind"], "arrived" | "start" | "end" | "interrupted">;

export const UNCHANGEABLE = "the past cannot be changed; )branch starts a timeline here that can be";

/** One run, live or recorded, and a place in it. */
export class Timeline {
  readonly viewpoint = new Viewpoint();
  readonly live: LiveRun | undefined;
  /** Whether it has stood in the past since the live end's pending signal was last shown. */
  hasLookedBack = false;
  isCurrent = true;
  readonly #marks: Marks;
  readonly #past: SharedPast | undefined;
  #dialogue: Dialogue | undefined;
  #history: History | undefined;

  constructor(source: LiveRun | Journal, marks: Marks) {
    this.#marks = marks;
    if (source instanceof Journal) this.#history = new History(source, marks);
    else this.live = source;
    const branch = this.live?.branch;
    this.#past = branch?.parent.pastUpTo(branch.state.time, branch.borrowed);
    this.goToLiveEnd();
  }

  get unobtrusive(): boolean {
    return this.#marks.unobtrusive;
  }

  get startTime(): number {
    return this.#history?.journal.startTime ?? this.live?.branch?.parent.startTime ?? 0;
  }

  get endTime(): number {
    return this.live?.machine.time ?? this.#history!.journal.endTime;
  }

  get time(): number {
    return this.viewpoint.state!.time;
  }

  /** The file that it replays. If damage has broken that up, the timeline is in one stretch of it at a time. */
  get recording(): Recording | undefined {
    return this.#history?.journal.recording;
  }

  /** Says so if damage is why it reaches no further on that side. */
  gapAt(side: "start" | "end"): string | undefined {
    const gap = this.recording?.gapBeside(this.#history!.journal, side);
    if (gap === undefined) return undefined;
    const beyond = side === "start" ? gap.from : gap.to;
    const way =
      beyond !== null && this.recording!.stretchAt(beyond) ? `; 0t${beyond}:g goes to the other side` : "";
    return `${gapText(gap)} are lost to damage${way}`;
  }

  /** The past, once all of it is in the journal. */
  async history(): Promise<History> {
    await this.live?.flush();
    if (this.recording?.stretches.includes(this.#history!.journal) === false) this.#enterStretchAt(this.time);
    this.#history ??= new History(new Journal(this.live!.journalPath, this.#past), this.#marks);
    if (this.live !== undefined) this.#history.journal.refresh();
    return this.#history;
  }

  /** If it stands at the end of a recording in which every thread was blocked for good: who waits for what. */
  get deadlock(): readonly string[] {
    return this.live === undefined && this.time === this.endTime
      ? explainDeadlock(this.viewpoint.state!)
      : [];
  }

  setInterrupted(interrupted: boolean): void {
    if (this.#history !== undefined) this.#history.interrupted = interrupted;
    if (interrupted) this.live?.interrupt();
  }

  goToLiveEnd(preferredThread?: number): void {
    if (this.live !== undefined)
      this.viewpoint.moveTo(this.live.machine.snapshot(), this.live, preferredThread);
  }

  /** Goes to the last moment of the job that crashed, or else of the first job. */
  async goToOutcome(): Promise<Stop> {
    const history = await this.history();
    const last = history.stateAt(this.endTime);
    const { ending, threads } = last.jobs[0];
    const { running } = last.system[0];
    const crash = ending?.signal ? undefined : history.firstCrash();
    if (crash !== undefined) return this.stopAt(crash, "forward");
    if (ending === null)
      return this.stop("end", this.endTime, threads.includes(running) ? running : threads[0]);
    const { time, signal } = ending;
    // The first job ended before a window began.
    if (time < this.startTime) return this.goTo(Math.max(this.startTime, this.endTime - 1));
    if (signal === null) return this.goTo(Math.max(this.startTime, time - 1));
    return this.stopAt({ kind: "signal", time, thread: signal.thread!, signal }, "forward");
  }

  async goTo(time: number): Promise<Stop> {
    if (this.recording === undefined) await this.history();
    const go = (): Stop => {
      this.#enterStretchAt(time);
      this.#marks.rearm();
      return this.stop("arrived", time, runnerAt(this.#history!.journal, time));
    };
    const stop = this.recording?.attempt(go) ?? go();
    return stop.threads.length > 0 ? stop : { reason: { kind: "end" }, threads: [] };
  }

  #enterStretchAt(time: number): void {
    const { recording } = this;
    const stretch = recording?.stretchAt(time);
    const gap = stretch
      ? undefined
      : recording?.gaps.find(({ from, to }) => (from ?? 0) <= time && time <= (to ?? Infinity));
    if (gap !== undefined) throw new UserError(`no time 0t${time}: ${gapText(gap)} are lost to damage`);
    const { startTime, endTime } = recording ?? this;
    if (!(time >= startTime && time <= endTime))
      throw new UserError(`no such time: the recording runs from 0t${startTime} to 0t${endTime}`);
    if (stretch === undefined || stretch === this.#history!.journal) return;
    this.#history = new History(stretch, this.#marks);
    this.#dialogue = undefined;
  }

  /** This and the next two need `history` to have been awaited. */
  stop(kind: PlainReason, time: number, thread?: number, hit?: Hit): Stop {
    const { viewpoint, live } = this;
    const state = live && time === this.endTime ? live.machine.snapshot() : this.#history!.stateAt(time);
    if (time < this.endTime) this.hasLookedBack = true;
    else if (hit?.kind === "signal") this.hasLookedBack = false;
    const showsDeath = hit?.kind === "signal" && state.jobs[state.threads[hit.thread]?.job]?.ending !== null;
    viewpoint.moveTo(state, time === this.endTime && !showsDeath ? live : undefined, thread, hit);
    return { reason: { kind }, threads: viewpoint.thread ? [viewpoint.viewOf(viewpoint.thread)] : [] };
  }

  stopAt(hit: Hit, direction: Direction): Stop {
    const report = hit.kind === "touch" ? this.#history!.reportOf(hit.touch, Math.ceil(hit.time)) : undefined;
    const stop = this.stop(
      "arrived",
      Math.max(this.startTime, stoppingTime(hit, direction)),
      hit.thread,
      hit,
    );
    const { thread } = this.viewpoint;
    if (report !== undefined) return { ...stop, reason: { kind: "watch", ...report } };
    if (hit.kind !== "signal" || thread === undefined) return stop;
    return {
      ...stop,
      reason: { kind: "signal", job: thread.job, thread: thread.number, signal: hit.signal },
    };
  }

  /** Stops just after an instruction of a thread, and says so if that was the end of its job. */
  stopAfterStep(time: number, id: number): Stop {
    const stop = this.stop("arrived", time, id);
    const { state, thread: current, job: successor } = this.viewpoint;
    const death = state!.jobs[state!.threads[id]?.job]?.ending;
    if (death?.signal && death.time === time)
      return this.stopAt({ kind: "signal", time, thread: id, signal: death.signal }, "forward");
    if (current?.id === id) return stop;
    const { job, number } = this.#history!.stateAt(time - 1).threads[id];
    if (state!.jobs[job]?.ending === null) return stop;
    const reason = { job, thread: number, signal: undefined, successor: successor?.id };
    return { reason: { kind: "terminated", ...reason }, threads: [] };
  }

  /** The start of another timeline at a state of this one. */
  async branchAt(state: MachineState, seed: number | undefined, around: Surroundings): Promise<Branch> {
    // A branch keeps the stretch that it began with, so it must not be the one to find damage.
    this.recording?.check();
    const { journal } = await this.history();
    this.#dialogue ??= new Dialogue(journal);
    return new Branch({ dialogue: this.#dialogue, branch: this.live?.branch }, state, seed, around);
  }

  /** Tells a branch that begins here what the user has seen, so that it does not stop for that again. */
  handOver(branch: LiveRun): void {
    const { live, thread, state } = this.viewpoint;
    if (live !== undefined) return branch.takeOverFrom(live);
    for (const shown of [state!.threads[state!.system[0].running], thread])
      if (shown !== undefined) branch.markShown(shown, this.viewpoint.viewOf(shown).atBreakpoint);
  }

  async summary(): Promise<Omit<TimelineView, "number" | "parent">> {
    const { live, time, endTime } = this;
    const last = live?.machine.snapshot() ?? (await this.history()).stateAt(endTime);
    const branchTime = live?.branch?.state.time;
    return { branchTime, seed: last.system[0].seed, time, endTime, outcome: this.#outcomeOf(last) };
  }

  #outcomeOf(last: MachineState): Outcome {
    const { ending } = last.jobs[FIRST_JOB];
    if (ending?.signal) return { kind: "killed", signal: ending.signal };
    if (ending) return { kind: "exited", status: ending.status };
    const [reported] = this.live?.reported.values() ?? [];
    if (reported === undefined && explainDeadlock(last).length > 0) return { kind: "deadlock" };
    return this.live ? { kind: "stopped", signal: reported?.signal } : { kind: "unfinished" };
  }

  async save(path: string): Promise<void> {
    if (this.live !== undefined && this.#past === undefined) return this.live.save(path);
    // A replay's file may be cut or damaged, and its name may have passed to another recording.
    return saveWhole((await this.history()).journal, path);
  }

  async close(): Promise<void> {
    // A motion whose breakpoint's commands have started a new run must not go on here.
    this.isCurrent = false;
    this.#history?.journal.close();
    await this.live?.close();
  }
}

export function stoppingTime({ time }: Hit, direction: Direction): number {
  return direction === "forward" ? Math.ceil(time) : Math.floor(time);
}
