import { AP, scalarCell } from "../../journal/state/registers.ts";
import { MEMORY_CALLS } from "./address-space.ts";
import type { Results, Resumption, SystemCall } from "./call.ts";
import { cancelWait, isCancellationPoint } from "./cancellation.ts";
import { CLOCK_CALLS } from "./clock.ts";
import { DESCRIPTOR_CALLS } from "./descriptor-calls.ts";
import { ENTROPY_CALLS } from "./entropy.ts";
import { CallFailure, fail } from "./errno.ts";
import { FILE_CALLS } from "./file-calls.ts";
import type { Kernel } from "./kernel.ts";
import { LOCK_CALLS } from "./locks.ts";
import { MAPPING_CALLS } from "./mapping-calls.ts";
import { PATH_CALLS } from "./path-calls.ts";
import { POLL_CALLS } from "./poll.ts";
import { PROCESS_CALLS } from "./process-calls.ts";
import { SIGNAL_CALLS } from "./signal-calls.ts";
import { raiseFault } from "./signals.ts";
import { THREAD_CALLS } from "./thread-calls.ts";
import { TIMER_CALLS } from "./timers.ts";
import { copyWordsIn } from "./user-memory.ts";
import { WORD_CALLS } from "./word-waits.ts";

const CALLS = new Map(
  [
    ...FILE_CALLS,
    ...DESCRIPTOR_CALLS,
    ...LOCK_CALLS,
    ...POLL_CALLS,
    ...ENTROPY_CALLS,
    ...PATH_CALLS,
    ...PROCESS_CALLS,
    ...MEMORY_CALLS,
    ...MAPPING_CALLS,
    ...SIGNAL_CALLS,
    ...CLOCK_CALLS,
    ...TIMER_CALLS,
    ...THREAD_CALLS,
    ...WORD_CALLS,
  ].map((call) => [call.number, call]),
);

function catching<Result>(work: () => Result): Result | CallFailure {
  try {
    return work();
  } catch (error) {
    if (error instanceof CallFailure) return error;
    throw error;
  }
}

export function enterCall(kernel: Kernel, number: number): void {
  const call = CALLS.get(number);
  if (call === undefined) return raiseFault(kernel, "badCall");
  const args = catching(() => copyWordsIn(kernel, kernel.cells[AP], call.arity));
  if (args instanceof CallFailure) finish(kernel, call, [], args);
  else if (kernel.thread.cancelling && isCancellationPoint(call.name, args)) {
    // It waits before it has done anything, so the signal interrupts it like any other call.
    attempt(kernel, { ...call, run: () => ({ reason: { for: "signal" } }) }, args, { progress: 0 });
    cancelWait(kernel);
  } else attempt(kernel, call, args, { progress: 0 });
}

/** Tries the acting thread's blocked call again. */
export function resumeCall(kernel: Kernel, input?: Uint8Array): void {
  const { wait } = kernel.thread;
  if (wait !== null)
    attempt(kernel, CALLS.get(wait.call)!, wait.args, { progress: wait.progress, isWoken: true, input });
}

/** Ends the acting thread's wait, if any, for a handler. Gives the number of the call to make again, or 0. */
export function interruptCall(kernel: Kernel, actionRestarts: boolean): number {
  const { wait } = kernel.thread;
  if (wait === null) return 0;
  const call = CALLS.get(wait.call)!;
  if (wait.progress === 0 && (call.restarts === undefined ? actionRestarts : call.restarts === "always")) {
    wake(kernel);
    return call.number;
  }
  const result = (): Results => call.interrupted?.(kernel, wait) ?? (wait.progress || fail("EINTR"));
  finish(kernel, call, wait.args, catching(result));
  return 0;
}

/** Ends the acting thread's wait at its deadline. */
export function expireCall(kernel: Kernel): void {
  const { wait } = kernel.thread;
  if (wait === null) return;
  const call = CALLS.get(wait.call)!;
  const result = (): Results => call.expired?.(kernel, wait) ?? fail("ETIMEDOUT");
  finish(kernel, call, wait.args, catching(result));
}

function wake(kernel: Kernel): void {
  if (kernel.thread.wait === null) return;
  kernel.update("threads", kernel.actor, { wait: null });
  kernel.emit({ kind: "thread", action: "wake" });
}

function attempt(kernel: Kernel, call: SystemCall, args: readonly number[], resumption: Resumption): void {
  const outcome = catching(() => call.run(kernel, args, resumption));
  if (typeof outcome === "number") return finish(kernel, call, args, outcome);
  if (outcome === "no return" || "restart" in outcome) {
    kernel.emit({ kind: "syscall", name: call.name, args, results: [], errno: 0 });
    // The number comes from the guest's stack, and so may be that of sigreturn itself.
    if (outcome !== "no return" && CALLS.get(outcome.restart)?.restarts !== "never")
      enterCall(kernel, outcome.restart);
    return;
  }
  if (!("reason" in outcome)) return finish(kernel, call, args, outcome);
  const { reason, progress = 0, mask = null } = outcome;
  const { wait } = kernel.thread;
  if (wait?.progress === progress) return;
  const deadline = wait?.deadline ?? outcome.deadline ?? null;
  kernel.update("threads", kernel.actor, {
    wait: { call: call.number, name: call.name, args, reason, progress, deadline, mask },
  });
  if (wait === null) kernel.emit({ kind: "thread", action: "block", reason });
}

function finish(
  kernel: Kernel,
  { name }: SystemCall,
  args: readonly number[],
  outcome: Results | CallFailure,
): void {
  wake(kernel);
  const failed = outcome instanceof CallFailure;
  const results = failed
    ? []
    : typeof outcome === "number"
      ? [outcome | 0]
      : [outcome[0] | 0, outcome[1] | 0];
  const first = failed ? outcome.errno : results[0];
  const values = [first, first >> 31];
  if (results.length > 1) values.push(results[1], results[1] >> 31);
  kernel.emit({ kind: "registers", cell: scalarCell(0), values });
  kernel.setCarry(failed);
  kernel.emit({ kind: "syscall", name, args, results, errno: failed ? outcome.errno : 0 });
}
