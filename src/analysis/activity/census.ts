import { basename } from "node:path/posix";
import { describeSignal } from "../../../engine/kernel/signal-names.ts";
import type { Entry, MachineEvent, Update } from "../../../journal/events.ts";
import type { Journal } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { lastAtMost } from "../../../support/search.ts";
import { explainDeadlock } from "../deadlock.ts";
import { nameStartRoutines, outermostRoutine } from "./start-routines.ts";
import type { Arrow, JobLanes, Lanes, Mark, Moment, ThreadLane } from "./types.ts";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

interface JobRecord extends Mutable<JobLanes> {
  readonly threads: Mutable<ThreadLane>[];
  ending?: Moment;
}

export interface ThreadRecord {
  readonly lane: Mutable<ThreadLane>;
  readonly job: JobRecord;
  readonly team: number;
}

const ALWAYS_READ: readonly MachineEvent["kind"][] = ["exec", "exit", "killed", "wait", "sync"];

/** Equal in two states just if no thread began or ended between them. */
const turnover = ({ system, threads }: MachineState): string =>
  `${system[0].nextThread} ${Object.keys(threads).length}`;

/** Every job and thread of a journal. It reads entries only, and those only where threads begin or end. */
export class Census {
  readonly threads = new Map<number, ThreadRecord>();
  readonly snapshotTimes: readonly number[];
  /** Births, waits for jobs, and the joins of spawned threads. */
  readonly arrows: Arrow[] = [];
  /** The ends of pthreads that woke a joiner. Other joins show only in the instructions. */
  readonly awaitedEnds: Arrow[] = [];
  readonly lanes: Lanes;
  readonly #journal: Journal;
  readonly #jobs = new Map<number, JobRecord>();
  readonly #marks: Mark[] = [];
  /** By team: those that have done `join` and ended. */
  readonly #joiners = new Map<number, Moment[]>();
  #lastExit: Moment | undefined;

  /** Up to `namingBudget` instructions are folded to find where threads began. */
  constructor(journal: Journal, fold: Fold, namingBudget: number) {
    this.#journal = journal;
    this.snapshotTimes = Array.from(journal.snapshots(), ({ time }) => time);
    const { startTime: start, endTime: end } = journal;
    this.#adopt(fold.stateAt(start));
    const adopted = this.threads.size;
    this.#readEntries();
    const births = [...this.threads.values()].slice(adopted).map(({ lane }) => lane);
    nameStartRoutines(journal, fold, this.snapshotTimes, births, namingBudget);
    if (journal.complete) this.#findDeadlock(fold.stateAt(end));
    const jobs = [...this.#jobs.values()]
      .filter(({ threads }) => threads.length > 0)
      .map(({ id, pid, program, threads }) => ({ id, pid, program, threads }));
    const notes = [
      ...(start > 0 ? [`What came before 0t${start} is not here.`] : []),
      ...(journal.complete ? [] : [`The recording is cut short at 0t${end}.`]),
    ];
    this.lanes = { start, end, jobs, marks: this.#marks, notes };
  }

  /** Undefined unless it ended in this journal. */
  lastMomentOf(thread: number): Moment | undefined {
    const end = this.threads.get(thread)?.lane.end ?? null;
    return end === null ? undefined : { thread, time: end - 1 };
  }

  #adopt(state: MachineState): void {
    for (const { id, pid, name } of Object.values(state.jobs))
      this.#jobs.set(id, { id, pid, program: basename(name), threads: [] });
    for (const thread of Object.values(state.threads))
      if (state.jobs[thread.job].ending === null)
        this.#addThread(thread, state.time).routine = outermostRoutine(state, thread) ?? null;
  }

  /** The numbers of the snapshots after which, before the next, threads begin or end. */
  #busySnapshots(): Set<number> {
    const times = this.snapshotTimes;
    const turnoverAt = (n: number): string => turnover(this.#journal.snapshotBefore(times[n]).state());
    const last = times.length - 1;
    const busy = new Set([0, last]);
    const search = (low: number, before: string, high: number, after: string): void => {
      if (before === after) return;
      if (high === low + 1) return void busy.add(low);
      const middle = (low + high) >>> 1;
      const between = turnoverAt(middle);
      search(low, before, middle, between);
      search(middle, between, high, after);
    };
    search(0, turnoverAt(0), last, turnoverAt(last));
    return busy;
  }

  #readEntries(): void {
    const busy = this.#busySnapshots();
    // An entry at the very time of a snapshot may stand on either side of it.
    const isBusy = (time: number): boolean => busy.has(lastAtMost(this.snapshotTimes, time, (at) => at));
    const { startTime } = this.#journal;
    for (const chunk of this.#journal.chunksFrom(startTime)) {
      const { start, end, kinds } = chunk.summary;
      const mayHaveTurnover = kinds.includes("thread") && [start - 1, start, end].some(isBusy);
      if (!mayHaveTurnover && !kinds.some((kind) => ALWAYS_READ.includes(kind))) continue;
      for (const entry of chunk.entries()) if (entry.at > startTime) this.#hear(entry);
    }
  }

  #hear({ at, thread, event }: Entry): void {
    if (event.kind === "update") return this.#update(event, at);
    const record = this.threads.get(thread);
    if (record === undefined) return;
    const { job, lane, team } = record;
    const acting = { thread, time: at - 1 };
    switch (event.kind) {
      case "thread":
        if (event.action !== "end" || lane.end !== null) return;
        lane.end = at;
        this.#lastExit = acting;
        return;
      case "syscall":
        if (event.name === "wait_word" && event.errno === 0 && this.#lastExit?.time === at - 1)
          this.awaitedEnds.push({ kind: "join", from: this.#lastExit, to: { thread, time: at } });
        return;
      case "sync":
        return event.operation === "join" ? this.#join(team, acting, event.success) : undefined;
      case "wait": {
        const from = this.#jobs.get(event.child)?.ending;
        if (from) this.arrows.push({ kind: "wait", from, to: { thread, time: at } });
        return;
      }
      case "exec":
        job.program = basename(event.name);
        return void this.#marks.push({
          kind: "exec",
          time: at,
          thread,
          text: `job ${job.id} runs ${event.name}`,
        });
      case "exit":
        this.#marks.push({
          kind: "exit",
          ...acting,
          text: `job ${job.id} exits with status ${event.status}`,
        });
        return this.#endJob(job, acting);
      case "killed": {
        const text = `job ${job.id} is killed by ${describeSignal(event.signal)}`;
        this.#marks.push({ kind: "crash", time: at, thread, text });
        return this.#endJob(job, acting);
      }
    }
  }

  #update({ table, id, fields }: Update, at: number): void {
    if (table === "jobs" && fields.pid !== undefined && !this.#jobs.has(id))
      this.#jobs.set(id, { id, pid: fields.pid, program: basename(fields.name ?? ""), threads: [] });
    if (table !== "threads" || fields.job === undefined || this.threads.has(id)) return;
    const thread = fields as Thread;
    if (!this.#jobs.has(thread.job)) return;
    this.#addThread(thread, at);
    const { origin } = thread;
    if (origin === null || !this.threads.has(origin.thread)) return;
    const isForked = this.threads.get(origin.thread)!.job.id !== thread.job;
    const kind = isForked ? "fork" : thread.team === id ? "create" : "spawn";
    this.arrows.push({
      kind,
      from: { thread: origin.thread, time: origin.time },
      to: { thread: id, time: at },
    });
  }

  #addThread({ id, number, origin, team, job: jobId }: Thread, birth: number): Mutable<ThreadLane> {
    const lane = { id, number, routine: null, birth, end: null, parent: origin?.thread ?? null };
    const job = this.#jobs.get(jobId)!;
    job.threads.push(lane);
    this.threads.set(id, { lane, job, team });
    return lane;
  }

  #join(team: number, now: Moment, isLast: boolean): void {
    const joiners = this.#joiners.get(team) ?? [];
    if (!isLast) return void this.#joiners.set(team, [...joiners, now]);
    for (const from of joiners) this.arrows.push({ kind: "join", from, to: now });
    this.#joiners.delete(team);
  }

  #endJob(job: JobRecord, last: Moment): void {
    job.ending = last;
    for (const lane of job.threads) lane.end ??= last.time + 1;
  }

  #findDeadlock(state: MachineState): void {
    const lines = explainDeadlock(state);
    if (lines.length === 0) return;
    const stuck = Object.values(state.threads).filter(({ wait }) => wait !== null);
    const since = ({ wait }: Thread): number => (wait?.reason.for === "word" ? wait.reason.since : 0);
    const last = stuck.reduce((one, other) => (since(other) > since(one) ? other : one));
    this.#marks.push({ kind: "deadlock", time: state.time, thread: last.id, text: lines.join("\n") });
  }
}
