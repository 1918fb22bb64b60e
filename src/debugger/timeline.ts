import { copyFileSync } from "node:fs";
import { IGNORED_BY_DEFAULT } from "../../engine/kernel/signals.ts";
import { Journal } from "../../journal/file/journal.ts";
import { runnerAt } from "../../journal/search/runners.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError, withFile } from "../../support/errors.ts";
import type { ArmedBreakpoint, Breakpoints } from "./breakpoints.ts";
import { History, type Hit } from "./history.ts";
import { LiveMotions, terminated } from "./live-motions.ts";
import type { LiveRun } from "./live-run.ts";
import { type Landing, landMachineSteps, landThreadSteps } from "./past-motions.ts";
import type { BreakpointHandler, Direction, MotionOptions, Stop, StopReason } from "./session.ts";
import { Viewpoint } from "./viewpoint.ts";

/** One run, and a place in it. Motions search the journal, and carry on in the live run if there is one. */
export class Timeline {
  readonly viewpoint = new Viewpoint();
  readonly live: LiveRun | undefined;
  readonly #liveMotions: LiveMotions | undefined;
  readonly #breakpoints: Breakpoints;
  readonly #handler: () => BreakpointHandler | undefined;
  #history: History | undefined;
  #interrupted = false;
  /** Counts motions, so that one can tell when a breakpoint's handler has made another. */
  #motions = 0;

  constructor(
    source: LiveRun | Journal,
    breakpoints: Breakpoints,
    handler: () => BreakpointHandler | undefined,
  ) {
    this.#breakpoints = breakpoints;
    this.#handler = handler;
    if (source instanceof Journal) this.#history = new History(source, breakpoints);
    else {
      this.live = source;
      this.#liveMotions = new LiveMotions(source, this.viewpoint, (armed, time, stand) =>
        this.#judge(armed, time, "forward", stand),
      );
      this.#liveMotions.refresh();
    }
  }

  get startTime(): number {
    return this.#history?.journal.startTime ?? 0;
  }

  get endTime(): number {
    return this.live?.machine.time ?? this.#history!.journal.endTime;
  }

  get #time(): number {
    return this.viewpoint.state!.time;
  }

  /** Shows what a write has changed. */
  refresh(): void {
    this.#liveMotions?.refresh();
  }

  interrupt(): void {
    this.#interrupted = true;
    this.live?.interrupt();
  }

  /** Goes to the last moment of the job that crashed, or else of the first job. */
  async goToOutcome(): Promise<Stop> {
    const history = await this.#begin();
    const last = history.stateAt(this.endTime);
    const { ending, threads } = last.jobs[0];
    const crash = ending?.signal ? undefined : history.firstCrash();
    if (crash !== undefined) return this.#stopAt(crash);
    if (ending === null)
      return this.#stop(
        "end",
        this.endTime,
        threads.includes(last.system[0].running) ? last.system[0].running : threads[0],
      );
    if (ending.signal === null) return this.goTo(Math.max(this.startTime, ending.time - 1));
    return this.#stopAt({
      kind: "signal",
      time: ending.time,
      thread: ending.signal.thread!,
      signal: ending.signal,
    });
  }

  async goTo(time: number): Promise<Stop> {
    if (!(time >= this.startTime && time <= this.endTime))
      throw new UserError(`no such time: the recording runs from 0t${this.startTime} to 0t${this.endTime}`);
    const history = await this.#begin();
    this.#breakpoints.rearm();
    const stop = this.#stop("arrived", time, runnerAt(history.journal, time));
    return stop.threads.length > 0 ? stop : { reason: { kind: "end" }, threads: [] };
  }

  async continue(
    direction: Direction,
    scope: "thread" | "job",
    options: MotionOptions,
    from?: number,
  ): Promise<Stop> {
    if (this.#isAtLiveEnd(direction, options))
      return this.#liveMotions!.continue(this.#liveThread(), scope, options);
    const history = await this.#begin();
    // After "terminated", the death itself still lies behind, though at the same time.
    const hidesDeath = this.viewpoint.live !== undefined && this.viewpoint.thread === undefined;
    let time = from ?? this.#time + (hidesDeath ? 1 : 0);
    let left = options.count ?? 1;
    let counted: Hit | undefined;
    for (
      let hit;
      (hit =
        (await history.findHit(direction, time, () => this.#interrupted)) ??
        this.#hitAtLiveEnd(direction, time));
    ) {
      if (hit.kind === "interrupted")
        return this.#stop("interrupted", Math.max(this.startTime, Math.min(hit.time, this.endTime)));
      if (hit.kind === "signal") return this.#stopAt(hit);
      const found = hit;
      const verdict = await this.#judge(hit.armed, (time = hit.time), direction, () => this.#stopAt(found));
      if (verdict === "handled") return { reason: { kind: "handled" }, threads: [] };
      if (verdict === "pass") continue;
      if (--left <= 0) return this.#stopAt(hit);
      counted = hit;
    }
    if (direction === "backward") return this.#stop("start", this.startTime);
    // The rest of a count goes on with the thread that single commands would have left current.
    if (counted !== undefined) this.#stopAt(counted);
    const stop = this.#stop("end", this.endTime);
    const lead = this.#threadToCarryOn();
    if (lead !== undefined) return this.#liveMotions!.continue(lead, scope, { count: left });
    return this.live?.lastEnding === undefined ? stop : terminated(this.live.lastEnding, undefined);
  }

  async step(direction: Direction, scope: "thread" | "machine", options: MotionOptions): Promise<Stop> {
    const stepLive = (thread: Thread, more: MotionOptions): Promise<Stop> =>
      scope === "thread"
        ? this.#liveMotions!.stepThread(thread, more)
        : this.#liveMotions!.stepJob(thread, more);
    if (this.#isAtLiveEnd(direction, options)) return stepLive(this.#liveThread(), options);
    const history = await this.#begin();
    const land = scope === "thread" ? landThreadSteps : landMachineSteps;
    for (let left = options.count ?? 1; ;) {
      const landing: Landing = land(
        history,
        direction,
        { time: this.#time, thread: this.viewpoint.threadId },
        left,
      );
      if (direction === "backward")
        return this.#stop(landing.left > 0 ? "start" : "arrived", landing.time, landing.thread);
      const moved = landing.left < left;
      const stop = this.#stop("arrived", moved ? landing.time : this.endTime, landing.thread);
      const ending = moved ? this.#endingAt(history, landing) : undefined;
      if (ending !== undefined) return ending;
      if ((left = landing.left) === 0) return stop;
      if (moved) continue;
      const { thread, live } = this.viewpoint;
      return thread && live ? stepLive(thread, { count: left }) : { ...stop, reason: { kind: "end" } };
    }
  }

  async kill(): Promise<Stop> {
    if (this.#liveMotions === undefined) throw new UserError("a recording has no process to kill");
    this.#motions++;
    this.#liveMotions.refresh();
    return this.#liveMotions.kill(this.#liveThread());
  }

  async save(path: string): Promise<void> {
    if (this.live !== undefined) return this.live.save(path);
    withFile("write", path, () => copyFileSync(this.#history!.journal.file.path, path));
  }

  async close(): Promise<void> {
    this.#history?.journal.close();
    await this.live?.close();
  }

  /** Starts a motion through the past, which first has to be all in the journal. */
  async #begin(): Promise<History> {
    this.#motions++;
    this.#interrupted = false;
    if (this.live === undefined) return this.#history!;
    await this.live.flush();
    this.#history ??= new History(new Journal(this.live.journalPath), this.#breakpoints);
    this.#history.journal.refresh();
    return this.#history;
  }

  #isAtLiveEnd(direction: Direction, { address, signal }: MotionOptions): boolean {
    if (direction === "forward" && this.viewpoint.live !== undefined) return ++this.#motions > 0;
    if (address !== undefined || signal !== undefined) throw new UserError("the past cannot be changed");
    return false;
  }

  #liveThread(): Thread {
    const { thread } = this.viewpoint;
    if (thread === undefined) throw new UserError("no process");
    return thread;
  }

  /** Coming from the past, a job that is not being debugged must not hold up the one that is. */
  #threadToCarryOn(): Thread | undefined {
    const { thread, live } = this.viewpoint;
    if (live === undefined || thread === undefined) return undefined;
    if (!live.attached.has(thread.job) && live.attached.size > 0)
      this.viewpoint.focus(Math.min(...live.attached));
    return this.viewpoint.thread;
  }

  /** The journal ends before the instruction or the delivery that the live run stopped for. */
  #hitAtLiveEnd(direction: Direction, from: number): Hit | undefined {
    const { live, endTime: time } = this;
    if (live === undefined || direction === "backward" || from >= time) return undefined;
    for (const { signal, thread } of live.reported.values())
      if (!IGNORED_BY_DEFAULT.includes(signal.number)) return { kind: "signal", time, thread, signal };
    const thread = live.machine.tables.threads.get(live.machine.system.running);
    const armed =
      thread?.wait === null && live.attached.has(thread.job) ? live.breakpointUnder(thread) : undefined;
    if (thread === undefined || armed === undefined) return undefined;
    live.markShown(thread, true);
    return { kind: "breakpoint", time, thread: thread.id, armed };
  }

  /** If the step that led to `landing` ended its job, the stop that says so. */
  #endingAt(history: History, { time, thread: id }: Landing): Stop | undefined {
    const { state, thread: current, job: successor } = this.viewpoint;
    const death = state!.jobs[state!.threads[id]?.job]?.ending;
    if (death?.signal && death.time === time)
      return this.#stopAt({ kind: "signal", time, thread: id, signal: death.signal });
    if (current?.id === id) return undefined;
    const { job, number } = history.stateAt(time - 1).threads[id];
    if (state!.jobs[job]?.ending === null) return undefined;
    return {
      reason: { kind: "terminated", job, thread: number, signal: undefined, successor: successor?.id },
      threads: [],
    };
  }

  async #judge(
    armed: ArmedBreakpoint,
    time: number,
    direction: Direction,
    stand: () => void,
  ): Promise<"stop" | "pass" | "handled"> {
    const stops = armed.hit(time, direction);
    const handler = armed.breakpoint.command === "" ? undefined : this.#handler();
    if (handler === undefined) return stops ? "stop" : "pass";
    stand();
    const motions = this.#motions;
    const forced = await handler(armed.breakpoint);
    if (this.#motions !== motions && (stops || forced || this.viewpoint.thread === undefined))
      return "handled";
    return stops || forced ? "stop" : "pass";
  }

  #stopAt(hit: Hit): Stop {
    const { viewpoint } = this;
    const stop = this.#stop("arrived", hit.time, hit.thread, hit);
    const { thread } = viewpoint;
    if (hit.kind !== "signal" || thread === undefined) return stop;
    return {
      ...stop,
      reason: { kind: "signal", job: thread.job, thread: thread.number, signal: hit.signal },
    };
  }

  #stop(
    kind: Extract<StopReason["kind"], "arrived" | "start" | "end" | "interrupted">,
    time: number,
    thread?: number,
    hit?: Hit,
  ): Stop {
    const { viewpoint, live } = this;
    const state = live && time === this.endTime ? live.machine.snapshot() : this.#history!.stateAt(time);
    const showsDeath = hit !== undefined && state.jobs[state.threads[hit.thread]?.job]?.ending !== null;
    viewpoint.moveTo(state, time === this.endTime && !showsDeath ? live : undefined, thread, hit);
    return { reason: { kind }, threads: viewpoint.thread ? [viewpoint.viewOf(viewpoint.thread)] : [] };
  }
}
