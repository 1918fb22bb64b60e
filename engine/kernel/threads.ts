import { AP, CELL, FP, SP } from "../../journal/state/registers.ts";
import type { Thread, ThreadRequest } from "../../journal/state/tables.ts";
import { lastAtMost } from "../../support/search.ts";
import { ALL_OF_MEMORY } from "./address-space.ts";
import type { Kernel } from "./kernel.ts";
import { noteLimit } from "./limits.ts";
import { loadPrivateSections } from "./loader.ts";
import { dropPending } from "./signals.ts";

/** Adds a thread with the lowest free number and all its registers 0. */
export function createThread(kernel: Kernel, jobId: number, origin: Thread["origin"], team?: number): Thread {
  const { machine } = kernel;
  const { threads } = machine.row("jobs", jobId);
  // Threads are in order of number, so those before the first gap are the ones whose number is their position.
  const number = lastAtMost(threads, 0, (id, position) => machine.thread(id).number - position) + 1;
  const id = kernel.nextId("nextThread");
  const mask = (origin && machine.tables.threads.get(origin.thread)?.mask) ?? 0;
  const thread: Thread = {
    id,
    job: jobId,
    number,
    store: kernel.nextId(),
    origin,
    team: team ?? id,
    wait: null,
    cancelling: false,
    mask,
  };
  kernel.insert("threads", thread);
  kernel.update("jobs", jobId, { threads: threads.toSpliced(number, 0, id) });
  kernel.update("system", 0, { lastBirth: machine.time });
  kernel.emit({ kind: "thread", action: "start" }, id);
  return thread;
}

export function destroyThread(kernel: Kernel, id: number): void {
  const { job, thread } = kernel.machine.accessor(id);
  kernel.emit({ kind: "thread", action: "end" }, id);
  kernel.emit({ kind: "discard", store: thread.store, ...ALL_OF_MEMORY });
  dropPending(kernel, job, (signal) => signal.thread === id);
  kernel.update("jobs", job.id, {
    threads: job.threads.filter((other) => other !== id),
    spent: job.spent + kernel.machine.executedBy(thread),
  });
  kernel.remove("threads", id);
  kernel.stirred.delete(id);
}

export function teamSize({ machine }: Kernel, jobId: number, team: number): number {
  return machine.row("jobs", jobId).threads.filter((id) => machine.row("threads", id).team === team).length;
}

/** Idle processors take the job's pending request. */
function offerRequest(kernel: Kernel, jobId: number): void {
  const { machine } = kernel;
  for (;;) {
    const { request } = machine.row("jobs", jobId);
    if (request === null || teamSize(kernel, jobId, request.team) >= machine.system.cpus) return;
    if (machine.tables.threads.size >= kernel.limits.threads) return noteLimit(kernel, "threads");
    const thread = createThread(kernel, jobId, { thread: request.poster, time: request.time }, request.team);
    kernel.as(thread.id, () => {
      kernel.setCells(CELL.pc, [request.pc, request.psw]);
      kernel.setCells(SP, [request.sp]);
      kernel.setCells(AP, [request.ap, request.fp]);
      loadPrivateSections(kernel);
    });
    if (request.once) kernel.update("jobs", jobId, { request: null });
  }
}

export function postRequest(
  kernel: Kernel,
  operation: "spawn" | "pfork",
  pc: number,
  stackCell: number,
): void {
  const { job, cells } = kernel;
  const success = job.request === null;
  kernel.setCarry(success);
  kernel.emit({ kind: "sync", operation, object: pc >>> 0, success });
  if (!success) return;
  const request: ThreadRequest = {
    pc,
    sp: cells[stackCell],
    ap: cells[AP],
    fp: cells[FP],
    psw: cells[CELL.psw],
    poster: kernel.actor,
    team: kernel.thread.team,
    time: kernel.machine.time - 1,
    once: operation === "pfork",
  };
  kernel.updateJob({ request });
  offerRequest(kernel, job.id);
}

export function withdrawRequest(kernel: Kernel): boolean {
  const wasPending = kernel.job.request?.team === kernel.thread.team;
  if (wasPending) kernel.updateJob({ request: null });
  return wasPending;
}

export function join(kernel: Kernel): void {
  withdrawRequest(kernel);
  const isLast = teamSize(kernel, kernel.job.id, kernel.thread.team) === 1;
  kernel.emit({ kind: "sync", operation: "join", object: 0, success: isLast });
  if (!isLast) destroyThread(kernel, kernel.actor);
}

/** `wfork`. False, with nothing done, if the job would be left with no thread. */
export function releaseProcessor(kernel: Kernel): boolean {
  const { job } = kernel;
  if (job.threads.length === 1 && job.request?.team !== kernel.thread.team) return false;
  destroyThread(kernel, kernel.actor);
  offerRequest(kernel, job.id);
  return true;
}
