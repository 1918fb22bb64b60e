import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { UserError } from "../../../support/errors.ts";
import { type Program, programOfThread } from "../../program/program.ts";
import type { History, Interruption } from "../history.ts";
import { landThreadSteps } from "../past-motions.ts";
import type { Quest } from "../quest.ts";
import type { Direction, LineDepth, Stop } from "../session.ts";
import type { Timeline } from "../timeline.ts";
import { BeforeLine, LastStatement, NextLine } from "./quests.ts";
import { type Statements, statementsOf } from "./statements.ts";

/** What a line step needs of the other motions. */
export interface Way {
  /** Stops at the first breakpoint, watchpoint or fault between the present and `limit`, if there is one. */
  stopBefore(direction: Direction, limit: number): Promise<Stop | undefined>;
  /** From the live end. Undefined if the thread has ended, or runs another program. */
  pursue(quest: Quest): Promise<Stop | undefined>;
}

interface Place {
  readonly kind: "arrived" | "start";
  readonly time: number;
  readonly thread: number;
}

export function requireLines(program: Program): void {
  if (statementsOf(program).addresses.size === 0)
    throw new UserError("no source lines: the program was stripped, or built with -g0");
}

const statementsAt = (state: MachineState, thread: Thread): Statements =>
  statementsOf(programOfThread(state, thread));

/** `:l`, `:L`, `:-l` and `:-L`, once. */
export class LineMotions {
  readonly #timeline: Timeline;
  readonly #way: Way;

  constructor(timeline: Timeline, way: Way) {
    this.#timeline = timeline;
    this.#way = way;
  }

  async forward(depth: LineDepth): Promise<Stop> {
    const timeline = this.#timeline;
    const { viewpoint } = timeline;
    for (;;) {
      const { state, thread } = viewpoint;
      if (thread === undefined) return timeline.stop("end", timeline.endTime);
      const stop = await this.#follow(new NextLine(state!, thread, depth));
      if (stop !== undefined) return stop;
      await timeline.history();
      const after = timeline.stopAfterStep(timeline.time, thread.id);
      if (after.reason.kind !== "arrived" || viewpoint.thread?.id !== thread.id) return after;
    }
  }

  async backward(depth: LineDepth): Promise<Stop> {
    const timeline = this.#timeline;
    const history = await timeline.history();
    const place = await this.#lastStop(history, depth);
    if (place.kind === "interrupted") return timeline.stop("interrupted", timeline.time);
    return (
      (await this.#way.stopBefore("backward", place.time)) ??
      timeline.stop(place.kind, place.time, place.thread)
    );
  }

  /** Undefined if the thread has ended or has loaded another program; the timeline then stands there. */
  async #follow(quest: Quest): Promise<Stop | undefined> {
    const timeline = this.#timeline;
    const { viewpoint } = timeline;
    if (viewpoint.live !== undefined) return this.#way.pursue(quest);
    const history = await timeline.history();
    const found = await history.pursue("forward", quest, timeline.time, Infinity);
    if (found?.kind === "interrupted") return timeline.stop("interrupted", timeline.time);
    const hit = await this.#way.stopBefore("forward", found?.time ?? Infinity);
    if (hit !== undefined) return hit;
    const stop = timeline.stop(found ? "arrived" : "end", found?.time ?? timeline.endTime, quest.thread);
    if (found?.kind === "lost") return undefined;
    const goesOn =
      found === undefined && viewpoint.live !== undefined && viewpoint.thread?.id === quest.thread;
    return goesOn ? this.#way.pursue(quest) : stop;
  }

  /**
   * The stops are defined going forward. So this finds the last statement, goes back to before its line, and
   * steps forward from there: the two directions cannot disagree.
   */
  async #lastStop(history: History, depth: LineDepth): Promise<Place | Interruption> {
    const { startTime } = history.journal;
    let { time } = this.#timeline;
    let state = this.#timeline.viewpoint.state!;
    let id = this.#timeline.viewpoint.threadId;
    if (state.threads[id] === undefined) {
      ({ time, thread: id } = landThreadSteps(history, "backward", { time, thread: id }, 1));
      state = history.stateAt(time++);
    }
    for (let thread: Thread | undefined; (thread = state.threads[id]);) {
      const birth = thread.origin !== null && thread.origin.time >= startTime ? thread.origin : undefined;
      const first = birth ? birth.time + 1 : startTime;
      const quest = new LastStatement(state, thread, depth);
      const last = await history.pursue("backward", quest, time, first);
      if (last?.kind === "interrupted") return last;
      if (last?.kind !== "found") {
        // On in the program that it ran before, or in its creator.
        if (last !== undefined) state = history.stateAt((time = last.time - 1));
        else if (birth !== undefined) [state, time, id] = [history.stateAt(birth.time), first, birth.thread];
        else break;
        continue;
      }
      const line = new BeforeLine(id, statementsAt(state, thread), last.visit, quest.depth);
      const before = await history.pursue("backward", line, last.time, first);
      if (before?.kind === "interrupted") return before;
      time = before?.time ?? first;
      state = history.stateAt(time);
      const next = await history.pursue("forward", new NextLine(state, thread, quest.depth), time, last.time);
      if (next?.kind === "interrupted") return next;
      if (next?.kind === "found") return { kind: "arrived", time: next.time, thread: id };
      if (before?.kind === "found") time++;
    }
    return { kind: "start", time: startTime, thread: id };
  }
}
