import type { Kernel } from "./kernel.ts";
import { SIG } from "./signal-names.ts";
import { maskOf, signalBit } from "./signal-state.ts";
import { postSignal } from "./signals.ts";
import { isCancellableWait } from "./word-waits.ts";

/** libc cancels a thread from the handler of this signal. */
export const CANCEL_SIGNAL = SIG.LOST;

// prettier-ignore
const POINTS = new Set([
  "read", "readv", "pread", "write", "writev", "pwrite", "open", "creat", "close", "wait", "wait4", "nanosleep",
  "poll", "select", "sigpause", "sigwait",
]);

export function isCancellationPoint(call: string, args: readonly number[]): boolean {
  return call === "wait_word" ? isCancellableWait(args[2]) : POINTS.has(call);
}

/** Signals the acting thread, which is waiting in a cancellation point, whatever its mask. */
export function cancelWait(kernel: Kernel): void {
  const { thread } = kernel;
  const wait = { ...thread.wait!, mask: maskOf(thread) & ~signalBit(CANCEL_SIGNAL) };
  kernel.update("threads", thread.id, { wait, cancelling: false });
  postSignal(kernel, kernel.job, { number: CANCEL_SIGNAL, code: 0, thread: thread.id });
}
