import { CELL } from "../../journal/state/registers.ts";
import type { Job, PendingSignal, Signal, SignalAction } from "../../journal/state/tables.ts";
import type { KernelEntry } from "../cpu/interpreter.ts";
import { isStackGuard } from "./address-space.ts";
import type { Kernel } from "./kernel.ts";
import { noteLimit } from "./limits.ts";
import { type Fault, FAULTS } from "./signal-names.ts";
import { blocks, fateOf, HANDLER, signalBit } from "./signal-state.ts";

type Details = Partial<Pick<PendingSignal, "sender" | "detail" | "retry">>;

/** A fault comes first, since its thread stands at the cause; then the lowest number. */
const byUrgency = (a: Signal, b: Signal): number =>
  Number(b.code !== 0) - Number(a.code !== 0) || a.number - b.number;

/** Signals do not queue: one that is already pending is not added again. */
export function postSignal(kernel: Kernel, job: Job, signal: Signal, details: Details = {}): void {
  if (job.ending !== null) return;
  kernel.emit({ kind: "signal", action: "post", signal }, signal.thread ?? job.threads[0]);
  const isSame = ({ number, code, thread }: Signal): boolean =>
    number === signal.number && code === signal.code && thread === signal.thread;
  if (job.pending.some(isSame)) return;
  const pending = [...job.pending, { ...signal, sender: 0, detail: 0, retry: null, ...details }];
  kernel.update("jobs", job.id, { pending: pending.sort(byUrgency) });
}

/** Signals the acting thread's job. That thread takes it, unless it has it blocked. */
export function postToOwnJob(kernel: Kernel, number: number, details?: Details): void {
  const thread = blocks(kernel.thread, number) ? null : kernel.actor;
  postSignal(kernel, kernel.job, { number, code: 0, thread }, details);
}

export function dropPending(kernel: Kernel, job: Job, drops: (signal: PendingSignal) => boolean): void {
  if (job.pending.some(drops))
    kernel.update("jobs", job.id, { pending: job.pending.filter((signal) => !drops(signal)) });
}

export function setAction(kernel: Kernel, action: SignalAction): void {
  const others = kernel.job.actions.filter(({ number }) => number !== action.number);
  const isPlain = action.handler === HANDLER.default && action.mask === 0 && action.flags === 0;
  kernel.updateJob({ actions: isPlain ? others : [...others, action] });
}

export function resetAction(kernel: Kernel, number: number): void {
  setAction(kernel, { number, handler: HANDLER.default, mask: 0, flags: 0 });
}

/** Handlers go with the program that held them; what was ignored stays so. */
export function forgetHandlers(kernel: Kernel): void {
  const ignored = kernel.job.actions.filter(({ handler }) => handler === HANDLER.ignore);
  kernel.updateJob({ actions: ignored.map((action) => ({ ...action, mask: 0, flags: 0 })) });
}

/** A thread cannot get past a fault, so one that is blocked or ignored becomes fatal. */
export function raiseFault(kernel: Kernel, fault: Fault, refusal?: KernelEntry["refusal"]): void {
  const [number, code] = FAULTS[fault];
  const { thread, job } = kernel;
  const signal = { number, code, thread: thread.id };
  kernel.refusal = refusal;
  kernel.emit({ kind: "fault", signal });
  if (blocks(thread, number) || fateOf(job, number) === "ignored") {
    resetAction(kernel, number);
    kernel.update("threads", thread.id, { mask: thread.mask & ~signalBit(number) });
  }
  const detail = (refusal?.address ?? kernel.cells[CELL.pc]) >>> 0;
  if (fault === "unmapped" && isStackGuard(kernel.limits, detail)) noteLimit(kernel, "stack");
  postSignal(kernel, kernel.job, signal, { detail, retry: refusal?.pc ?? null });
}
