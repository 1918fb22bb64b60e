import { AP, scalarCell } from "../../journal/state/registers.ts";
import { MEMORY_CALLS } from "./address-space.ts";
import type { Outcome, Resumption, SystemCall } from "./call.ts";
import { CLOCK_CALLS } from "./clock.ts";
import { CallFailure } from "./errno.ts";
import { FILE_CALLS } from "./file-calls.ts";
import type { Kernel } from "./kernel.ts";
import { PATH_CALLS } from "./path-calls.ts";
import { PROCESS_CALLS } from "./process-calls.ts";
import { raiseFault, SIGNAL_CALLS } from "./signals.ts";
import { copyWordsIn } from "./user-memory.ts";

const CALLS = new Map(
  [...FILE_CALLS, ...PATH_CALLS, ...PROCESS_CALLS, ...MEMORY_CALLS, ...SIGNAL_CALLS, ...CLOCK_CALLS].map(
    (call) => [call.number, call],
  ),
);

export function callName(number: number): string {
  return CALLS.get(number)?.name ?? `call ${number}`;
}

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
  else attempt(kernel, call, args, { progress: 0 });
}

/** Tries the acting thread's blocked call again. */
export function resumeCall(kernel: Kernel, input?: Uint8Array): void {
  const { wait } = kernel.thread;
  if (wait !== null) attempt(kernel, CALLS.get(wait.call)!, wait.args, { progress: wait.progress, input });
}

function attempt(kernel: Kernel, call: SystemCall, args: readonly number[], resumption: Resumption): void {
  const outcome = catching(() => call.run(kernel, args, resumption));
  if (outcome === "no return")
    return kernel.emit({ kind: "syscall", name: call.name, args, results: [], errno: 0 });
  if (typeof outcome === "number" || !("reason" in outcome)) return finish(kernel, call, args, outcome);
  const { reason, progress = 0 } = outcome;
  const { wait } = kernel.thread;
  if (wait?.progress === progress) return;
  kernel.update("threads", kernel.actor, { wait: { call: call.number, args, reason, progress } });
  if (wait === null) kernel.emit({ kind: "thread", action: "block", reason });
}

function finish(
  kernel: Kernel,
  { name }: SystemCall,
  args: readonly number[],
  outcome: Extract<Outcome, number | readonly number[]> | CallFailure,
): void {
  if (kernel.thread.wait !== null) {
    kernel.update("threads", kernel.actor, { wait: null });
    kernel.emit({ kind: "thread", action: "wake" });
  }
  const failed = outcome instanceof CallFailure;
  const results = failed ? [] : [outcome].flat().map((result) => result | 0);
  kernel.setCells(
    scalarCell(0),
    failed ? [outcome.errno, 0] : results.flatMap((result) => [result, result >> 31]),
  );
  kernel.setCarry(failed);
  kernel.emit({ kind: "syscall", name, args, results, errno: failed ? outcome.errno : 0 });
}
