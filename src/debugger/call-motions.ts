import { stepForward } from "../../journal/search/runners.ts";
import { SP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { frameOf, nextInstruction, type Return, returnOf } from "./call-search.ts";
import { signalFrameBelow } from "./handler-frames.ts";
import { landThreadSteps } from "./past-motions.ts";
import type { Direction, Stop } from "./session.ts";
import type { Timeline } from "./timeline.ts";

/** What these motions are made of. */
interface Way {
  /** The current one, which there must be. */
  thread(): Thread;
  /** One instruction of the current thread. */
  step(direction: Direction): Promise<Stop>;
  /** Stands at the nearest hit in the past, if there is one as far as `limit`. */
  stopBefore(direction: Direction, limit: number): Promise<Stop | undefined>;
  /** At the live end. */
  runTo(thread: Thread, back: Return): Promise<Stop>;
}

/** Over a call and out of a routine, in both directions, once. */
export class CallMotions {
  readonly #timeline: Timeline;
  readonly #way: Way;

  constructor(timeline: Timeline, way: Way) {
    this.#timeline = timeline;
    this.#way = way;
  }

  async overNext(): Promise<Stop> {
    const { viewpoint } = this.#timeline;
    const { thread, state } = viewpoint;
    const next = thread && nextInstruction(state!, thread);
    const step = await this.#way.step("forward");
    if (thread === undefined || next === undefined) return step;
    const stop = await this.#pastHandlers(step, thread, frameOf(state!, thread));
    if (next.role !== "call" || thread.wait !== null || !this.#hasArrived(stop, thread)) return stop;
    // If a handler came first, the call is still to be made.
    if (viewpoint.state!.contexts[thread.id].cells[SP] >>> 0 >= next.back.sp) return stop;
    return this.#pastHandlers(await this.#toReturn(next.back), thread, frameOf(state!, thread));
  }

  async overLast(): Promise<Stop> {
    const { viewpoint } = this.#timeline;
    const hadFaulted = viewpoint.thread && viewpoint.viewOf(viewpoint.thread).signal !== undefined;
    let stop = await this.#way.step("backward");
    // Back over a handler lies the instruction before it, which may be a return too.
    while (!hadFaulted && stop.reason.kind === "arrived" && viewpoint.thread !== undefined) {
      if (nextInstruction(viewpoint.state!, viewpoint.thread).role !== "return") break;
      stop = await this.toCall();
    }
    return stop;
  }

  async outOfRoutine(): Promise<Stop> {
    const thread = this.#way.thread();
    const fp = frameOf(this.#timeline.viewpoint.state!, thread);
    return this.#pastHandlers(await this.#toReturn(), thread, fp);
  }

  /** A spawned or forked thread was born inside its frames, so the search goes on in its creator. */
  async toCall(): Promise<Stop> {
    const timeline = this.#timeline;
    const start = this.#way.thread();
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

  async #toReturn(known?: Return, fp?: number): Promise<Stop> {
    const timeline = this.#timeline;
    const { viewpoint } = timeline;
    const thread = this.#way.thread();
    const back = known ?? (await this.#returnOf(thread));
    if (viewpoint.live !== undefined) return this.#way.runTo(thread, back);
    const history = await timeline.history();
    const exit = await history.findExit(
      "forward",
      timeline.time,
      thread.id,
      fp ?? frameOf(viewpoint.state!, thread),
    );
    if (timeline.unobtrusive && (exit === undefined || "role" in exit)) {
      const stop = await this.#way.stopBefore("forward", exit ? exit.time + 1 : Infinity);
      if (stop !== undefined) return stop;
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
    return this.#way.runTo(viewpoint.thread, back);
  }

  async #returnOf(thread: Thread): Promise<Return> {
    const { state } = this.#timeline.viewpoint;
    const history = await this.#timeline.history();
    const quick = history.quickCallAround(state!.time, thread.id, frameOf(state!, thread));
    return quick ? nextInstruction(history.stateAt(quick.time), thread).back : returnOf(state!, thread);
  }

  /** Takes whole any handlers that have been entered since the thread stood in the frame at `fp`. */
  async #pastHandlers(stop: Stop, thread: Thread, fp: number): Promise<Stop> {
    while (this.#hasArrived(stop, thread)) {
      const frame = signalFrameBelow(this.#timeline.viewpoint.state!, thread, fp);
      if (frame === undefined) break;
      stop = await this.#toReturn({ address: frame.returnAddress, sp: frame.fp + 1 }, frame.fp);
    }
    return stop;
  }

  #hasArrived({ reason }: Stop, { id }: Thread): boolean {
    return reason.kind === "arrived" && this.#timeline.viewpoint.thread?.id === id;
  }
}
