import { CELL } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import type { Return } from "./call-search.ts";
import { LiveQuest } from "./deep-calls.ts";
import type { Ended, Halt } from "./halts.ts";
import type { LiveRun } from "./live-run.ts";
import { Motion } from "./motion.ts";
import type { ArmedBreakpoint } from "./marks.ts";
import { type Quest, visitOf } from "./quest.ts";
import type { MotionOptions, Stop, ThreadView } from "./session.ts";
import type { Timeline } from "./timeline.ts";

export type HitVerdict = "stop" | "pass" | "handled";

/** Counts a hit and runs its handler, with `stand` putting the session there first if that is needed. */
export type HitJudge = (armed: ArmedBreakpoint, time: number, stand: () => void) => Promise<HitVerdict>;

export function terminated(ended: Ended, successor: number | undefined): Stop {
  return { reason: { ...ended, kind: "terminated", successor }, threads: [] };
}

/** The guide's motions: at the live end they decide who runs. */
export class LiveMotions {
  readonly #live: LiveRun;
  readonly #timeline: Timeline;
  readonly #judge: HitJudge;

  constructor(timeline: Timeline, live: LiveRun, judge: HitJudge) {
    this.#timeline = timeline;
    this.#live = live;
    this.#judge = judge;
  }

  async continue(lead: Thread, scope: "thread" | "job", options: MotionOptions): Promise<Stop> {
    const live = this.#live;
    this.#jump([lead], options.address);
    let motion = new Motion(this.#live.machine, lead, scope);
    let halt = live.begin(motion, options.signal);
    for (let left = options.count ?? 1; ; halt = undefined) {
      halt ??= await live.resume(motion);
      const heir = halt.kind === "ended" ? live.heirOf(halt) : undefined;
      if (heir !== undefined) {
        motion = new Motion(live.machine, heir, "job");
        live.begin(motion, undefined);
        continue;
      }
      if (halt.kind !== "hit" && halt.kind !== "touch") break;
      const hitter = halt.thread.id;
      const stand = (): void => this.#timeline.goToLiveEnd(hitter);
      const verdict =
        halt.kind === "touch" ? "stop" : await this.#judge(halt.armed, live.machine.time, stand);
      if (verdict === "handled") return { reason: { kind: "handled" }, threads: [] };
      if (verdict === "pass") continue;
      if (halt.kind === "hit") live.markNewbornHits(motion);
      if (--left <= 0) break;
      if (halt.thread.job === motion.job)
        motion = new Motion(live.machine, motion.currentAfter(halt.thread, isAtSource(halt)), scope);
    }
    const current = halt.kind === "hit" ? motion.currentAfter(halt.thread, isAtSource(halt)).id : motion.lead;
    return this.#stop(halt, current, (thread) => motion.includes(thread) || thread.id === current);
  }

  /** As `:c`, but it stops only where a routine has returned, or for a signal. */
  async runTo(lead: Thread, goal: Return): Promise<Stop> {
    const motion = new Motion(this.#live.machine, lead, "thread", goal);
    const halt = this.#live.begin(motion, undefined) ?? (await this.#live.resume(motion));
    const current = halt.kind === "returned" || halt.kind === "hit" ? halt.thread.id : lead.id;
    return this.#stop(halt, current, ({ id }) => id === current);
  }

  /** As `:c`, but it also stops where the quest ends. Undefined if its thread ends or loads a program first. */
  async pursue(lead: Thread, sought: Quest): Promise<Stop | undefined> {
    const live = this.#live;
    const motion = new Motion(live.machine, lead, "thread");
    const quest = (motion.quest = new LiveQuest(sought, live.machine));
    for (let halt = live.begin(motion, undefined); ; halt = undefined) {
      halt ??= await live.resume(motion);
      if (halt.kind === "done") return void this.#timeline.goToLiveEnd(quest.thread);
      if (halt.kind === "hit") {
        const { thread } = halt;
        const stand = (): void => this.#timeline.goToLiveEnd(thread.id);
        const verdict = await this.#judge(halt.armed, live.machine.time, stand);
        if (verdict === "handled") return { reason: { kind: "handled" }, threads: [] };
        if (verdict === "pass") {
          if (thread.id === quest.thread && quest.endsAt(visitOf(live.machine, thread)))
            live.markShown(thread, false);
          else continue;
        }
      }
      const current = halt.kind === "hit" ? halt.thread.id : quest.thread;
      return this.#stop(halt, current, ({ id }) => id === current);
    }
  }

  async stepThread(lead: Thread, options: MotionOptions): Promise<Stop> {
    this.#jump([lead], options.address);
    let halt = this.#live.begin(new Motion(this.#live.machine, lead, "step"), options.signal);
    // A thread that ends on the way hands the rest of the count to the one that becomes current.
    for (let left = options.count ?? 1, thread: Thread | undefined = lead; thread && !halt;) {
      const before = this.#live.machine.time;
      const outcome = await this.#live.step(new Motion(this.#live.machine, thread, "step"), left, true);
      left = this.#live.machine.tables.threads.has(thread.id) ? 0 : left - (this.#live.machine.time - before);
      this.#timeline.goToLiveEnd(thread.id);
      if (outcome.kind !== "done" || left <= 0) halt = outcome;
      thread = this.#timeline.viewpoint.thread;
    }
    const hitter = halt?.kind === "hit" ? halt.thread.id : undefined;
    const { threadId } = this.#timeline.viewpoint;
    return this.#stop(halt ?? { kind: "done" }, threadId, ({ id }) => id === threadId || id === hitter, true);
  }

  /** Each thread of the job in turn, lowest number first. */
  async stepJob(lead: Thread, options: MotionOptions): Promise<Stop> {
    const live = this.#live;
    const threads = (): Thread[] =>
      live.machine.row("jobs", lead.job).threads.map((id) => live.machine.row("threads", id));
    this.#jump(threads(), options.address);
    let halt = live.begin(new Motion(this.#live.machine, lead, "step"), options.signal) ??
      live.signalOthers(lead, options.signal) ?? { kind: "done" };
    let current = lead.id;
    for (let left = options.count ?? 1; left > 0 && halt.kind === "done";) {
      const all = threads();
      const ready = all.filter(({ wait }) => wait === null);
      for (const thread of ready.length > 0 ? ready : all.slice(0, 1))
        if (halt.kind === "done" && live.machine.tables.threads.has(thread.id))
          halt = await live.step(
            new Motion(this.#live.machine, thread, "step"),
            1,
            ready.length <= 1 && (all.length === 1 || ready.length === 0),
          );
      left--;
      // A successor is chosen in the round in which the current thread ends, as a single step would.
      if (halt.kind !== "done" || live.machine.tables.threads.has(current)) continue;
      this.#timeline.goToLiveEnd(current);
      current = this.#timeline.viewpoint.threadId;
    }
    return this.#stop(halt, current, ({ job }) => job === lead.job, true);
  }

  kill(thread: Thread): Promise<Stop> {
    return this.#stop(this.#live.kill(thread), thread.id, () => false);
  }

  #jump(threads: readonly Thread[], address: number | undefined): void {
    if (address === undefined) return;
    for (const thread of threads)
      this.#live.stimulate(thread, { action: "registers", cell: CELL.pc, values: [address | 0] });
  }

  async #stop(
    halt: Halt,
    current: number,
    isReported: (thread: Thread) => boolean,
    everyTeam: boolean = false,
  ): Promise<Stop> {
    const viewpoint = this.#timeline.viewpoint;
    if (halt.kind === "touch") {
      await this.#timeline.history();
      const { touch } = halt;
      return this.#timeline.stopAt(
        { kind: "touch", time: this.#live.machine.time - 0.5, thread: touch.thread, touch },
        "forward",
      );
    }
    if (halt.kind === "ended" && this.#live.attached.size === 0) this.#live.adoptOrphans(current);
    if (halt.kind === "ended" && this.#live.attached.size === 0) await this.#live.finishUnattached();
    const { machine } = this.#live;
    const taker = halt.kind === "signal" ? this.#live.reported.get(halt.job)?.thread : undefined;
    const isOutsider =
      taker !== undefined && machine.tables.threads.get(current)?.team !== machine.row("threads", taker).team;
    this.#timeline.goToLiveEnd(isOutsider ? taker : current);
    if (halt.kind === "ended") return terminated(halt, viewpoint.job?.id);
    const job = viewpoint.jobs().find((view) => view.job.id === viewpoint.job?.id);
    const isSignalled = ({ number }: Thread): boolean => halt.kind === "signal" && halt.thread === number;
    // A line for each spawned thread is the guide's way; a line for each of a thousand pthreads is of no use.
    const isNews = ({ thread }: ThreadView): boolean => everyTeam || thread.team === viewpoint.thread?.team;
    const threads =
      job?.threads.filter((view) => (isReported(view.thread) && isNews(view)) || isSignalled(view.thread)) ??
      [];
    return {
      reason:
        halt.kind === "done" || halt.kind === "hit" || halt.kind === "returned" ? { kind: "arrived" } : halt,
      threads,
    };
  }
}

function isAtSource(halt: Halt): boolean {
  return halt.kind === "hit" && Boolean(halt.armed.breakpoint.source);
}
