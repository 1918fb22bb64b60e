import { WRITE } from "../../journal/state/tables.ts";
import { systemCall } from "./call.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { leaveHandler, SIGRETURN } from "./signal-frame.ts";
import { SIGNAL_COUNT } from "./signal-names.ts";
import { actionOf, CATCHABLE, fateOf, signalBit } from "./signal-state.ts";
import { dropPending, postSignal, postToOwnJob, setAction } from "./signals.ts";
import { copyOut, copyWordsIn, requireAccess, wordBytes } from "./user-memory.ts";

const SIGVEC_WORDS = 3;

function requireSignal(number: number, lowest: 0 | 1): void {
  if (number < lowest || number >= SIGNAL_COUNT) fail("EINVAL");
}

/** All jobs are one process group. */
function kill(kernel: Kernel, [pid, number]: readonly number[]): number {
  requireSignal(number, 0);
  const { id: own, pid: sender } = kernel.job;
  const jobs = [...kernel.machine.tables.jobs.values()];
  const targets = jobs.filter((job) => (pid > 0 ? job.pid === pid : pid !== -1 || job.id !== own));
  if (targets.length === 0) fail("ESRCH");
  if (number === 0) return 0;
  for (const job of targets) {
    if (job.id === own) postToOwnJob(kernel, number, { sender });
    else postSignal(kernel, job, { number, code: 0, thread: null }, { sender });
  }
  return 0;
}

function changeAction(kernel: Kernel, [number, address, oldAddress]: readonly number[]): number {
  requireSignal(number, 1);
  const old = actionOf(kernel.job, number);
  if (oldAddress !== 0) requireAccess(kernel, oldAddress, 4 * SIGVEC_WORDS, WRITE);
  if (address !== 0) {
    if ((signalBit(number) & CATCHABLE) === 0) fail("EINVAL");
    const [handler, mask, flags] = copyWordsIn(kernel, address, SIGVEC_WORDS);
    setAction(kernel, { number, handler: handler >>> 0, mask: mask & CATCHABLE, flags });
    if (fateOf(kernel.job, number) === "ignored")
      dropPending(kernel, kernel.job, (signal) => signal.number === number);
  }
  if (oldAddress !== 0) copyOut(kernel, oldAddress, wordBytes([old.handler, old.mask, old.flags]));
  return 0;
}

function setMask(kernel: Kernel, wanted: number): number {
  const old = kernel.thread.mask;
  const mask = wanted & CATCHABLE;
  if (mask !== old) kernel.update("threads", kernel.actor, { mask });
  return old;
}

function pendingSet({ job, actor }: Kernel): number {
  const own = job.pending.filter(({ thread }) => (thread ?? actor) === actor);
  return own.reduce((set, { number }) => set | signalBit(number), 0);
}

export const SIGNAL_CALLS = [
  systemCall(37, "kill", 2, kill),
  systemCall(52, "sigpending", 0, pendingSet),
  systemCall(SIGRETURN, "sigreturn", 0, leaveHandler, { restarts: "never" }),
  systemCall(108, "sigvec", 3, changeAction),
  systemCall(109, "sigblock", 1, (kernel, [mask]) => setMask(kernel, kernel.thread.mask | mask)),
  systemCall(110, "sigsetmask", 1, (kernel, [mask]) => setMask(kernel, mask)),
  systemCall(111, "sigpause", 1, (_, [mask]) => ({ reason: { for: "signal" }, mask: mask & CATCHABLE }), {
    restarts: "never",
  }),
];
