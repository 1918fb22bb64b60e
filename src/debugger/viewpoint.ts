import { isPresent, type MachineState } from "../../journal/state/machine-state.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Job, Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import type { Hit } from "./history.ts";
import type { LiveRun } from "./live-run.ts";
import type { JobView, ThreadView } from "./session.ts";

/** Where a session stands: a state of the machine, and the thread through which it is seen. */
export class Viewpoint {
  state: MachineState | undefined;
  /** Set while the state is the live end's. */
  live: LiveRun | undefined;
  /** The hit in the past at which it stopped, if it did. */
  hit: Hit | undefined;
  /** The current thread's id. If no thread is left it stays, so that going back finds it again. */
  threadId = 0;
  /** The frame that the user chose at this moment, in this thread. */
  frame: number | undefined;
  readonly #lastThreadOf = new Map<number, number>();

  get thread(): Thread | undefined {
    const thread: Thread | undefined = this.state?.threads[this.threadId];
    return thread && this.#isVisible(this.state!.jobs[thread.job]) ? thread : undefined;
  }

  get job(): Job | undefined {
    return this.thread && this.state!.jobs[this.thread.job];
  }

  /** `preferred` becomes current if it is there; otherwise the nearest thing to it. */
  moveTo(state: MachineState, live: LiveRun | undefined, preferred: number = this.threadId, hit?: Hit): void {
    const oldJob: number | undefined = this.state?.threads[this.threadId]?.job;
    this.state = state;
    this.live = live;
    this.hit = hit;
    this.frame = undefined;
    const siblings = state.jobs[oldJob ?? -1]?.threads ?? [];
    const { running } = state.system[0];
    const isVisible = (id: number): boolean => ((this.threadId = id), this.thread !== undefined);
    const near = [preferred, ...siblings.filter((id) => id === running), ...siblings];
    const far = live
      ? [...live.attached].map((id) => this.#currentIn(state.jobs[id]))
      : [running, ...Object.values(state.threads).map(({ id }) => id)];
    if (!near.some(isVisible) && !far.some(isVisible)) this.threadId = preferred;
    if (this.thread !== undefined) this.#lastThreadOf.set(this.thread.job, this.threadId);
  }

  focus(jobId: number, number?: number): void {
    const jobs = this.#visibleJobs();
    if (jobs.length === 0) throw new UserError("no process");
    const job = jobs.find(({ id }) => id === jobId);
    if (job === undefined)
      throw new UserError(`no job ${jobId}; the jobs are ${jobs.map(({ id }) => id).join(", ")}`);
    const threads = job.threads.map((id) => this.state!.threads[id]);
    const id =
      number === undefined ? this.#currentIn(job) : threads.find((thread) => thread.number === number)?.id;
    if (id === undefined)
      throw new UserError(
        `no thread ${number} in job ${jobId}; its threads are ${threads.map((thread) => thread.number).join(", ")}`,
      );
    this.frame = undefined;
    this.#lastThreadOf.set(jobId, (this.threadId = id));
  }

  jobs(): JobView[] {
    return this.#visibleJobs().map((job) => ({
      job,
      threads: job.threads.map((id) => this.viewOf(this.state!.threads[id])),
      currentThread: this.state!.threads[this.#currentIn(job)].number,
    }));
  }

  viewOf(thread: Thread): ThreadView {
    const { live } = this;
    const pc = this.state!.contexts[thread.id].cells[CELL.pc] >>> 0;
    const hit = this.hit?.thread === thread.id ? this.hit : undefined;
    const reported = live?.reported.get(thread.job);
    const pending = reported?.thread === thread.id ? reported.signal : undefined;
    const atBreakpoint = live?.isAtBreakpoint(thread) ?? hit?.kind === "breakpoint";
    return { thread, pc, atBreakpoint, signal: hit?.kind === "signal" ? hit.signal : pending };
  }

  #currentIn(job: Job): number {
    return job.threads.find((id) => id === this.#lastThreadOf.get(job.id)) ?? job.threads[0];
  }

  #visibleJobs(): Job[] {
    return Object.values(this.state?.jobs ?? {}).filter((job) => this.#isVisible(job));
  }

  #isVisible(job: Job): boolean {
    if (this.live === undefined) return isPresent(job, this.state!.time);
    return job.ending === null && (this.live.attached.has(job.id) || job.threads.includes(this.threadId));
  }
}
