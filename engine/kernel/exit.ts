import type { Job, Signal } from "../../journal/state/tables.ts";
import { ALL_OF_MEMORY } from "./address-space.ts";
import { closeDescriptors } from "./descriptors.ts";
import type { Kernel } from "./kernel.ts";
import { collectSegments, writeBackAll } from "./segments.ts";
import { SIG } from "./signal-names.ts";
import { ACTION, actionOf, HANDLER } from "./signal-state.ts";
import { postSignal } from "./signals.ts";
import { destroyThread } from "./threads.ts";
import { NO_TIMERS } from "./timers.ts";

export const FIRST_JOB = 0;
/** Tells the SIGCHLD of a child that exited with 0 from one that was only sent. */
const CHILD_ENDED = 1 << 16;

/**
 * Ends the acting thread's job. One that a signal kills keeps its threads and memory until the next trap,
 * so that the state at the time of its death still shows how it died.
 */
export function endJob(kernel: Kernel, status: number, signal: Signal | null): void {
  const { machine, job } = kernel;
  kernel.emit(signal === null ? { kind: "exit", status } : { kind: "killed", signal });
  kernel.updateJob({
    ending: { time: machine.time, status, signal },
    pending: [],
    timers: NO_TIMERS,
    request: null,
  });
  for (const id of job.threads)
    if (machine.row("threads", id).wait !== null) kernel.update("threads", id, { wait: null });
  writeBackAll(kernel, job);
  closeDescriptors(kernel, job, () => true);
  for (const child of [...machine.tables.jobs.values()]) if (child.parent === job.id) disown(kernel, child);
  if (job.parent !== null) tellParent(kernel, machine.row("jobs", job.parent), signal?.number ?? status << 8);
  if (signal === null) release(kernel, job.id);
}

function tellParent(kernel: Kernel, parent: Job, waitStatus: number): void {
  const { job } = kernel;
  const details = { sender: job.pid, detail: CHILD_ENDED | waitStatus };
  postSignal(kernel, parent, { number: SIG.CHLD, code: 0, thread: null }, details);
  const { handler, flags } = actionOf(parent, SIG.CHLD);
  if (handler === HANDLER.ignore || (flags & ACTION.noZombies) !== 0) disown(kernel, job);
  kernel.stir((reason, thread) => reason.for === "child" && thread.job === parent.id);
}

/** Nobody will wait for this job any more. */
export function disown(kernel: Kernel, job: Job): void {
  kernel.update("jobs", job.id, { parent: null });
  forgetIfDone(kernel, job.id);
}

export function releaseRemains(kernel: Kernel): void {
  if (kernel.remains.size === 0) return;
  for (const id of [...kernel.remains].sort((a, b) => a - b)) release(kernel, id);
}

function release(kernel: Kernel, id: number): void {
  const { threads, store, mappings } = kernel.machine.row("jobs", id);
  kernel.emit({ kind: "discard", store, ...ALL_OF_MEMORY });
  kernel.update("jobs", id, { mappings: [] });
  collectSegments(kernel, mappings);
  for (const thread of threads) destroyThread(kernel, thread);
  forgetIfDone(kernel, id);
}

/** The first job's row stays, since its ending is the outcome of the run. */
function forgetIfDone(kernel: Kernel, id: number): void {
  const { parent, ending, threads } = kernel.machine.row("jobs", id);
  if (id !== FIRST_JOB && parent === null && ending !== null && threads.length === 0)
    kernel.remove("jobs", id);
}
