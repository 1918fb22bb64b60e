import { fateOf } from "../../engine/kernel/signal-state.ts";
import { stepForward } from "../../journal/search/runners.ts";
import { SP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { Pace } from "../../support/pace.ts";
import { frameOf, nextInstruction, type Return, returnOf } from "./call-search.ts";
import { signalFrameBelow } from "./handler-frames.ts";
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
  readonly #handler: () => BreakpointHandler | undefined;
  readonly #pace = new Pace();
  #interrupted = false;

  constructor(timeline: Timeline, handler: () => BreakpointHandler | undefined) {
    this.timeline = timeline;
    this.#handler = handler;
    this.#lines = new LineMotions(timeline, {
      stopBefore: async (direction, limit) =>
        (await this.#encounter(direction, timeline.time, limit))?.stand(),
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
    return this.#repeat(count, () => (direction === "forward" ? this.#overNext() : this.#overLast()));
  }

  stepOut(direction: Direction, { count }: MotionOptions): Promise<Stop> {
    return this.#repeat(count, () => (direction === "forward" ? this.#outOfRoutine() : this.#toCall()));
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

  async #overNext(): Promise<Stop> {
    const { viewpoint } = this.timeline;
    const { thread, state } = viewpoint;
    const next = thread && nextInstruction(state!, thread);
    const step = await this.step("forward", "thread", {});
    if (thread === undefined || next === undefined) return step;
    const stop = await this.#pastHandlers(step, thread, frameOf(state!, thread));
    if (next.role !== "call" || thread.wait !== null || !this.#hasArrived(stop, thread)) return stop;
    // If a handler came first, the call is still to be made.
    if (viewpoint.state!.contexts[thread.id].cells[SP] >>> 0 >= next.back.sp) return stop;
    return this.#pastHandlers(await this.#toReturn(next.back), thread, frameOf(state!, thread));
  }

  async #outOfRoutine(): Promise<Stop> {
    const thread = this.#thread();
    const fp = frameOf(this.timeline.viewpoint.state!, thread);
    return this.#pastHandlers(await this.#toReturn(), thread, fp);
  }

  /** Takes whole any handlers that have been entered since the thread stood in the frame at `fp`. */
  async #pastHandlers(stop: Stop, thread: Thread, fp: number): Promise<Stop> {
    while (this.#hasArrived(stop, thread)) {
      const frame = signalFrameBelow(this.timeline.viewpoint.state!, thread, fp);
      if (frame === undefined) break;
      stop = await this.#toReturn({ address: frame.returnAddress, sp: frame.fp + 1 }, frame.fp);
    }
    return stop;
  }

  #hasArrived({ reason }: Stop, { id }: Thread): boolean {
    return reason.kind === "arrived" && this.timeline.viewpoint.thread?.id === id;
  }

  async #overLast(): Promise<Stop> {
    const { viewpoint } = this.timeline;
    const hadFaulted = viewpoint.thread && viewpoint.viewOf(viewpoint.thread).signal !== undefined;
    let stop = await this.step("backward", "thread", {});
    // Back over a handler lies the instruction before it, which may be a return too.
    while (!hadFaulted && stop.reason.kind === "arrived" && viewpoint.thread !== undefined) {
      if (nextInstruction(viewpoint.state!, viewpoint.thread).role !== "return") break;
      stop = await this.#toCall();
    }
    return stop;
  }

  async #toReturn(known?: Return, fp?: number): Promise<Stop> {
    const { timeline } = this;
    const { viewpoint } = timeline;
    const thread = this.#thread();
    const back = known ?? (await this.#returnOf(thread));
    if (viewpoint.live !== undefined) return this.#announce() ?? this.#live!.runTo(thread, back);
    const history = await timeline.history();
    const exit = await history.findExit(
      "forward",
      timeline.time,
      thread.id,
      fp ?? frameOf(viewpoint.state!, thread),
    );
    if (timeline.unobtrusive && (exit === undefined || "role" in exit)) {
      const met = await this.#encounter("forward", timeline.time, exit ? exit.time + 1 : Infinity);
      if (met !== undefined) return met.stand();
    }
    if (exit !== undefined)
      return "role" in exit
        ? timeline.stopAfterStep(exit.time + 1, thread.id)
        : timeline.stop("interrupted", exit.time);
    const last = stepForward(history.journal, thread.id, timeline.time, Infinity);
    const stop = timeline.stop("end", timeline.endTime, thread.id);
    if (viewpoint.thread?.id !== thread.id || viewpoint.job!.ending !== null)
      return last.done > 0 ? timeline.stopAfterStep(last.time, thread.id) : stop;
    if (viewpoint.live === undefined) return stop;
    return this.#announce() ?? this.#live!.runTo(viewpoint.thread, back);
  }

  async #returnOf(thread: Thread): Promise<Return> {
    const { state } = this.timeline.viewpoint;
    const history = await this.timeline.history();
    const quick = history.quickCallAround(state!.time, thread.id, frameOf(state!, thread));
    return quick ? nextInstruction(history.stateAt(quick.time), thread).back : returnOf(state!, thread);
  }

  /** A spawned or forked thread was born inside its frames, so the search goes on in its creator. */
  async #toCall(): Promise<Stop> {
    const { timeline } = this;
    const start = this.#thread();
    returnOf(timeline.viewpoint.state!, start);
    const fp = frameOf(timeline.viewpoint.state!, start);
    const history = await timeline.history();
    for (let thread = start, { time } = timeline; ;) {
      const exit = await history.findExit("backward", time, thread.id, fp);
      if (exit !== undefined && !("role" in exit)) return timeline.stop("interrupted", exit.time, thread.id);
      if (exit !== undefined) {
        // To just before the call. A delivery is no instruction, so there it is the one before.
        const landing = landThreadSteps(
          history,
          "backward",
          { time: Math.floor(exit.time) + 1, thread: thread.id },
          1,
        );
        return timeline.stop(landing.left > 0 ? "start" : "arrived", landing.time, landing.thread);
      }
      const { origin } = thread;
      if (origin === null || origin.time < timeline.startTime)
        return timeline.stop("start", timeline.startTime);
      time = origin.time;
      thread = history.stateAt(time).threads[origin.thread];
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
