import type { Job, Signal } from "../../journal/state/tables.ts";
import { systemCall } from "./call.ts";
import { fail } from "./errno.ts";
import { endJob } from "./exit.ts";
import type { Kernel } from "./kernel.ts";
import { type Fault, FAULTS, SIG, SIGNAL_COUNT } from "./signal-names.ts";

/** There is no job control, so the signals that would stop or continue a process are ignored too. */
export const IGNORED_BY_DEFAULT: readonly number[] = [
  SIG.URG,
  SIG.STOP,
  SIG.TSTP,
  SIG.CONT,
  SIG.CHLD,
  SIG.TTIN,
  SIG.TTOU,
  SIG.IO,
  SIG.WINCH,
];

export function postSignal(kernel: Kernel, job: Job, signal: Signal): void {
  if (job.ending !== null) return;
  kernel.emit({ kind: "signal", action: "post", signal }, signal.thread ?? job.threads[0]);
  if (job.pending.some(({ number, thread }) => number === signal.number && thread === signal.thread)) return;
  kernel.update("jobs", job.id, { pending: [...job.pending, signal].sort((a, b) => a.number - b.number) });
}

export function raiseFault(kernel: Kernel, fault: Fault): void {
  const [number, code] = FAULTS[fault];
  const signal = { number, code, thread: kernel.actor };
  kernel.emit({ kind: "fault", signal });
  postSignal(kernel, kernel.job, signal);
}

/** The signal that the job gets next, and the thread that takes it. */
export function nextSignal(job: Job): { signal: Signal; thread: number } | undefined {
  const signal: Signal | undefined = job.pending[0];
  return signal && { signal, thread: job.threads.find((id) => id === signal.thread) ?? job.threads[0] };
}

/** Takes `number` off the acting thread's job, and gives it `as` instead unless that is 0. */
export function deliverSignal(kernel: Kernel, number: number, as: number): void {
  const { pending } = kernel.job;
  const taken = pending.find((signal) => signal.number === number);
  if (taken !== undefined) kernel.updateJob({ pending: pending.filter((signal) => signal !== taken) });
  if (as === 0) return;
  const signal = { number: as, code: as === taken?.number ? taken.code : 0, thread: kernel.actor };
  kernel.emit({ kind: "signal", action: "deliver", signal });
  if (!IGNORED_BY_DEFAULT.includes(as)) endJob(kernel, 0, signal);
}

/** All jobs are one process group. */
function kill(kernel: Kernel, [pid, number]: readonly number[]): number {
  if (number < 0 || number >= SIGNAL_COUNT) fail("EINVAL");
  const own = kernel.job.id;
  const jobs = [...kernel.machine.tables.jobs.values()];
  const targets = jobs.filter((job) => (pid > 0 ? job.pid === pid : pid !== -1 || job.id !== own));
  if (targets.length === 0) fail("ESRCH");
  if (number === 0) return 0;
  for (const job of targets)
    postSignal(kernel, job, { number, code: 0, thread: job.id === own ? kernel.actor : null });
  return 0;
}

export const SIGNAL_CALLS = [systemCall(37, "kill", 2, kill)];
