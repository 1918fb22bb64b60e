import { fateOf } from "../../engine/kernel/signal-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { Pace } from "../../support/pace.ts";
import { CallMotions } from "./call-motions.ts";
import type { Hit } from "./history.ts";
import { LineMotions } from "./lines/line-motions.ts";
import { type HitVerdict, LiveMotions, terminated } from "./live-motions.ts";
import type { ArmedBreakpoint } from "./marks.ts";
import { landMachineSteps, landThreadSteps } from "./past-motions.ts";
import type { Quest } from "./quest.ts";
import type { BreakpointHandler, Direction, LineDepth, MotionOptions, Stop } from "./session.ts";
import { stoppingTime, type Timeline, UNCHANGEABLE } from "./timeline.ts";

const HANDLED: Stop = { reason: { kind: "handled" }, threads: [] };

/** A hit in the past that stops. Unless it `isFinal`, a count may go on from its time. */
interface Encounter {
  readonly time: number;
  readonly isFinal: boolean;
  readonly stand: () => Stop;
}

/** The motions of a timeline. Each searches the journal, and carries on in the live run if there is one. */
export class Motions {
  readonly timeline: Timeline;
  readonly #live: LiveMotions | undefined;
  readonly #lines: LineMotions;
  readonly #calls: CallMotions;
  readonly #handler: () => BreakpointHandler | undefined;
  readonly #pace = new Pace();
  #interrupted = false;

  constructor(timeline: Timeline, handler: () => BreakpointHandler | undefined) {
    this.timeline = timeline;
    this.#handler = handler;
    const stopBefore = async (direction: Direction, limit: number): Promise<Stop | undefined> =>
      (await this.#encounter(direction, timeline.time, limit))?.stand();
    this.#calls = new CallMotions(timeline, {
      thread: () => this.#thread(),
      step: (direction) => this.step(direction, "thread", {}),
      stopBefore,
      runTo: async (thread, back) => this.#announce() ?? this.#live!.runTo(thread, back),
    });
    this.#lines = new LineMotions(timeline, {
      stopBefore,
      pursue: async (quest) => this.#announce() ?? this.#pursueLive(quest),
    });
    this.#live =
      timeline.live &&
      new LiveMotions(timeline, timeline.live, (armed, time, stand) =>
        this.#judge(armed, time, "forward", stand),
      );
  }

  setInterrupted(interrupted: boolean): void {
    this.#interrupted = interrupted;
    this.timeline.setInterrupted(interrupted);
  }

  async continue(
    direction: Direction,
    scope: "thread" | "job",
    options: MotionOptions,
    from?: number,
  ): Promise<Stop> {
    const { timeline } = this;
    if (this.#isAtLiveEnd(direction, options)) {
      const isPlain = options.address === undefined && options.signal === undefined;
      const lead = (isPlain ? this.#threadToCarryOn() : undefined) ?? this.#thread();
      return this.#announce(options) ?? this.#live!.continue(lead, scope, options);
    }
    // After "terminated", the death itself still lies behind, though at the same time.
    const hidesDeath = timeline.viewpoint.live !== undefined && timeline.viewpoint.thread === undefined;
    let time = from ?? timeline.time + (hidesDeath ? 1 : 0);
    let left = options.count ?? 1;
    let lastCounted: (() => Stop) | undefined;
    for (let met; (met = await this.#encounter(direction, time)); time = met.time) {
      if (met.isFinal || --left <= 0) return met.stand();
      lastCounted = met.stand;
    }
    if (direction === "backward") return timeline.stop("start", timeline.startTime);
    // The rest of a count goes on with the thread that single commands would have left current.
    lastCounted?.();
    const stop = timeline.stop("end", timeline.endTime);
    const lead = this.#threadToCarryOn();
    if (lead !== undefined) return this.#announce() ?? this.#live!.continue(lead, scope, { count: left });
    return timeline.live?.lastEnding === undefined ? stop : terminated(timeline.live.lastEnding, undefined);
  }

  async step(direction: Direction, scope: "thread" | "machine", options: MotionOptions): Promise<Stop> {
    const { timeline } = this;
    const { viewpoint } = timeline;
    const stepLive = async (thread: Thread, more: MotionOptions): Promise<Stop> =>
      this.#announce(more) ??
      (scope === "thread" ? this.#live!.stepThread(thread, more) : this.#live!.stepJob(thread, more));
    if (this.#isAtLiveEnd(direction, options)) return stepLive(this.#thread(), options);
    const history = await timeline.history();
    const land = scope === "thread" ? landThreadSteps : landMachineSteps;
    for (let left = options.count ?? 1; ;) {
      const landing = land(history, direction, { time: timeline.time, thread: viewpoint.threadId }, left);
      if (direction === "backward")
        return timeline.stop(landing.left > 0 ? "start" : "arrived", landing.time, landing.thread);
      if (landing.left === left) {
        const stop = timeline.stop("end", timeline.endTime, landing.thread);
        return viewpoint.thread && viewpoint.live ? stepLive(viewpoint.thread, { count: left }) : stop;
      }
      const stop = timeline.stopAfterStep(landing.time, landing.thread);
      if ((left = landing.left) === 0 || stop.reason.kind !== "arrived") return stop;
    }
  }

  stepOver(direction: Direction, { count }: MotionOptions): Promise<Stop> {
    return this.#repeat(count, () =>
      direction === "forward" ? this.#calls.overNext() : this.#calls.overLast(),
    );
  }

  stepOut(direction: Direction, { count }: MotionOptions): Promise<Stop> {
    return this.#repeat(count, () =>
      direction === "forward" ? this.#calls.outOfRoutine() : this.#calls.toCall(),
    );
  }

  stepLine(direction: Direction, depth: LineDepth, { count }: MotionOptions): Promise<Stop> {
    const isAtHit = ({ threads }: Stop): boolean => threads.some(({ atBreakpoint }) => atBreakpoint);
    return this.#repeat(count, () => this.#lines[direction](depth), isAtHit);
  }

  async kill(): Promise<Stop> {
    if (this.#live === undefined) throw new UserError("a recording has no process to kill");
    this.timeline.goToLiveEnd();
    return this.#live.kill(this.#thread());
  }

  /** The nearest hit in the past that stops, going from `time` as far as `limit`. */
  async #encounter(direction: Direction, time: number, limit?: number): Promise<Encounter | undefined> {
    const { timeline } = this;
    const history = await timeline.history();
    for (;;) {
      const hit =
        (await history.findHit(direction, time, limit)) ??
        ((limit ?? Infinity) >= timeline.endTime ? this.#hitAtLiveEnd(direction, time) : undefined);
      if (hit === undefined) return undefined;
      if (hit.kind === "interrupted")
        return { time, isFinal: true, stand: () => timeline.stop("interrupted", hit.time) };
      time = stoppingTime(hit, direction);
      if (limit !== undefined && (direction === "forward" ? time > limit : time < limit)) return undefined;
      const stand = (): Stop => timeline.stopAt(hit, direction);
      const verdict =
        hit.kind === "breakpoint" ? await this.#judge(hit.armed, time, direction, stand) : "stop";
      if (verdict === "handled") return { time, isFinal: true, stand: () => HANDLED };
      if (verdict === "stop") return { time, isFinal: hit.kind === "signal", stand };
    }
  }

  #pursueLive(quest: Quest): Promise<Stop | undefined> {
    return this.#live!.pursue(this.#threadToCarryOn()!, quest);
  }

  async #repeat(
    count: number = 1,
    once: () => Promise<Stop>,
    isLast?: (stop: Stop) => boolean,
  ): Promise<Stop> {
    for (let left = count; ;) {
      const stop = await once();
      if (--left <= 0 || stop.reason.kind !== "arrived" || isLast?.(stop)) return stop;
      await this.#pace.breathe();
      if (this.#interrupted) return { ...stop, reason: { kind: "interrupted" } };
    }
  }

  #isAtLiveEnd(direction: Direction, { address, signal }: MotionOptions): boolean {
    if (direction === "forward" && this.timeline.viewpoint.live !== undefined) return true;
    if (address !== undefined || signal !== undefined) throw new UserError(UNCHANGEABLE);
    return false;
  }

  #thread(): Thread {
    const { thread } = this.timeline.viewpoint;
    if (thread === undefined) throw new UserError("no process");
    return thread;
  }

  /** Coming from the past, a job that is not being debugged must not hold up the one that is. */
  #threadToCarryOn(): Thread | undefined {
    const { viewpoint } = this.timeline;
    const { thread, live } = viewpoint;
    if (live === undefined || thread === undefined) return undefined;
    if (!live.attached.has(thread.job) && live.attached.size > 0) viewpoint.focus(Math.min(...live.attached));
    return viewpoint.thread;
  }

  /** A fault or a fatal signal that the live run has stopped for and not yet delivered. */
  #pendingHit(): Hit | undefined {
    const { live, endTime: time } = this.timeline;
    for (const [job, { signal, thread }] of live?.reported ?? [])
      if (signal.code !== 0 || fateOf(live!.machine.row("jobs", job), signal.number) === "fatal")
        return { kind: "signal", time, thread, signal };
    return undefined;
  }

  /** Whoever comes back from the past is told of such a signal before a live motion delivers it. */
  #announce({ signal, address }: MotionOptions = {}): Stop | undefined {
    const { timeline } = this;
    const isDue = timeline.hasLookedBack && signal === undefined && address === undefined;
    const pending = isDue ? this.#pendingHit() : undefined;
    timeline.hasLookedBack = false;
    return pending && timeline.stopAt(pending, "forward");
  }

  /** The journal ends before the instruction or the delivery that the live run stopped for. */
  #hitAtLiveEnd(direction: Direction, from: number): Hit | undefined {
    const { live, endTime: time } = this.timeline;
    if (live === undefined || direction === "backward" || from >= time) return undefined;
    const pending = this.#pendingHit();
    if (pending !== undefined) return pending;
    const thread = live.machine.tables.threads.get(live.machine.system.running);
    const armed = thread?.wait === null ? live.breakpointUnder(thread) : undefined;
    if (!thread || !armed || !(live.attached.has(thread.job) || armed.breakpoint.source)) return undefined;
    live.markShown(thread, true);
    return { kind: "breakpoint", time, thread: thread.id, armed };
  }

  async #judge(
    armed: ArmedBreakpoint,
    time: number,
    direction: Direction,
    stand: () => void,
  ): Promise<HitVerdict> {
    const stops = armed.hit(time, direction);
    const handler = armed.breakpoint.command === "" ? undefined : this.#handler();
    if (handler === undefined) return stops ? "stop" : "pass";
    stand();
    const { viewpoint } = this.timeline;
    const forced = await handler(armed.breakpoint);
    const isGone = viewpoint.thread === undefined || !this.timeline.isCurrent;
    if (isGone || (this.timeline.time !== time && (stops || forced))) return "handled";
    return stops || forced ? "stop" : "pass";
  }
}
